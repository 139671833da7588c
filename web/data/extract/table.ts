// An extract as a long table: for the preview, and for whoever wants to read it in another way.
import type { Parsed } from '../series/covariates';
import type { Roles } from '../series/reader';
import { ColumnBuilder } from '../table/column-builder';
import { TextList } from '../lists';
import { formatTime, timeValue } from '../time-axis';
import type { Column, Table } from '../types';
import { type Extract, type ExtractColumn, restoredSeries, unpackExtract } from './format';

export interface ExtractTable extends Table {
  extract: {
    content: Extract;
    roles: Pick<Roles, 'response' | 'time' | 'series'>;
    /** Where the times do not say which rows are neighbours, the column that does. */
    steps: Column | null;
    /** The covariates' exact values. */
    parsed: Map<Column, Parsed>;
  };
}

function covariateColumn({ name, categories, values }: ExtractColumn): [Column, Parsed] {
  const distinct = [...new Set(values)];
  const codes = new Map(distinct.map((value, code) => [value, code]));
  const cells = distinct.map((value) => (value === null ? '' : (categories?.[value - 1] ?? String(value))));
  return [
    {
      name,
      values: TextList.of(cells),
      codes: Int32Array.from(values, (value) => codes.get(value)!),
      declared: categories && { levels: categories },
    },
    { values: Float64Array.from(distinct, (value) => value ?? NaN), categories: categories ?? null },
  ];
}

export function readExtractTable(bytes: Uint8Array): ExtractTable {
  const content = unpackExtract(bytes);
  const { levels, ranks, arrangement } = content;
  const { starts, steps, axis } = restoredSeries(arrangement);
  const parsed = new Map(content.columns.map(covariateColumn));
  const covariates = [...parsed.keys()];
  const taken = [content.response, content.time, content.series, ...covariates.map(({ name }) => name)];
  const unused = (name: string): string => (taken.includes(name) ? unused(`${name}*`) : name);

  /** The series and the time may be covariates too. */
  function indexColumn(name: string | null, cellOf: (row: number, series: number) => string): Column | null {
    const covariate = covariates.find((column) => column.name === name);
    if (name === null || covariate) return covariate ?? null;
    const cells = new ColumnBuilder();
    for (let series = 0; series + 1 < starts.length; series++) {
      for (let row = starts[series]; row < starts[series + 1]; row++) cells.push(cellOf(row, series));
    }
    return { name, values: cells.values, codes: cells.codes.toArray() };
  }

  const roles = {
    series: indexColumn(content.series, (_, series) => arrangement.names[series]),
    time: indexColumn(content.time, (row, series) => formatTime(axis, timeValue(axis, steps[row], series))),
    response: {
      name: content.response,
      values: TextList.of(['', ...levels]),
      codes: Int32Array.from(ranks),
      declared: { levels },
    },
  };
  const stepColumn = indexColumn(axis.beeps || axis.parts ? unused('step') : null, (row) => String(steps[row]));
  const columns = new Set([roles.series, roles.time, stepColumn, roles.response, ...covariates]);
  return {
    extract: { content, roles, steps: stepColumn, parsed },
    columns: [...columns].filter((column) => column !== null),
    rows: ranks.length,
    rowNumbers: Int32Array.from(ranks, (_, row) => row + 1),
    format: 'text',
    options: { header: true, decimal: '.' },
    guessed: [],
    sheets: [],
    firstLines: [],
    skipped: { title: 0, comment: 0, empty: 0, repeatedHeader: 0 },
    notices: [],
    problem: null,
  };
}
