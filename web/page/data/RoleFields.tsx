import type { JSX } from 'preact';
import { listed, quoted } from '../../analysis/format';
import { gapsSentence } from '../../analysis/bridging';
import { ROLES } from '../../data/choices';
import type { DataSummary, SeriesOptions } from '../../data/types';
import { SelectField, type Choice } from '../ui';
import { NO_LEVEL_EDITS } from './level-edits';
import { NO_TIME_SHAPE } from './time-shape';
import { useReading } from './useReading';

type Role = 'response' | 'time' | 'series';

export function columnChoices({ columns }: DataSummary): Choice<string>[] {
  return columns.filter(({ kind }) => kind !== 'empty').map(({ name }) => ({ value: name, label: name }));
}

const FIELDS: Record<Role, { label: string; none: string }> = {
  response: { label: 'Response', none: 'Choose a column' },
  time: { label: 'Time', none: 'The file’s order' },
  series: { label: 'Series', none: 'One series' },
};

const ROLES_OF_LAYOUT: Record<NonNullable<SeriesOptions['layout']>, Role[]> = {
  long: ['response', 'time', 'series'],
  'series-in-rows': ['series'],
  'series-in-columns': ['time'],
  'series-in-cells': ['response', 'series'],
};

const LAYOUT_HINTS = {
  'series-in-rows': 'A wide table, with one series in each row.',
  'series-in-columns': 'A wide table, with one series in each column.',
  'series-in-cells': 'Each cell of the response holds a whole series.',
};

/** What the choices of columns leave unsaid. */
function shapeHints(summary: DataSummary): string[] {
  const { options, axis, columnTimes } = summary;
  const { time, timeParts = [], beep, seriesParts = [], seriesWith = [], where = [], ranges = [] } = options;
  const filters = new Set([...where, ...ranges].map(({ column }) => quoted(column)));
  const stay = options.stayLength ?? options.stayEnd;
  const inSteps = axis ? `, in steps of ${axis.stepText}` : '';
  return [
    timeParts.length > 0 && `The time is put together from ${listed([time!, ...timeParts])}.`,
    columnTimes.length > 0 &&
      `The columns ${quoted(columnTimes[0].column)} to ${quoted(columnTimes.at(-1)!.column)} are the times.`,
    beep && `Within each day, time follows ${quoted(beep)}. No lag crosses a night.`,
    stay && `Each row is a stay whose ${options.stayLength ? 'length' : 'end'} is in ${quoted(stay)}${inSteps}.`,
    options.carryForward && `Each row holds until the next${inSteps}.`,
    gapsSentence(summary),
    options.countsBack && 'Time counts back.',
    seriesWith.length > 0 && `A series is named by ${listed([options.series ?? '', ...seriesWith].map(quoted))}.`,
    seriesParts.length > 0 && `Each series is divided by ${listed(seriesParts.map(quoted))}.`,
    filters.size > 0 && `Rows are filtered by ${listed([...filters])}.`,
  ].filter((hint) => typeof hint === 'string');
}

/** A column has one role, so it leaves any other. What was said of the role's last column no longer applies. */
function assign(role: Role, column: string | null, options: SeriesOptions): SeriesOptions {
  const freed = ROLES.filter((other) => column !== null && options[other] === column);
  const isPart = (parts?: string[]): boolean => parts?.includes(column ?? '') === true;
  const change = {
    ...Object.fromEntries(freed.map((other) => [other, undefined])),
    ...((freed.includes('series') || isPart(options.seriesParts)) && { seriesParts: undefined }),
    ...((freed.includes('series') || isPart(options.seriesWith)) && { seriesWith: undefined }),
    ...(freed.includes('series') && { renameSeries: undefined }),
    ...((freed.includes('time') || isPart(options.timeParts)) && { timeParts: undefined }),
    [role]: column,
  };
  if (role === 'time')
    return {
      ...change,
      ...NO_TIME_SHAPE,
      clock: undefined,
      timeParts: undefined,
      dateOrder: undefined,
      gaps: undefined,
    };
  if (role === 'series') return { ...change, seriesParts: undefined, seriesWith: undefined, renameSeries: undefined };
  const made = options.made?.filter((recipe) => !('column' in recipe) || recipe.column !== column);
  return { ...change, ...NO_LEVEL_EDITS, cuts: undefined, cellSeparator: undefined, made };
}

export function RoleFields(): JSX.Element {
  const { summary, change } = useReading();
  const { options, guessed } = summary;
  const layout = options.layout ?? 'long';
  const roles = ROLES_OF_LAYOUT[layout];
  const guessedRoles = roles.filter((role) => guessed.includes(role) && options[role]);
  const hints = shapeHints(summary);

  function field(role: Role): JSX.Element {
    const none = layout !== 'long' && role === 'series' ? 'Numbered by row' : FIELDS[role].none;
    const columns = columnChoices(summary).map((choice) => ({
      ...choice,
      disabled: role !== 'response' && choice.value === options.response,
    }));
    return (
      <SelectField<string | null>
        key={role}
        label={FIELDS[role].label}
        value={columns.find(({ value }) => value === options[role])?.value ?? null}
        options={[{ value: null, label: none, disabled: role === 'response' }, ...columns]}
        onChange={(column) => change(assign(role, column, options))}
      />
    );
  }

  return (
    <div class="data-roles">
      {layout !== 'long' && <p class="hint">{LAYOUT_HINTS[layout]}</p>}
      {summary.items.length > 0 && (
        <SelectField
          label="Response"
          value={options.response}
          options={summary.items.map((item) => ({ value: item, label: item }))}
          onChange={(item) => change({ layout, ...assign('response', item!, options) })}
        />
      )}
      {roles.map(field)}
      {hints.length > 0 && <p class="hint">{hints.join(' ')}</p>}
      {guessedRoles.length > 0 && (
        <p class="hint">
          The {listed(guessedRoles)} {guessedRoles.length > 1 ? 'were' : 'was'} guessed.
        </p>
      )}
    </div>
  );
}
