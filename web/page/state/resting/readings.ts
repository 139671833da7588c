// Another sheet, layout, column or cut clears what was said of the last one. That rests until the last one is back.
import { READING_PIVOTS, type RestingReading } from '../../../analysis/saved/resting';
import { isOfLevels, withoutGuesses } from '../../../data/choices';
import type { DataSummary, SavedSeries, SavedTable, SeriesOptions, TableOptions } from '../../../data/types';
import { isSame } from '../same';

type Option = keyof SeriesOptions;
type Pivot = RestingReading['pivot'];

export interface KeptReading {
  table: SavedTable;
  series: SavedSeries;
  resting: RestingReading[];
}

const COLUMN_ROLES = ['response', 'time', 'clock', 'beep', 'stayLength', 'stayEnd', 'series'] as const;
const STAYS: Option[] = ['stayLength', 'stayEnd', 'stayUnit'];
const TIME: Option[] = ['time', 'clock', 'timeParts', 'beep', ...STAYS];
const SERIES: Option[] = ['series', 'seriesParts'];

export function rowMeaningOf(options: SeriesOptions): 'step' | 'stayLength' | 'stayEnd' | 'change' {
  return options.stayLength ? 'stayLength' : options.stayEnd ? 'stayEnd' : options.carryForward ? 'change' : 'step';
}

function madeFor(pivot: Pivot, options: SeriesOptions, sheet?: string): RestingReading['madeFor'] {
  const { layout = 'long', response, cuts, time, beep, series } = options;
  const within = {
    sheet: [],
    layout: [layout],
    response: [layout, response],
    cuts: [layout, response, cuts?.join(', ')],
    time: [layout, time],
    rows: [layout, time, rowMeaningOf(options)],
    beep: [layout, time, beep],
    series: [layout, series],
  };
  return [sheet, ...within[pivot]].map((value) => value ?? null);
}

const namesIn = (options: SeriesOptions, keys: readonly Option[]): unknown[] =>
  keys.flatMap((key): unknown => options[key] ?? []);

/** Holds the guessed time and series, so that a choice of something else cannot change them unseen. */
function guessesToHold(given: SavedSeries, inForce: SeriesOptions, change: SeriesOptions): Option[] {
  if ('layout' in change && change.layout !== inForce.layout) return [];
  const taken = namesIn(change, ['response', ...TIME, ...SERIES]);
  const isFree = (key: Option): boolean =>
    !(key in change) && !namesIn(inForce, [key]).some((name) => taken.includes(name));
  const isLeftAlone = (group: Option[]): boolean => !(group[0] in change) || change[group[0]] === inForce[group[0]];
  return [TIME, SERIES]
    .filter(isLeftAlone)
    .flat()
    .filter((key) => given[key] === undefined && inForce[key] !== undefined && isFree(key))
    .filter((key) => !(STAYS.includes(key) && 'carryForward' in change));
}

/** Takes back resting options, but for those on which the user has said something since. */
function withRestored(
  series: SavedSeries,
  { series: earlier }: RestingReading,
  isOwn: (key: Option) => boolean,
): SavedSeries {
  const { guessed: wereGuessed = [], ...options } = earlier;
  const taken = namesIn(series, COLUMN_ROLES.filter(isOwn));
  const isTaken = (key: Option): boolean => COLUMN_ROLES.some((role) => role === key && taken.includes(earlier[role]));
  const keys = (Object.keys(options) as Option[]).filter((key) => !isOwn(key) && !isTaken(key));
  const restored: SeriesOptions = Object.fromEntries(keys.map((key) => [key, earlier[key]]));
  // A guess gives up a column that a restored role names.
  const names = namesIn(restored, COLUMN_ROLES);
  const yielding = COLUMN_ROLES.filter((role) => !keys.includes(role) && names.includes(series[role]));
  const made = [...(earlier.made ?? []), ...(series.made ?? [])];
  return {
    ...series,
    ...Object.fromEntries(yielding.map((role) => [role, undefined])),
    ...restored,
    ...(earlier.made && { made: made.filter((one, i) => made.findIndex((other) => isSame(one, other)) === i) }),
    guessed: [
      ...(series.guessed ?? []).filter((key) => !(key in restored)),
      ...wereGuessed.filter((key) => key in restored),
    ],
  };
}

const isFor = (reading: RestingReading, pivot: Pivot, values: unknown): boolean =>
  reading.pivot === pivot && isSame(reading.madeFor, values);

/** `shown` is the reading as the user sees it. `undefined` hands an option back to guessing. */
export function changeSeries(from: KeptReading, shown: DataSummary, change: SeriesOptions): KeptReading {
  const [inForce, sheet] = [shown.options, from.table.sheet ?? shown.table.options.sheet];
  const { layout, response } = inForce;
  // Once the user has built on a guess, another choice must not make it a different one. A question about the rows comes
  // before the response is settled.
  const isBuiltOn = shown.questions.every(isOfLevels);
  const settled =
    from.series.layout || from.series.response || !isBuiltOn ? {} : layout === 'long' ? { response } : { layout };
  const held = guessesToHold(from.series, inForce, change);
  const guessed = [...(from.series.guessed ?? []), ...held].filter((key) => !(key in change));
  const heldOptions = Object.fromEntries(held.map((key) => [key, inForce[key]]));
  const series: SavedSeries = { ...from.series, ...settled, ...heldOptions, ...change, guessed };
  if (series.where)
    series.where = series.where.map((one) => (one.missing ? { ...one, missing: series.missing ?? [] } : one));

  const sides = (pivot: Pivot): RestingReading['madeFor'][] =>
    [inForce, { ...inForce, ...change }].map((options) => madeFor(pivot, options, sheet));
  const pivot = READING_PIVOTS.find((each) => !isSame(...(sides(each) as [unknown, unknown])));
  if (!pivot) return { ...from, series };
  const [left, reached] = sides(pivot);
  const cleared = (Object.keys(change) as Option[]).filter(
    (key) => key !== pivot && from.series[key] !== undefined && !isSame(from.series[key], change[key]),
  );
  const aside: SavedSeries = {
    ...Object.fromEntries(cleared.map((key) => [key, from.series[key]])),
    ...(from.series.made && 'made' in change && { made: madeLost(from.series, change) }),
    guessed: cleared.filter((key) => from.series.guessed?.includes(key)),
  };
  const returning = from.resting.find((reading) => isFor(reading, pivot, reached));
  // The columns that come with another meaning of the rows are only the likeliest.
  const isOwn = (key: Option): boolean =>
    series[key] !== undefined && !guessed.includes(key) && !(pivot === 'rows' && STAYS.includes(key));
  const others = from.resting.filter((reading) => reading !== returning && !isFor(reading, pivot, left));
  return {
    table: from.table,
    series: returning ? withRestored(series, returning, isOwn) : series,
    resting: cleared.length > 0 ? [...others, { pivot, madeFor: left, series: aside }] : others,
  };
}

function madeLost({ made = [] }: SeriesOptions, change: SeriesOptions): SeriesOptions['made'] {
  return made.filter((recipe) => !change.made?.some((other) => isSame(recipe, other)));
}

/** Guesses were about other cells, so they go. A sheet that is new takes over the choices made for the last one. */
export function changeTable(from: KeptReading, shown: DataSummary, change: TableOptions): KeptReading {
  const changed = { table: { ...withoutGuesses(from.table), ...change }, series: withoutGuesses(from.series) };
  const sheet = from.table.sheet ?? shown.table.options.sheet;
  if (change.sheet === undefined || change.sheet === sheet) return { ...from, ...changed };
  const returning = from.resting.find((reading) => isFor(reading, 'sheet', [change.sheet]));
  const aside = { pivot: 'sheet' as const, madeFor: [sheet ?? null], table: from.table, series: from.series };
  return {
    table: returning ? { ...returning.table, sheet: change.sheet } : changed.table,
    series: returning?.series ?? changed.series,
    resting: [...from.resting.filter((reading) => reading !== returning), aside],
  };
}
