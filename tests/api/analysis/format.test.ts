import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, formatShare } from '../../../web/analysis/format';

test.each([
  [-360.8588, 'hundredths', '−360.86'],
  [-0.0004, 'thousandths', '0.000'],
  [-0.2, 'count', '0'],
  [1023, 'count', '1,023'],
  [13.53812, 'estimate', '13.538'],
  [0.004123, 'estimate', '0.00412'],
  [-0.00001234, 'estimate', '−0.0000123'],
  [757_800.2, 'estimate', '757,800'],
  [3.1e12, 'duration', '3.10 × 10¹²'],
  [0.00099, 'p', '<0.001'],
  [0.2689, 'p', '0.269'],
  [0.952, 'percent', '95.2%'],
  [0.1 + 0.2, 'plain', '0.3'],
])('%s as %s is %s', (value, format, text) => {
  expect(formatNumber(value, format)).toBe(text);
});

test('no value is shown as NaN, infinity, a negative zero or with a hyphen', () => {
  const formats = ['count', 'tenths', 'duration', 'hundredths', 'thousandths', 'estimate', 'p', 'percent', 'plain'];
  const values = fc.oneof(fc.double(), fc.double({ min: -1, max: 1 }), fc.constantFrom(null, NaN, -0, -Infinity));
  fc.assert(
    fc.property(values, fc.constantFrom(...formats), (value, format) => {
      expect(formatNumber(value, format)).not.toMatch(/NaN|Infinity|∞|-|^−[0.]+%?$/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a share is never rounded to certainty', () => {
  expect([0, 0.001, 0.95, 0.999, 1].map(formatShare)).toEqual(['0%', 'under 1%', '95%', 'over 99%', '100%']);
});
