import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capitalized } from '../../analysis/format';
import { naturalOrder } from '../../data/cells/labels';
import { TIME_UNITS } from '../../data/time-units';
import type { SeriesOptions } from '../../data/types';
import { rowMeaningOf } from '../state/resting/readings';
import { SelectField, TextField, type Choice } from '../ui';
import { RangeFields, WhereFields } from './FilterFields';
import { dropValues } from './level-edits';
import { columnChoices } from './RoleFields';
import { ColumnBoxes } from './TableShape';
import { useReading } from './useReading';

type Meaning = ReturnType<typeof rowMeaningOf>;

const MEANINGS: Choice<Meaning>[] = [
  { value: 'step', label: 'One time step' },
  { value: 'stayLength', label: 'A stay, with its length' },
  { value: 'stayEnd', label: 'A stay, with its end' },
  { value: 'change', label: 'A change that holds until the next' },
];

const UNITS: Choice<SeriesOptions['stayUnit']>[] = [
  { value: undefined, label: 'As named, or else seconds' },
  ...TIME_UNITS.map((value) => ({ value, label: `${capitalized(value)}s` })),
];

const REPEATS: Choice<SeriesOptions['repeats']>[] = [
  { value: undefined, label: 'Stop and ask' },
  { value: 'first', label: 'Keep the first' },
  { value: 'last', label: 'Keep the last' },
];

const ONE_STEP: SeriesOptions = {
  stayLength: null,
  stayEnd: null,
  stayUnit: undefined,
  carryForward: false,
  until: undefined,
  stopAt: undefined,
};

function StayFields(): JSX.Element {
  const { summary, change } = useReading();
  const { stayLength, stayEnd, stayUnit, response, time, series } = summary.options;
  const meaning = rowMeaningOf(summary.options);
  const others = columnChoices(summary).filter(({ value }) => ![response, time, series].includes(value));
  const likely = (kind?: string): string | undefined =>
    (
      others.find(({ value }) => summary.columns.some((column) => column.name === value && column.kind === kind)) ??
      others[0]
    )?.value;
  const timeKind = summary.columns.find(({ name }) => name === time)?.kind;
  const options: Record<Meaning, SeriesOptions | false> = {
    step: {},
    stayLength: others.length > 0 && { stayLength: likely('number') },
    stayEnd: others.length > 0 && !!time && { stayEnd: likely(timeKind) },
    change: !!time && { carryForward: true },
  };
  return (
    <>
      <SelectField<Meaning>
        label="Each row is"
        value={meaning}
        options={MEANINGS.map((choice) => ({ ...choice, disabled: !options[choice.value] }))}
        onChange={(next) => change({ ...ONE_STEP, step: undefined, time, ...options[next] })}
      />
      {(stayLength ?? stayEnd) && (
        <SelectField
          label={stayLength ? 'Length of a stay' : 'End of a stay'}
          value={stayLength ?? stayEnd}
          options={others}
          onChange={(column) => change({ [meaning]: column, stayUnit: undefined })}
        />
      )}
      {stayLength && (
        <SelectField
          label="Unit of the lengths"
          value={stayUnit}
          options={UNITS}
          onChange={(unit) => change({ stayLength, stayUnit: unit })}
        />
      )}
    </>
  );
}

const ENDS: Choice<'file' | 'own' | 'time'>[] = [
  { value: 'file', label: 'The end of the file' },
  { value: 'own', label: 'Its own row' },
  { value: 'time', label: 'A time that I give' },
];

/** Where series of changes end. */
function CarryFields({ values }: { values: string[] }): JSX.Element {
  const { summary, change } = useReading();
  const { until, stopAt = [] } = summary.options;
  const [isTyping, setTyping] = useState(false);
  const end = isTyping || (until ?? 'own') !== 'own' ? 'time' : until ? 'own' : 'file';
  return (
    <>
      <SelectField
        label="A series’ last value holds until"
        value={end}
        options={ENDS}
        onChange={(next) => {
          setTyping(next === 'time');
          if (next !== 'time') change({ until: next === 'own' ? next : undefined });
        }}
      />
      {end === 'time' && (
        <TextField
          label="End of every series"
          value={until === 'own' ? '' : (until ?? '')}
          placeholder={summary.axis?.kind === 'date' ? '2024-12-31' : ''}
          onChange={(text) => change({ until: text.trim() || undefined })}
        />
      )}
      <ColumnBoxes
        label="A series ends on reaching"
        names={[...new Set([...values, ...stopAt])].sort(naturalOrder)}
        chosen={stopAt}
        onChange={(chosen) => change({ stopAt: chosen })}
      />
    </>
  );
}

/** What a row stands for, the step, and which rows count. */
export function RowFields(): JSX.Element {
  const { summary, change } = useReading();
  const { layout, time, beep, stayLength, step, repeats, drop = [], cuts } = summary.options;
  const hasTime = Boolean(time ?? stayLength) || layout === 'series-in-rows';
  const values = [
    ...summary.levels.flatMap(({ sources }) => sources),
    ...summary.missingValues.map(({ label }) => label),
  ];
  return (
    <>
      {layout === 'long' && !beep && <StayFields />}
      {summary.options.carryForward && <CarryFields values={cuts ? [] : values} />}
      {hasTime && !beep && (
        <TextField
          label="Time step"
          value={step ?? ''}
          placeholder={summary.axis?.stepText}
          hint="Such as 30s, 5min, 1h, 1d, 1week, 1month, 1year or a number."
          onChange={(text) => change({ step: text.trim() || undefined })}
        />
      )}
      {hasTime && (
        <SelectField
          label="Two values at one time"
          value={repeats}
          options={REPEATS}
          onChange={(next) => change({ repeats: next })}
        />
      )}
      {!cuts && values.length + drop.length > 2 && (
        <ColumnBoxes
          label="Drop as no time points"
          names={[...new Set([...values, ...drop])].sort(naturalOrder)}
          chosen={drop}
          onChange={(chosen) => change(dropValues(summary, chosen))}
        />
      )}
      <WhereFields />
      <RangeFields />
    </>
  );
}
