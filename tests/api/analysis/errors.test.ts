import { expect, test } from 'vitest';
import { backtestInferenceText } from '../../../web/analysis/export/methods-inference';
import { errorsNote } from '../../../web/analysis/results/errors';

test('a fit takes the wider of its two variances, and a backtest both', () => {
  const method = { errors: 'robust', cluster: false, series: 8, cosines: 12, mostCosines: 12 };
  expect(errorsNote(method)).toContain('8 series or 12 cosine projections along time, whichever');
  expect(backtestInferenceText(method)).toContain('8 series and 12 cosine projections along time.');
});
