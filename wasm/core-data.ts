import { InputError } from './errors';
import type { Covariate, Factor, MaybeNumber, SeriesData } from './types';

type NumberColumn = ArrayLike<number>;

interface Column {
  values: NumberColumn;
  categories: readonly string[];
}

/** `arosm::Data`, with every long column a typed array, which crosses the boundary in one copy. */
export interface CoreData {
  levels: readonly string[];
  y: NumberColumn;
  covariates: (Column & { name: string; knownAhead?: number; period?: number })[];
  series?: NumberColumn;
  seriesNames?: readonly string[];
  time?: NumberColumn;
  gaps?: string;
  restarts?: NumberColumn;
  unit?: SeriesData['unit'];
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function isFactor(column: unknown): column is Factor {
  return typeof column === 'object' && column !== null && 'codes' in column;
}

function numbers(name: string, column: ArrayLike<MaybeNumber>): NumberColumn {
  if (!isList(column)) throw new InputError(`The data's “${name}” must be a list of numbers.`);
  if (ArrayBuffer.isView(column)) return column as NumberColumn;
  const values = new Float64Array(column.length);
  for (let row = 0; row < column.length; row++) {
    const value: unknown = column[row] ?? NaN;
    if (typeof value !== 'number') {
      throw new InputError(`“${name}” is “${String(value)}” in row ${row + 1}. Give a number, or null for missing.`);
    }
    values[row] = value;
  }
  return values;
}

/** Categories in order of appearance. */
function categorise(column: ArrayLike<unknown>): Column {
  const codes = new Map<string, number>();
  const values = Float64Array.from(column, (value) => {
    if (value === null || value === undefined) return NaN;
    const label = String(value);
    if (!codes.has(label)) codes.set(label, codes.size + 1);
    return codes.get(label) ?? NaN;
  });
  return { values, categories: [...codes.keys()] };
}

function factorColumn(name: string, factor: Factor): Column {
  return { values: numbers(name, factor.codes), categories: factor.levels };
}

/** One number makes a column numeric, so that stray text in it is an error and not a category. */
function covariateColumn(name: string, column: Covariate): Column {
  if (isFactor(column)) return factorColumn(name, column);
  if (Array.isArray(column) && !column.some((value) => typeof value === 'number')) return categorise(column);
  return { values: numbers(name, column as ArrayLike<MaybeNumber>), categories: [] };
}

function seriesColumn(series: SeriesData['series']): Column | undefined {
  if (!series) return undefined;
  if (isFactor(series)) return factorColumn('series', series);
  if (isList(series)) return categorise(series);
  throw new InputError("The data's “series” must be a list with a name for every row.");
}

function byCovariate(data: SeriesData, field: 'knownAhead' | 'periods'): Map<string, number> {
  const values = new Map(Object.entries(data[field] ?? {}));
  const stray = [...values.keys()].find((name) => !Object.hasOwn(data.covariates ?? {}, name));
  if (stray === undefined) return values;
  throw new InputError(`“${field}” names “${stray}”, which is no covariate. Add it to the data, or leave it out.`);
}

export function toCoreData(data: SeriesData): CoreData {
  if (typeof data !== 'object' || data === null || !Array.isArray(data.levels)) {
    throw new InputError('The data must be an object with “levels”, a list of labels, and “y”, a list of ranks.');
  }
  const series = seriesColumn(data.series);
  const knownAhead = byCovariate(data, 'knownAhead');
  const periods = byCovariate(data, 'periods');
  const ignoresGaps = data.gaps === 'ignore';
  return {
    levels: data.levels.map(String),
    y: numbers('y', data.y),
    covariates: Object.entries(data.covariates ?? {}).map(([name, column]) => ({
      name,
      knownAhead: knownAhead.get(name),
      period: periods.get(name),
      ...covariateColumn(name, column),
    })),
    series: series?.values,
    seriesNames: series?.categories,
    time: ignoresGaps ? undefined : data.time && numbers('time', data.time),
    gaps: ignoresGaps ? undefined : data.gaps,
    restarts: data.restarts && numbers('restarts', data.restarts),
    unit: data.unit,
  };
}
