import type { Engine, PerSeries } from '../../wasm/types';
import { seriesTrack } from '../data/series/engine-input';
import { seriesTraits, traitValue } from '../data/series/traits';
import { timeLabel } from '../data/time-axis';
import type { Dataset, DataSummary } from '../data/types';
import { isFine } from './bridging';
import { tableToCsv } from './export/csv';
import { perSeriesTable } from './results/per-series';
import type { PerSeriesResult, StayUnit } from './results/types';
import { dataFor } from './run';
import { unitOfData } from './time-span';

/** A short stay, by which epochs of 30 seconds are counted in minutes, and hours in hours. */
const STEPS_OF_A_STAY = 4;

const unitOfStays = (summary: DataSummary): StayUnit => ({
  ...unitOfData(summary, STEPS_OF_A_STAY * summary.spacing.usualSteps),
  ...(isFine(summary.spacing) && { isBetweenVisits: true }),
});

export function runPerSeries(engine: Engine, dataset: Dataset): PerSeriesResult {
  const { summary } = dataset;
  const { levels, series } = engine.perSeries(dataFor(dataset));
  const traits = seriesTraits(dataset);
  return {
    levels,
    unit: unitOfStays(summary),
    seriesColumn: summary.options.series ?? 'Series',
    traitColumns: traits.map(({ name }) => name),
    series: series.map((each, position) => ({
      ...each,
      startLabel: timeLabel(summary.axis!, each.start, position),
      traits: traits.map((trait) => traitValue(trait, position)),
    })),
  };
}

export function perSeriesCsv(engine: Engine, dataset: Dataset): string {
  return tableToCsv(perSeriesTable(runPerSeries(engine, dataset)));
}

/** For one series (default: the first), at a cost that does not grow with the others. */
export function runOneSeries(engine: Engine, dataset: Dataset, name?: string): PerSeries & { unit: StayUnit } {
  const { steps, ranks } = seriesTrack(dataset, name);
  const y = Float64Array.from(ranks, (rank) => rank || NaN);
  const { levels, series } = engine.perSeries({ levels: dataset.levels, y, time: steps });
  return { levels, series: [{ ...series[0], name: name ?? '' }], unit: unitOfStays(dataset.summary) };
}
