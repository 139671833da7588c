import type { JSX } from 'preact';
import { sentences } from '../../analysis/format';
import {
  probabilitiesTable,
  forecastErrorsTable,
  forecastRangeTable,
  forecastScoresTable,
  forecastTable,
  simulationErrorSentence,
} from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import { formatCell, type Table } from '../../analysis/table';
import { Fold, Section, TableFigure } from '../ui';

/** Up to this many, two tables fit beside each other. */
const FEW_LEVELS = 4;
/** Beyond this many, columns of zeros would push the likely levels out of sight. */
const MANY_LEVELS = 9;

function withoutZeroColumns(table: Table): Table {
  const isKept = table.columns.map((column, j) =>
    table.rows.some((row) => !column.format || formatCell(row[j], column) !== '0.000'),
  );
  if (isKept.every(Boolean)) return table;
  return {
    ...table,
    columns: table.columns.filter((_, j) => isKept[j]),
    rows: table.rows.map((row) => row.filter((_, j) => isKept[j])),
    note: sentences(table.note, 'Columns that are 0.000 throughout are in the downloads only.'),
  };
}

export function ForecastTables({ results }: { results: ForecastResult[] }): JSX.Element {
  const excerpt = results[0].levels.length > MANY_LEVELS ? withoutZeroColumns : undefined;
  const figures = (...builders: ((result: ForecastResult) => Table | null)[]): JSX.Element[] =>
    results.flatMap((result, i) =>
      builders.map((build, j) => {
        const table = build(result);
        return (
          <TableFigure
            key={`${i} ${j}`}
            table={table && i > 0 ? { ...table, id: `${table.id}-2` } : table}
            excerpt={excerpt}
          />
        );
      }),
    );
  return (
    <Section name="forecast-table" title="Step by step" lead={simulationErrorSentence(results[0])}>
      <div class={results[0].levels.length <= FEW_LEVELS ? 'step-tables paired' : 'step-tables'}>
        {figures(forecastTable, probabilitiesTable)}
      </div>
      <TableFigure table={forecastScoresTable(results)} />
      <Fold title={results[0].probabilityRange ? 'Monte Carlo errors and 95% ranges' : 'Monte Carlo errors'}>
        <div class="step-tables">{figures(forecastErrorsTable, forecastRangeTable)}</div>
      </Fold>
    </Section>
  );
}
