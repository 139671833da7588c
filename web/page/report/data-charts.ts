import { isFine } from '../../analysis/bridging';
import { shownKappa } from '../../analysis/results/kappa';
import { unitsOfData } from '../../analysis/time-span';
import type { DescribeResult, KappaResult } from '../../analysis/results/types';
import { labelsOf } from '../data/level-order';
import { countBars } from '../data/plot/count-bars';
import { stepPlot, type Plotted } from '../data/plot/step-plot';
import { rowsOf } from '../data/rows/rows-of';
import { rowsPlot } from '../data/rows/rows-plot';
import { seriesTitle } from '../data/series-title';
import { correlogram } from '../dependence/correlogram';
import type { ChartContext, Charts } from './types';

const NOTHING_PICKED = { picked: -1, onPick: (): void => undefined };

export function describeCharts(description: DescribeResult, { settings, data }: ChartContext): Charts {
  const { summary, overview, firstTrack: track } = data!;
  const rows = overview && rowsOf(overview, summary, settings);
  const [name] = summary.seriesNames;
  const title = [summary.options.response ?? 'Level', name && seriesTitle(summary, name)].filter(Boolean).join(' in ');
  const first: Plotted = {
    track,
    axis: summary.axis!,
    levels: labelsOf(summary),
    hasFineStep: isFine(summary.spacing),
    span: [track.steps[0], track.steps.at(-1)!],
  };
  return [
    rows && [rows.title, (theme, width) => rowsPlot(rows.plotted, NOTHING_PICKED, theme, width)],
    [title, (theme, width) => stepPlot(first, theme, width)],
    ['Observations per level', (theme, width) => countBars(description, theme, width)],
  ];
}

export const kappaCharts = (result: KappaResult, { data }: ChartContext): Charts => {
  const [shown, units] = shownKappa(result, unitsOfData(data?.summary));
  return [
    ['Ordinal κ', correlogram(shown, 'kappa', units)],
    ['Partial κ', correlogram(shown, 'partial', units)],
  ];
};
