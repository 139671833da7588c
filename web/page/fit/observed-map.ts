import type { Transitions, TransitionTable } from '../../../wasm/types';
import { counted, formatNumber, sentences } from '../../analysis/format';
import { heatMap } from '../charts/heat-map';
import type { ChartSpec } from '../charts/spec';

export function observedMap({ counts, shares, lower, upper, modelled }: TransitionTable, levels: string[]): ChartSpec {
  const ofModel = (i: number, j: number): number | null => modelled[i]?.[j] ?? null;
  return heatMap({
    levels,
    values: shares,
    text: (i, j) => [
      formatNumber(shares[i][j], 'hundredths'),
      ...(ofModel(i, j) === null ? [] : [`(${formatNumber(ofModel(i, j), 'hundredths')})`]),
    ],
    tooltip: (i, j) =>
      `${counted(counts[i][j], 'time')}: ${formatNumber(shares[i][j])} (95%: ${formatNumber(lower[i][j])} to ${formatNumber(upper[i][j])}), model ${formatNumber(ofModel(i, j))}`,
  });
}

export const observedMapNote = ({ bridged }: Transitions): string =>
  sentences(
    `Each row gives the observed shares of the ${bridged > 0 ? 'level when next seen, however much later' : 'next level'}.`,
    'The model’s are in brackets, where there is room, and in the table.',
  );
