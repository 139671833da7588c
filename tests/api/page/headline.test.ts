import { expect, test } from 'vitest';
import { splitHeadline } from '../../../web/page/ui/headline';

test.each([
  ['κ(1) is 0.956. It fades slowly. Then it ends.', 'κ(1) is 0.956.', 'It fades slowly. Then it ends.'],
  ['Most often at “Mr. Big”. “low” is rare.', 'Most often at “Mr. Big”.', '“low” is rare.'],
  ['With temp. in °C it fits.', 'With temp. in °C it fits.', ''],
  ['A label “left open. Then more', 'A label “left open. Then more', ''],
])('splits %s after its first sentence', (text, headline, rest) => {
  expect(splitHeadline(text)).toEqual([headline, rest]);
});
