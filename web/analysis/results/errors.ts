// What a result's tests and intervals rest on, in words.
import type { ErrorMethod } from '../../../wasm/types';
import { counted } from '../format';

export const isTextbook = ({ errors }: ErrorMethod): boolean => errors === 'model';

/** How sums by series and along time are used: a fit takes the wider interval, and a backtest takes them together. */
type BothSums = 'wider' | 'together';

/** Such as "79 series" or "12 cosine projections along time". */
export function sumsText({ series, cosines, mostCosines }: ErrorMethod, both: BothSums = 'wider'): string {
  const ofSeries = counted(series, 'series', 'series');
  const ofCosines = `${cosines}${mostCosines > cosines ? ` to ${mostCosines}` : ''} cosine projections along time`;
  if (series === 0 || cosines === 0) return series > 0 ? ofSeries : ofCosines;
  return both === 'wider'
    ? `${ofSeries} or ${ofCosines}, whichever gives the wider interval`
    : `${ofSeries} and ${ofCosines}`;
}

/** For the note of a table. */
export function errorsNote(method: ErrorMethod, both?: BothSums): string {
  if (isTextbook(method)) return 'These are the textbook’s errors, which take the model as true.';
  if (method.cluster) return 'Errors are clustered by series.';
  if (method.series === 0 && method.cosines === 0) return 'The rows are too few for robust errors.';
  return `Errors are robust to dependence that the model misses, and rest on ${sumsText(method, both)}.`;
}

/** The error that an interval used, and its column's label. */
export function usedError(
  method: ErrorMethod,
): [label: string, of: (estimate: { se: number | null; robustSe: number | null }) => number | null] {
  return isTextbook(method) ? ['Std. error', ({ se }) => se] : ['Robust error', ({ robustSe }) => robustSe];
}
