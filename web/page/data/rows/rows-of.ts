import { covariatesOf } from '../../../analysis/models';
import type { Settings } from '../../../analysis/saved/settings';
import { unitLabel, unitOfData, type TimeUnit } from '../../../analysis/time-span';
import { countingAxis } from '../../../data/time-axis';
import type { DataSummary, Overview, TimeAxis, Trait } from '../../../data/types';
import { labelsOf } from '../level-order';
import { seriesTitle } from '../series-title';
import {
  alignedAtStarts,
  areScattered,
  bandsOf,
  canSplit,
  ORDER_NAMES,
  startTogether,
  wholeSpan,
} from './arrange-rows';
import type { RowOrder } from './arrange-rows';
import type { RowsPlotted } from './rows-plot';

/** The plot of all series, with the choices that are in force. */
export interface Rows {
  title: string;
  plotted: RowsPlotted;
  /** The series from the top down. */
  sorted: number[];
  order: RowOrder | Trait;
  split?: Trait;
  canAlign: boolean;
  isAligned: boolean;
}

/** The columns by which the series may be split. */
export const splittersOf = ({ overview, model }: Settings): (string | null)[] =>
  overview.split === undefined ? covariatesOf(model) : [overview.split];

function axisFromStart(unit?: TimeUnit): TimeAxis {
  if (!unit || unit.name === 'step') return countingAxis('Step in the series');
  const axis = countingAxis(`${unitLabel(unit)} from the start`);
  return {
    ...axis,
    kind: 'number',
    step: { size: unit.perStep, unit: 'value' },
    anchors: { ...axis.anchors, values: Float64Array.of(0) },
  };
}

/** A choice that names a column which these data lack is passed over. */
export function rowsOf(overview: Overview, summary: DataSummary, settings: Settings): Rows {
  const [chosen, splitters] = [settings.overview, splittersOf(settings)];
  const { options, seriesNames, tally } = summary;
  const order = overview.traits.find(({ name }) => name === chosen.orderColumn) ?? chosen.order;
  const split = overview.traits.find((trait) => splitters.includes(trait.name) && canSplit(trait));
  const canAlign = !startTogether(overview);
  const isAligned = canAlign && (chosen.aligned ?? areScattered(overview));
  const shown = isAligned ? alignedAtStarts(overview) : overview;
  const bands = bandsOf(shown, order, split);
  // Where gaps are ignored or parts are joined, one step is a different time in each series.
  const isByStep = options.gaps === 'ignore' || Boolean(summary.axis!.parts);
  const span = wholeSpan(shown);
  const plotted: RowsPlotted = {
    overview: shown,
    bands,
    span,
    axis:
      isByStep || isAligned ? axisFromStart(isByStep ? undefined : unitOfData(summary, span[1] / 2)) : summary.axis!,
    levels: labelsOf(summary),
    names: seriesNames,
    nameOf: (series) => seriesTitle(summary, seriesNames[series]),
    sortedBy: `Series, by ${typeof order === 'string' ? ORDER_NAMES[order] : order.name}`,
    hasGaps: tally!.absent + tally!.missingResponse > 0,
  };
  const title = `${options.response ?? 'Level'} in each series`;
  return { title, plotted, sorted: bands.flatMap(({ series }) => series), order, split, canAlign, isAligned };
}
