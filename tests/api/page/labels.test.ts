import { expect, test } from 'vitest';
import { shortened } from '../../../web/page/charts/spec';

test.each([
  ['moderate', 8, 'moderate'],
  ['indeterminate', 8, 'indeter…'],
  ['轻度污染', 8, '轻度污染'],
  ['轻度污染天气', 8, '轻度污…'],
  ['😀😀😀', 1, '😀…'],
])('shortens %s to the room of %i letters', (label, length, expected) => {
  expect(shortened(label, length)).toBe(expected);
});
