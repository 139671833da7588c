// The columns behind some covariates, row by row as they were read.
import type { Covariate } from '../../../wasm/types';
import { textKey } from '../../data/cells/labels';
import type { ExtractColumn } from '../../data/extract/format';
import { madeNames } from '../../data/made';
import { attempt } from '../../data/problem';
import type { Dataset, DataSummary, MadeCovariate } from '../../data/types';

export interface PublishedColumn extends ExtractColumn {
  /** From each category that occurs to its published label. */
  labels: Map<string, string>;
}

/** The file's name for a column that an option gives in another case, or by its position. */
export function columnName({ columns }: DataSummary, given: string): string {
  const names = columns.map(({ name }) => name);
  if (names.includes(given)) return given;
  const atPosition = /^\d+$/.test(given) ? names[Number(given) - 1] : undefined;
  return names.find((name) => textKey(name) === textKey(given)) ?? atPosition ?? given;
}

const madeAs = ({ options }: DataSummary, name: string): MadeCovariate | undefined =>
  options.made?.find((made) => madeNames(made).includes(name));

/** `undefined` for a covariate that follows from the time axis. */
export function columnBehind(summary: DataSummary, covariate: string): string | undefined {
  const made = madeAs(summary, covariate);
  if (made) return 'column' in made ? made.column : undefined;
  const isOfDates = summary.covariates.some(({ name, isTime }) => name === covariate && isTime);
  return isOfDates && summary.axis!.kind === 'date' ? undefined : covariate;
}

/** The recipes that these covariates need, of those that can be followed with these columns. */
export function recipesFor(summary: DataSummary, covariates: string[], columns: ExtractColumn[]): MadeCovariate[] {
  const needed = covariates.map((name) => madeAs(summary, name));
  const hasColumn = (made: MadeCovariate): boolean =>
    !('column' in made) || columns.some(({ name }) => name === made.column);
  return (summary.options.made ?? []).filter((made) => needed.includes(made) && hasColumn(made));
}

function publishedColumn(dataset: Dataset, name: string, column: Covariate, seriesNames?: string[]): PublishedColumn {
  const numbers = ('codes' in column ? column.codes : column) as Float64Array;
  const shared = { name, isKnownAhead: dataset.knownAhead(name) === Infinity };
  if (!('codes' in column)) {
    return {
      ...shared,
      values: Array.from(numbers, (value) => (Number.isNaN(value) ? null : value)),
      labels: new Map(),
    };
  }
  // A category of rows that were left out goes with them.
  const seriesOfCode = new Map<number, number>();
  for (let series = dataset.starts.length - 2; series >= 0; series--) {
    for (const code of numbers.subarray(dataset.starts[series], dataset.starts[series + 1])) {
      if (!Number.isNaN(code)) seriesOfCode.set(code, series);
    }
  }
  const codes = [...seriesOfCode.keys()].sort((a, b) => a - b);
  const newCodes = new Map(codes.map((code, i) => [code, i + 1]));
  const categories = codes.map((code) => seriesNames?.[seriesOfCode.get(code)!] ?? column.levels[code - 1]);
  return {
    ...{ ...shared, categories },
    values: Array.from(numbers, (code) => newCodes.get(code) ?? null),
    labels: new Map(codes.map((code, i) => [column.levels[code - 1], categories[i]])),
  };
}

function withNumberedFiles(column: PublishedColumn): PublishedColumn {
  const labels = new Map([...column.labels.keys()].map((name, i) => [name, `file ${i + 1}`]));
  return column.categories ? { ...column, labels, categories: [...labels.values()] } : column;
}

/**
 * In the file's order. Where the series get `numbers`, so do the categories of their column, and the files. A column that cannot be
 * read is left out: it gave no result.
 */
export function columnsFor(dataset: Dataset, covariates: string[], numbers?: string[]): PublishedColumn[] {
  const { summary } = dataset;
  const seriesColumn = summary.options.series && columnName(summary, summary.options.series);
  const place = (name: string): number => summary.covariates.findIndex((covariate) => covariate.name === name);
  const names = [...new Set(covariates.flatMap((covariate) => columnBehind(summary, covariate) ?? []))];
  return names
    .sort((a, b) => place(a) - place(b))
    .flatMap((name) => {
      const column = attempt(() => dataset.covariate(name, dataset));
      const namesSeries = columnName(summary, name) === seriesColumn;
      if (!column) return [];
      if (!numbers || namesSeries || columnName(summary, name) !== summary.table.files?.column)
        return publishedColumn(dataset, name, column, namesSeries ? numbers : undefined);
      return withNumberedFiles(publishedColumn(dataset, name, column));
    });
}
