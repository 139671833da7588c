import { expect, test } from 'vitest';
import { backtestSoFar, comparisonSoFar } from '../../../web/analysis/results/so-far';

function said(soFar, steps) {
  const sentences = [];
  steps.forEach(soFar(['A', 'B'], (sentence) => sentences.push(sentence)));
  return sentences;
}

test('a comparison names the lowest BIC of the models that are fitted', () => {
  expect(
    said(comparisonSoFar, [
      { position: 1, bic: 20 },
      { position: 0, bic: 30 },
    ]),
  ).toEqual([
    'So far, with 1 of 2 models fitted, B has the lowest BIC (20.0).',
    'So far, with 2 of 2 models fitted, B has the lowest BIC (20.0).',
  ]);
});

test('a backtest pools its refits, and says nothing without a forecast', () => {
  const steps = [
    { forecasts: 0, scoreSums: [0, 0, 0, 0] },
    { forecasts: 10, scoreSums: [2, 3, 5, 1] },
    { forecasts: 30, scoreSums: [10, 5, 5, 19] },
  ];
  expect(said(backtestSoFar, steps)).toEqual([
    'So far, in 10 forecasts, A scores 0.200, against 0.100 for the better baseline. Lower is better.',
    'So far, in 40 forecasts, B scores 0.200, against 0.250 for the better baseline. Lower is better.',
  ]);
});
