import type { JSX } from 'preact';
import {
  exactForecastTable,
  forecastErrorsTable,
  forecastRangeTable,
  forecastScoresTable,
  forecastTable,
  simulationErrorSentence,
} from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';
import { Fold, Section, TableFigure } from '../ui';

/** Up to this many, two tables fit beside each other. */
const FEW_LEVELS = 4;

export function ForecastTables({ results }: { results: ForecastResult[] }): JSX.Element {
  const figures = (...builders: ((result: ForecastResult) => Table | null)[]): JSX.Element[] =>
    results.flatMap((result, i) =>
      builders.map((build, j) => {
        const table = build(result);
        return <TableFigure key={`${i} ${j}`} table={table && i > 0 ? { ...table, id: `${table.id}-2` } : table} />;
      }),
    );
  return (
    <Section name="forecast-table" title="Step by step" lead={simulationErrorSentence(results[0])}>
      <div class={results[0].levels.length <= FEW_LEVELS ? 'step-tables paired' : 'step-tables'}>
        {figures(forecastTable, exactForecastTable)}
      </div>
      <TableFigure table={forecastScoresTable(results)} />
      <Fold title={results[0].probabilityRange ? 'Monte Carlo errors and 95% ranges' : 'Monte Carlo errors'}>
        <div class="step-tables">{figures(forecastErrorsTable, forecastRangeTable)}</div>
      </Fold>
    </Section>
  );
}
