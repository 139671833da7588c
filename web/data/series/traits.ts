import type { Dataset, Overview, Trait } from '../types';
import { attempt } from '../problem';

/** `null` where some series has two values. Empty cells do not count, as a baseline value is often given once. */
function valuePerSeries(column: ArrayLike<number>, starts: Int32Array): Float64Array | null {
  const values = new Float64Array(starts.length - 1).fill(NaN);
  for (let series = 0; series < values.length; series++) {
    for (let row = starts[series]; row < starts[series + 1]; row++) {
      if (Number.isNaN(values[series])) values[series] = column[row];
      else if (column[row] !== values[series] && !Number.isNaN(column[row])) return null;
    }
  }
  return values;
}

/** `null` also for a column with a stray cell: naming it in a model gives the reason. */
export function traitOf(dataset: Dataset, name: string): Trait | null {
  const column = attempt(() => dataset.covariate(name, dataset));
  if (!column) return null;
  const [codes, categories] = 'levels' in column ? [column.codes, [...column.levels]] : [column, []];
  const values = valuePerSeries(codes as ArrayLike<number>, dataset.starts);
  return values && { name, categories, values };
}

/** The file's columns that are constant within each series, such as an arm or an age. */
export function seriesTraits(dataset: Dataset): Trait[] {
  const { covariates, options, seriesNames } = dataset.summary;
  if (seriesNames.length < 2) return [];
  const own = covariates.filter(({ name, made, isTime }) => !made && !isTime && name !== options.series);
  return own.flatMap(({ name }) => traitOf(dataset, name) ?? []);
}

/** A copy of all series. */
export function seriesOverview(dataset: Dataset): Overview {
  const { starts, steps, ranks } = dataset;
  return { starts: starts.slice(), steps: steps.slice(), ranks: ranks.slice(), traits: seriesTraits(dataset) };
}

/** A category's label, a number, or `null` for no value. */
export function traitValue({ categories, values }: Trait, series: number): string | number | null {
  return Number.isNaN(values[series]) ? null : (categories[values[series] - 1] ?? values[series]);
}
