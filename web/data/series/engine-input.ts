import { InputError } from '../../../wasm/errors';
import type { SeriesData } from '../../../wasm/types';
import { textKey } from '../cells/labels';
import { LIMITS } from '../limits';
import { madeNames } from '../made';
import type { Arrangement, Dataset, Track } from '../types';
import { quote, quoteList } from '../wording';

function seriesData(
  dataset: Dataset,
  arrangement: Arrangement,
  ranks: Uint8Array,
  covariates: readonly string[],
): SeriesData {
  const { seriesNames, spacing, options } = dataset.summary;
  const { starts, steps, restarts } = arrangement;
  const y = new Float64Array(ranks.length);
  for (let i = 0; i < y.length; i++) y[i] = ranks[i] || NaN;
  const codes = new Float64Array(seriesNames.length > 0 ? y.length : 0);
  seriesNames.forEach((_, series) => codes.fill(series + 1, starts[series], starts[series + 1]));
  const seasons = (options.made ?? []).filter((made) => made.kind === 'season');
  const waves = seasons.flatMap((made) => madeNames(made).map((name) => [name, made.period] as const));
  return {
    levels: dataset.levels,
    y,
    time: steps,
    gaps: spacing.rule,
    ...(restarts && { restarts }),
    periods: Object.fromEntries(waves.filter(([name]) => covariates.includes(name))),
    covariates: Object.fromEntries(covariates.map((name) => [name, dataset.covariate(name, arrangement)])),
    knownAhead: Object.fromEntries(covariates.map((name) => [name, dataset.knownAhead(name)])),
    ...(seriesNames.length > 0 && { series: { levels: seriesNames, codes } }),
  };
}

/** The engine's input, with just the named covariates. */
export function toSeriesData(dataset: Dataset, covariates: readonly string[] = []): SeriesData {
  return seriesData(dataset, dataset, dataset.ranks, covariates);
}

function seriesPosition({ summary: { seriesNames } }: Dataset, name?: string): number {
  if (name === undefined || seriesNames.length === 0) return 0;
  const position = seriesNames.findIndex((candidate) => textKey(candidate) === textKey(name));
  if (position >= 0) return position;
  throw new InputError(`There is no series ${quote(name)}. The series are ${quoteList(seriesNames)}.`);
}

/** The dataset in which a name is a series: this one, or for a part such as "A / 2" that of the parts. */
export function datasetWith(dataset: Dataset, name?: string): Dataset {
  const has = ({ summary }: Dataset): boolean => summary.seriesNames.some((each) => textKey(each) === textKey(name!));
  return name !== undefined && dataset.inParts && !has(dataset) && has(dataset.inParts) ? dataset.inParts : dataset;
}

/**
 * As `toSeriesData`, with a row for each of `horizon` steps past the last response of one series (default: the first), or
 * of all. New rows have no response; of the covariates they have those that follow from time or from earlier rows.
 */
export function extendSeries(
  dataset: Dataset,
  covariates: readonly string[],
  { horizon, series, all }: { horizon: number; series?: string | undefined; all?: boolean },
): SeriesData {
  const { rows, steps, starts, ranks, restarts } = dataset;
  const chosen = seriesPosition(dataset, series);
  const added = horizon * (all ? starts.length - 1 : 1);
  // The engine is the one to refuse a horizon that makes no sense.
  if (!(horizon >= 1 && added <= LIMITS.rows)) return toSeriesData(dataset, covariates);

  // For each row of the result: its position in the dataset, or −1 for a new one.
  const [sources, newSteps] = [new Int32Array(rows.length + added), new Int32Array(rows.length + added)];
  let length = 0;
  const newStarts = starts.map((end, following) => {
    const first = starts[following - 1] ?? 0;
    const last =
      all || following - 1 === chosen ? first + ranks.subarray(first, end).findLastIndex((rank) => rank > 0) : -1;
    for (let i = first; i < end;) {
      [sources[length], newSteps[length++]] = [i, steps[i]];
      if (i++ !== last || last < first) continue;
      for (let step = steps[last] + 1; step <= steps[last] + horizon; step++) {
        [sources[length], newSteps[length++]] = [i < end && steps[i] === step ? i++ : -1, step];
      }
    }
    return length;
  });
  const from = sources.subarray(0, length);
  const arrangement = {
    rows: from.map((i) => rows[i] ?? -1),
    steps: newSteps.subarray(0, length),
    restarts: restarts && Uint8Array.from(from, (i) => restarts[i] ?? 0),
    starts: newStarts,
  };
  return seriesData(
    dataset,
    arrangement,
    Uint8Array.from(from, (i) => ranks[i] ?? 0),
    covariates,
  );
}

/** A copy of one series (default: the first), or of one part. */
export function seriesTrack(dataset: Dataset, name?: string): Track {
  const own = datasetWith(dataset, name);
  if (own !== dataset) return { ...seriesTrack(own, name), part: { name: name!, axis: own.summary.axis! } };
  const series = seriesPosition(dataset, name);
  const [start, end] = [dataset.starts[series], dataset.starts[series + 1]];
  return { series, steps: dataset.steps.slice(start, end), ranks: dataset.ranks.slice(start, end) };
}
