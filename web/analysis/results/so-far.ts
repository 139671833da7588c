// What a comparison and a backtest can say while they run. Their steps come in any order.
import type { BacktestOptions, CompareOptions } from '../../../wasm/types';
import { counted, formatNumber } from '../format';

type Say = (sentence: string) => void;

export function comparisonSoFar(names: string[], say: Say): CompareOptions['onStep'] {
  let [fitted, best] = [0, { position: 0, bic: Infinity }];
  return (step) => {
    if (step.bic < best.bic) best = step;
    const lead = `${names[best.position]} has the lowest BIC (${formatNumber(best.bic, 'tenths')})`;
    say(`So far, with ${++fitted} of ${counted(names.length, 'model')} fitted, ${lead}.`);
  };
}

export function backtestSoFar(names: string[], say: Say): BacktestOptions['onStep'] {
  let [forecasts, sums] = [0, [] as number[]];
  return (step) => {
    forecasts += step.forecasts;
    sums = step.scoreSums.map((sum, i) => sum + (sums[i] ?? 0));
    const [model, baseline] = [sums.slice(0, -2), sums.slice(-2)].map((own) => Math.min(...own));
    const [own, theirs] = [model, baseline].map((sum) => formatNumber(sum / forecasts));
    const scores = `${names[sums.indexOf(model)]} scores ${own}, against ${theirs} for the better baseline`;
    if (forecasts > 0) say(`So far, in ${counted(forecasts, 'forecast')}, ${scores}. Lower is better.`);
  };
}
