// Which rows are kept: by the values of a column, or by a range of them.
import type { JSX } from 'preact';
import { naturalOrder } from '../../data/cells/labels';
import type { SeriesOptions } from '../../data/types';
import { Button, CheckField, FieldGroup, SelectField, TextField } from '../ui';
import { useReading } from './useReading';

type Condition = NonNullable<SeriesOptions['where']>[number];

export function ColumnPicker(props: {
  label: string;
  names: string[];
  onPick: (name: string) => void;
}): JSX.Element | null {
  if (props.names.length === 0) return null;
  return (
    <SelectField<string | null>
      label={props.label}
      value={null}
      options={[
        { value: null, label: 'Choose a column' },
        ...props.names.map((name) => ({ value: name, label: name })),
      ]}
      onChange={(name) => name !== null && props.onPick(name)}
    />
  );
}

/** A box for each value of a column, and one for its missing cells. */
function ValueBoxes({ condition }: { condition: Condition }): JSX.Element {
  const { summary, change } = useReading();
  const { where = [], missing = [] } = summary.options;
  const { column, values } = condition;
  const own = summary.columns.find(({ name }) => name === column)?.values ?? [];
  const all = [...new Set([...own, ...values])].sort(naturalOrder);
  const keep = (kept: Partial<Condition>): void =>
    change({ where: where.map((other) => (other.column === column ? { ...other, ...kept } : other)) });
  const action = (text: string, name: string, onClick: () => void): JSX.Element => (
    <Button kind="quiet" small aria-label={name} onClick={onClick}>
      {text}
    </Button>
  );
  return (
    <FieldGroup label={`Keep rows where ${column} is`}>
      <div class="data-boxes">
        {all.map((value) => (
          <div key={value} class="data-line">
            <CheckField
              label={value}
              checked={values.includes(value)}
              onChange={(isKept) =>
                keep({ values: all.filter((each) => (each === value ? isKept : values.includes(each))) })
              }
            />
            {action('Only', `Only ${value}`, () => keep({ values: [value], missing: undefined }))}
          </div>
        ))}
        <CheckField
          label="(blank or missing)"
          checked={condition.missing !== undefined}
          onChange={(isKept) => keep({ missing: isKept ? missing : undefined })}
        />
      </div>
      <div class="row">
        {action('All', `All of ${column}`, () => keep({ values: all, missing }))}
        {action('None', `None of ${column}`, () => keep({ values: [], missing: undefined }))}
        {action('Remove the filter', `Remove the filter on ${column}`, () =>
          change({ where: where.filter((other) => other.column !== column) }),
        )}
      </div>
    </FieldGroup>
  );
}

/** A new filter keeps every row. */
export function WhereFields(): JSX.Element {
  const { summary, change } = useReading();
  const { where = [], missing = [] } = summary.options;
  const offered = summary.columns.filter(
    ({ name, values }) => values.length > 1 && !where.some(({ column }) => column === name),
  );
  const add = (column: string): void =>
    change({ where: [...where, { column, values: offered.find(({ name }) => name === column)!.values, missing }] });
  return (
    <>
      {where.map((condition) => (
        <ValueBoxes key={condition.column} condition={condition} />
      ))}
      <ColumnPicker label="Filter rows by" names={offered.map(({ name }) => name)} onPick={add} />
    </>
  );
}

export function RangeFields(): JSX.Element {
  const { summary, change } = useReading();
  const { ranges = [] } = summary.options;
  const ordered = summary.columns.filter(({ kind, distinct }) => ['number', 'date'].includes(kind) && distinct > 1);
  const end = (column: string, key: 'from' | 'to'): JSX.Element => (
    <TextField
      label={`Keep ${column} ${key === 'from' ? 'from' : 'up to'}`}
      value={ranges.find((range) => range.column === column)![key] ?? ''}
      placeholder={ordered.some(({ name, kind }) => name === column && kind === 'date') ? '2024-12-31' : ''}
      onChange={(text) =>
        change({
          ranges: ranges.map((range) =>
            range.column === column ? { ...range, [key]: text.trim() || undefined } : range,
          ),
        })
      }
    />
  );
  return (
    <>
      {ranges.map(({ column }) => (
        <div key={column} class="stack">
          {end(column, 'from')}
          {end(column, 'to')}
          <div>
            <Button
              kind="quiet"
              small
              aria-label={`Remove the range of ${column}`}
              onClick={() => change({ ranges: ranges.filter((range) => range.column !== column) })}
            >
              Remove the range
            </Button>
          </div>
        </div>
      ))}
      <ColumnPicker
        label="Keep a range of"
        names={ordered.flatMap(({ name }) => (ranges.some(({ column }) => column === name) ? [] : name))}
        onPick={(column) => change({ ranges: [...ranges, { column }] })}
      />
    </>
  );
}
