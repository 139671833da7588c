import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { impliedDependenceTable, longRunTable, transitionTable } from '../../analysis/results/chain';
import type { PlaygroundResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';
import { ChartFigure, heatMap, type ChartSpec } from '../charts';
import { stepTable } from '../data/plot/step-plot';
import { pathPlot, plottedOf } from './path-plot';
import { kappaCurves, stationaryBars } from './playground-charts';

/** Beyond this many levels, the matrix is too wide for a third of the page, and stands beside the long column of sliders. */
const FEW_LEVELS = 6;

/** The terms that make a chain a simulated one lengthen that column too. */
const isMatrixBeside = ({ levels, chain }: PlaygroundResult): boolean =>
  levels.length > FEW_LEVELS || Boolean(chain?.simulatedSteps);

function figure(result: PlaygroundResult, id: string, title: string, table: () => Table, spec: ChartSpec): JSX.Element {
  return <ChartFigure {...{ id, title, spec }} table={() => ({ ...table(), id })} deps={[result]} />;
}

function matrixFigure(result: PlaygroundResult): JSX.Element | null {
  const { chain, levels } = result;
  if (!chain) return null;
  const matrix = heatMap({ levels, values: chain.transition });
  return figure(result, 'simulation-transitions', 'Transition matrix', () => transitionTable(chain), matrix);
}

export function PathChart({ result }: { result: PlaygroundResult }): JSX.Element {
  const plotted = useMemo(() => plottedOf(result), [result]);
  return (
    <div class="stack">
      {figure(result, 'simulation-path', 'A simulated series', () => stepTable(plotted), pathPlot(plotted))}
      {isMatrixBeside(result) && matrixFigure(result)}
    </div>
  );
}

export function ChainCharts({ result }: { result: PlaygroundResult }): JSX.Element | null {
  const { chain, kappa } = result;
  if (!chain) return null;
  return (
    <div class="thirds">
      {!isMatrixBeside(result) && matrixFigure(result)}
      {figure(
        result,
        'simulation-stationary',
        'Stationary distribution',
        () => longRunTable(chain),
        stationaryBars(chain),
      )}
      {figure(
        result,
        'simulation-kappa',
        'Dependence',
        () => impliedDependenceTable(chain, kappa),
        kappaCurves(chain, kappa),
      )}
    </div>
  );
}
