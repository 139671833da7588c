// Covariates are parsed only when a model names them, so that a stray cell matters only in a column that is used.
import type { Covariate } from '../../../wasm/types';
import { InputError } from '../../../wasm/errors';
import { naturalOrder } from '../cells/labels';
import { orderByScale } from '../cells/scales';
import { LIMITS } from '../limits';
import { ELAPSED, madeNames } from '../made';
import { partAt } from '../time-axis';
import type { Arrangement, Column, CovariateSummary, Dataset, MadeCovariate, SeriesOptions, TimeAxis } from '../types';
import { KEEP_ONE_ROW, quote } from '../wording';
import type { Arranged } from './arrange';
import {
  cellReader,
  findColumn,
  firstRowOf,
  lookUpColumn,
  numbersOf,
  type Profile,
  profileOf,
} from '../table/profiles';
import { cellAt } from '../table/column';
import { keepsCodes } from '../choices';
import { farCodesIn } from './far-codes';
import { elapsedSteps, ownSteps, runningOn, sinceFirstDate, unitOfDates } from './of-time';
import { OptionError } from '../problem';
import type { Roles } from './reader';
import { rowName } from '../table/row-names';

export interface CovariateSource extends Roles {
  options: SeriesOptions;
  repeats: Arranged['repeats'];
  axis: TimeAxis;
  /** For each of the response's values; 0 is missing. */
  rankOfValue: Uint8Array;
  /** Columns whose values are known, so that their cells need no reading. */
  parsed?: Map<Column, Parsed>;
}

/** A number, or a category's code, for each of a column's values; NaN is missing. */
export interface Parsed {
  values: Float64Array;
  categories: string[] | null;
}

function isCategorical({ table, options, series }: CovariateSource, { column, kind }: Profile): boolean {
  return (
    kind === 'text' ||
    kind === 'date' ||
    column.name === series?.name ||
    (options.categorical ?? []).some((name) => lookUpColumn(table, name) === column)
  );
}

function categoriesOf({ column, labels }: Profile): string[] {
  const declared = column.declared?.levels?.filter((label) => labels.includes(label));
  if (declared?.length === labels.length) return declared;
  const tidy = labels.map((label) => label.replace(/\s+/g, ' '));
  return orderByScale(tidy)?.order ?? tidy.sort(naturalOrder);
}

function parseColumn(source: CovariateSource, column: Column): Parsed {
  const { table, options } = source;
  const reader = cellReader(table, column, options.missing);
  const profile = profileOf(table, column, options.missing);
  if (profile.kind === 'empty')
    throw new InputError(`Column ${quote(column.name)} has only missing values. Leave it out of the model.`);
  if (!isCategorical(source, profile)) {
    const remedy = 'Mend the cell, name it as a missing value, or declare the column categorical.';
    const codes = keepsCodes(options) || column === source.time ? [] : farCodesIn(table, profile, options.missing);
    const values = numbersOf(table, column, reader, remedy);
    if (codes.length === 0) return { values, categories: null };
    const isCode = (code: number): boolean => codes.includes(column.values.at(code));
    return { values: values.map((value, code) => (isCode(code) ? NaN : value)), categories: null };
  }
  if (profile.labels.length > LIMITS.categories || column.values.length > 10 * LIMITS.categories) {
    throw new InputError(
      `Column ${quote(column.name)} has over ${LIMITS.categories} categories, such as ${quote(profile.labels[0])}, and ` +
        `the limit is ${LIMITS.categories} predictors. Leave it out of the model.`,
    );
  }
  const categories = categoriesOf(profile);
  const codes = new Map(categories.map((label, i) => [reader.key(label), i + 1]));
  return { values: column.values.toNumbers((cell) => codes.get(reader.key(cell)) ?? NaN), categories };
}

/** Rows that were dropped as repeats agreed in the response. They must agree in each covariate in use as well. */
function checkRepeats({ table, repeats }: CovariateSource, column: Column, { values }: Parsed): void {
  const differing = repeats.find((pair) => Math.abs(values[column.codes[pair[0]]] - values[column.codes[pair[1]]]) > 0);
  if (!differing) return;
  const [first, second] = differing.map((row) => `${quote(cellAt(column, row))} in row ${rowName(table, row)}`);
  throw new InputError(
    `Column ${quote(column.name)} has two values at one time: ${first} and ${second}. ${KEEP_ONE_ROW}`,
  );
}

function logarithms({ table }: CovariateSource, column: Column, { values, categories }: Parsed): Parsed {
  if (categories) throw new InputError(`Column ${quote(column.name)} holds categories, which have no logarithm.`);
  const code = values.findIndex((value) => value <= 0);
  if (code < 0) return { values: values.map(Math.log), categories };
  throw new InputError(
    `Row ${firstRowOf(table, column, code)} has ${quote(column.values.at(code))} in column ${quote(column.name)}, and only ` +
      'numbers above 0 have a logarithm. Use the column as it is, or name that value as missing.',
  );
}

/** For each row, the table's row that lies `lag` steps earlier in its series and its part, or −1. */
function laggedRows({ parts }: TimeAxis, { rows, steps, starts }: Arrangement, lag: number): Int32Array {
  const lagged = new Int32Array(rows.length).fill(-1);
  for (let series = 0; series + 1 < starts.length; series++) {
    let earlier = starts[series];
    for (let i = earlier; i < starts[series + 1]; i++) {
      while (steps[earlier] < steps[i] - lag) earlier++;
      if (parts && steps[earlier] < parts.steps[partAt(parts, steps[i], series)]) continue;
      if (steps[earlier] === steps[i] - lag) lagged[i] = rows[earlier]!;
    }
  }
  return lagged;
}

function gather({ codes }: Column, { values, categories }: Parsed, rows: Int32Array): Covariate {
  const gathered = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = rows[i] < 0 ? NaN : values[codes[rows[i]]];
  return categories ? { levels: categories, codes: gathered } : gathered;
}

function covariateColumn({ table, response }: CovariateSource, name: string): Column {
  const column = findColumn(table, name, 'made');
  if (column !== response) return column;
  throw new OptionError(
    'made',
    `Column ${quote(name)} is the response, and cannot be a covariate. Its past enters through the order.`,
  );
}

/** Dates enter a model as a number under this name. Under the column's own they are categories. */
function nameOfDates({ time, axis }: CovariateSource): string | null {
  return time && axis.kind === 'date' ? `${unitOfDates(axis)}(${time.name})` : null;
}

export function covariateReader(source: CovariateSource): Dataset['covariate'] {
  const { axis, options, response, rankOfValue } = source;
  const parsedColumns = new Map(source.parsed);
  const parsed = (column: Column): Parsed => {
    const result = parsedColumns.get(column) ?? parseColumn(source, column);
    checkRepeats(source, column, result);
    parsedColumns.set(column, result);
    return result;
  };

  const make = (made: MadeCovariate, name: string, arrangement: Arrangement): Covariate => {
    if (made.kind === 'trend') return ownSteps(axis, arrangement);
    if (made.kind === 'elapsed') {
      const isObserved = (row: number): boolean => row >= 0 && rankOfValue[response.codes[row]] > 0;
      return elapsedSteps(axis, arrangement, options.gaps === 'ignore', isObserved);
    }
    if (made.kind === 'season') {
      const wave = name === madeNames(made)[0] ? Math.sin : Math.cos;
      // Rounding makes the sine of period 2 the constant that it is.
      const at = (step: number): number =>
        Math.round(1e12 * wave((2 * Math.PI * (step % made.period)) / made.period)) / 1e12;
      return ownSteps(axis, arrangement).map(at);
    }
    const column = covariateColumn(source, made.column);
    if (made.kind === 'log') return gather(column, logarithms(source, column, parsed(column)), arrangement.rows);
    return gather(column, parsed(column), laggedRows(axis, arrangement, made.steps));
  };

  return (name, arrangement) => {
    const made = options.made?.find((candidate) => madeNames(candidate).includes(name));
    if (made) return make(made, name, arrangement);
    if (name === nameOfDates(source)) return sinceFirstDate(axis, arrangement);
    const column = covariateColumn(source, name);
    const values = gather(column, parsed(column), arrangement.rows);
    const runsOn = column === source.time && axis.kind === 'number' && values instanceof Float64Array;
    return runsOn ? runningOn(axis, arrangement, options.countsBack ? values.map((time) => -time) : values) : values;
  };
}

/** The columns of the time, and what is made from time, are always known. A lag is known for as long as it lags. */
export function knownAhead(source: CovariateSource, name: string): number {
  const { options, time, clock, beep, timeParts, seriesParts } = source;
  const ofColumn = (column: string): number =>
    [time, clock, beep, ...timeParts, ...seriesParts].includes(covariateColumn(source, column)) ? Infinity : 0;
  const made = options.made?.find((candidate) => madeNames(candidate).includes(name));
  if (!made) return name === nameOfDates(source) ? Infinity : ofColumn(name);
  if (!('column' in made)) return Infinity;
  return ofColumn(made.column) + (made.kind === 'lag' ? made.steps : 0);
}

/** The covariates on offer: the columns but for the response, times and stays; then the time; then those made. */
export function listCovariates(source: CovariateSource, profiles: Profile[]): CovariateSummary[] {
  const { response, time, clock, stayLength, stayEnd, options } = source;
  const describe = (profile: Profile, name: string, made: boolean): CovariateSummary =>
    isCategorical(source, profile)
      ? { name, kind: 'category', categories: categoriesOf(profile).slice(0, LIMITS.categories), made }
      : { name, kind: 'number', categories: [], made };
  const isUsable = (profile: Profile): boolean =>
    profile.kind !== 'date' &&
    profile.labels.length > 1 &&
    !(isCategorical(source, profile) && profile.labels.length > LIMITS.categories);
  const usable = profiles.filter(
    (profile) => ![response, time, clock, stayLength, stayEnd].includes(profile.column) && isUsable(profile),
  );
  const made = (options.made ?? []).flatMap((recipe) => {
    const column = 'column' in recipe ? covariateColumn(source, recipe.column) : null;
    const lagged = recipe.kind === 'lag' ? profiles.find((profile) => profile.column === column) : undefined;
    return madeNames(recipe).map((name): CovariateSummary =>
      lagged ? describe(lagged, name, true) : { name, kind: 'number', categories: [], made: true },
    );
  });
  if (made.some(({ name }) => name === ELAPSED) && profiles.some(({ column }) => column.name === ELAPSED)) {
    throw new OptionError('made', `A column is already called ${quote(ELAPSED)}. Use it as a covariate, or rename it.`);
  }
  const own = (profile: Profile): CovariateSummary => describe(profile, profile.column.name, false);
  const dates = nameOfDates(source);
  // A row that fills several steps has only the time of the first.
  const isExpanded = stayLength ?? stayEnd ?? options.carryForward;
  const ofTime: CovariateSummary[] = dates
    ? [{ name: dates, kind: 'number', categories: [], made: false }]
    : profiles.filter((profile) => profile.column === time && !isExpanded && isUsable(profile)).map(own);
  return [...usable.map(own), ...ofTime.map((each) => ({ ...each, isTime: true as const })), ...made];
}
