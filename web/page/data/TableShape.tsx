import type { ComponentChildren, JSX } from 'preact';
import { keepsCodes } from '../../data/choices';
import type { SeriesOptions } from '../../data/types';
import { CheckField, FieldGroup, SelectField, TextField, type Choice } from '../ui';
import { ColumnPicker } from './FilterFields';
import { NO_LEVEL_EDITS, setBlankLevel, setMissingCodes } from './level-edits';
import { DATE_ORDER_CHOICES } from './Remarks';
import { itemsIn, listText } from './list-text';
import { OrderFields, SeparatorField } from './OrderFields';
import { columnChoices } from './RoleFields';
import { NO_TIME_SHAPE } from './time-shape';
import { useReading } from './useReading';

const LAYOUTS: Choice<SeriesOptions['layout']>[] = [
  { value: 'long', label: 'One observation in each row' },
  { value: 'series-in-columns', label: 'Wide: one series in each column' },
  { value: 'series-in-rows', label: 'Wide: one series in each row' },
  { value: 'series-in-cells', label: 'One series in each cell' },
];

/** Past this, a box for each column would slow the page. */
const MOST_CHECKBOXES = 500;

const NO_ROLES: SeriesOptions = {
  ...NO_LEVEL_EDITS,
  response: undefined,
  time: undefined,
  clock: undefined,
  timeParts: undefined,
  ...NO_TIME_SHAPE,
  series: undefined,
  seriesParts: undefined,
  seriesWith: undefined,
  wideColumns: undefined,
  wideTimes: undefined,
  cellSeparator: undefined,
  cuts: undefined,
  made: undefined,
  categorical: undefined,
};

interface ColumnBoxesProps {
  label: string;
  names: string[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
  /** Further boxes. */
  children?: ComponentChildren;
}

export function ColumnBoxes({ label, names, chosen, onChange, children }: ColumnBoxesProps): JSX.Element {
  const toggle = (name: string, checked: boolean): void =>
    onChange([
      ...names.filter((other) => (other === name ? checked : chosen.includes(other))),
      ...chosen.filter((other) => !names.includes(other)),
    ]);
  const hint = names.length > MOST_CHECKBOXES && `Only the first ${MOST_CHECKBOXES} columns are listed.`;
  return (
    <FieldGroup label={label} hint={hint}>
      <div class="data-boxes">
        {names.slice(0, MOST_CHECKBOXES).map((name) => (
          <CheckField
            key={name}
            label={name}
            checked={chosen.includes(name)}
            onChange={(checked) => toggle(name, checked)}
          />
        ))}
        {children}
      </div>
    </FieldGroup>
  );
}

const GAPS: (Choice<SeriesOptions['gaps']> & { hint: string })[] = [
  {
    value: undefined,
    label: 'Bridge them if they are many',
    hint: 'They are bridged where over a third of the pairs of observations would be lost.',
  },
  {
    value: 'bridge',
    label: 'Bridge them',
    hint: 'An observation after a gap counts by the model’s forecast across it.',
  },
  {
    value: 'keep',
    label: 'Let no lag cross them',
    hint: 'An observation after a gap is not explained, and only starts anew.',
  },
  {
    value: 'ignore',
    label: 'Treat rows as consecutive',
    hint: 'Only for a calendar’s own gaps, such as weekends. Never for visits.',
  },
];

function GapField({ hasTime }: { hasTime: boolean }): JSX.Element {
  const { summary, change } = useReading();
  const { gaps } = summary.options;
  return (
    <SelectField
      label="Gaps"
      hint={GAPS.find(({ value }) => value === gaps)!.hint}
      value={gaps}
      options={GAPS.filter(({ value }) => hasTime || gaps === 'ignore' || value !== 'ignore')}
      onChange={(rule) => change({ gaps: rule })}
    />
  );
}

function TimeFields(): JSX.Element {
  const { summary, change } = useReading();
  const { options, axis } = summary;
  const mayHaveClock = options.clock || (axis?.kind !== 'number' && options.layout !== 'series-in-rows');
  const others = columnChoices(summary).filter(
    ({ value }) => ![options.time, options.response, options.series].includes(value),
  );
  return (
    <>
      {options.dateOrder && (
        <SelectField
          label="Order of dates"
          value={options.dateOrder}
          options={DATE_ORDER_CHOICES}
          onChange={(dateOrder) => change({ dateOrder })}
        />
      )}
      {options.timeParts && (options.timeParts.length > 0 || !summary.guessed.includes('timeParts')) && (
        <CheckField
          label="Complete the years from other columns"
          checked={options.timeParts.length > 0}
          onChange={(checked) => change({ timeParts: checked ? undefined : [] })}
        />
      )}
      {options.layout !== 'series-in-rows' && (
        <SelectField<string | null>
          label="Beep within each day"
          value={options.beep ?? null}
          options={[{ value: null, label: 'None' }, ...others]}
          onChange={(beep) => change({ beep, time: options.time, step: undefined, visits: undefined })}
        />
      )}
      {mayHaveClock && (
        <SelectField<string | null>
          label="Time of day in another column"
          value={options.clock ?? null}
          options={[{ value: null, label: 'None' }, ...others]}
          onChange={(clock) => change({ clock })}
        />
      )}
    </>
  );
}

function SeriesPartField(): JSX.Element {
  const { summary, change } = useReading();
  const { response, time, series, seriesParts, seriesWith = [] } = summary.options;
  const others = columnChoices(summary).filter(({ value }) => ![response, time, series, ...seriesWith].includes(value));
  return (
    <SelectField<string | null>
      label="Divide each series by"
      value={seriesParts?.[0] ?? null}
      options={[{ value: null, label: 'Nothing' }, ...others]}
      onChange={(part) => change({ series, seriesParts: part === null ? [] : [part] })}
    />
  );
}

function SeriesWithField(): JSX.Element {
  const { summary, change } = useReading();
  const { response, time, series, seriesParts = [], seriesWith = [], wideColumns = [] } = summary.options;
  const taken = new Set([response, time, series, ...seriesParts, ...seriesWith, ...wideColumns]);
  const names = columnChoices(summary).flatMap(({ value }) => (taken.has(value) ? [] : value));
  const choose = (chosen: string[]): void => change({ series, seriesWith: chosen });
  return (
    <>
      {seriesWith.length > 0 && (
        <ColumnBoxes
          label={`A series is named by ${series} and`}
          names={seriesWith}
          chosen={seriesWith}
          onChange={choose}
        />
      )}
      <ColumnPicker label="Name each series also by" names={names} onPick={(name) => choose([...seriesWith, name])} />
    </>
  );
}

function SeriesNamesField({ series }: { series: string }): JSX.Element {
  const { summary, change } = useReading();
  function rename(text: string): void {
    const pairs = itemsIn(text).map((item) => item.split(/\s*=\s*(.*)/));
    change({ series, renameSeries: pairs.map(([from, to]) => ({ from, to: to || from })) });
  }
  return (
    <TextField
      label="Rename series"
      value={listText(summary.options.renameSeries?.map(({ from, to }) => `${from}=${to}`) ?? [])}
      placeholder="Rom=Rome"
      onChange={rename}
    />
  );
}

/** Gaps, further codes for missing, and wide tables. */
export function TableShape(): JSX.Element {
  const { summary, change } = useReading();
  const { time, series, layout = 'long', wideColumns = [], missing = [] } = summary.options;
  const hasTime = Boolean(time) || layout === 'series-in-rows';
  return (
    <>
      <GapField hasTime={hasTime} />
      {hasTime && <TimeFields />}
      <OrderFields />
      {series && layout === 'long' && <SeriesPartField />}
      {series && layout !== 'series-in-columns' && <SeriesWithField />}
      {series && <SeriesNamesField series={series} />}
      <TextField
        label="Further codes for missing"
        value={listText(missing)}
        placeholder="-99, unknown"
        hint="In the response and the covariates. Empty cells, NA, N/A, nan, null and “.” are missing anyway."
        onChange={(text) => change(setMissingCodes(summary, itemsIn(text)))}
      />
      <CheckField
        label="Nines far from a covariate’s other numbers, such as −999, are missing"
        checked={!keepsCodes(summary.options)}
        onChange={(areMissing) => change({ keepCodes: !areMissing })}
      />
      <TextField
        label="A blank response is the level"
        value={summary.options.blankLevel ?? ''}
        placeholder="No level: it is missing"
        onChange={(text) => change(setBlankLevel(summary, text.trim() || null))}
      />
      <SelectField
        label="Layout"
        value={layout}
        options={LAYOUTS}
        onChange={(next) => change({ ...NO_ROLES, layout: next })}
      />
      {layout === 'series-in-cells' && <SeparatorField />}
      {layout !== 'long' && layout !== 'series-in-cells' && (
        <ColumnBoxes
          label="Columns with observations"
          names={summary.columns.map(({ name }) => name)}
          chosen={wideColumns}
          onChange={(chosen) => change({ wideColumns: chosen, wideTimes: undefined })}
        />
      )}
    </>
  );
}
