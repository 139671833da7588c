import { expect, test } from 'vitest';
import { createEngine, InputError } from '../../../wasm';

const engine = await createEngine();
const data = { levels: ['low', 'mid', 'high'], y: [1, 2, 2, 3, 1, 1, 2, 3, 3, 2, 1, 3, 3, 2, 2, 1] };

test('a result is a plain object, even from five rows with a gap', () => {
  const tiny = { levels: ['low', 'mid', 'high'], y: [1, 2, 2, null, 3], covariates: { x: [0.1, 0.4, 0.2, 0.9, 0.3] } };
  const empty = engine.fit(tiny, { order: 1, covariates: ['x'] });
  expect(empty).toMatchObject({ status: 'unidentified', n: 2, logLik: 0, phi: [null, null, null], beta: [null] });
  expect(empty.message).toContain('only one level, “mid”, in the 2 rows');
  const fit = engine.fit(data);
  expect(JSON.parse(JSON.stringify(fit))).toStrictEqual(fit);
  expect(fit.n).toBe(15);
});

test('lists and typed arrays, null and NaN, and strings and factors mean the same', () => {
  const y = data.y.with(5, null);
  const kinds = data.y.map((_, t) => (t % 3 ? 'wet' : 'dry'));
  const factor = { levels: ['dry', 'wet'], codes: Uint8Array.from(kinds, (kind) => (kind === 'dry' ? 1 : 2)) };
  const typed = { ...data, y: Float32Array.from(y, (rank) => rank ?? NaN), covariates: { kind: factor } };
  const model = { covariates: ['kind'] };
  expect(engine.fit(typed, model)).toEqual(engine.fit({ ...data, y, covariates: { kind: kinds } }, model));
});

test('labels come back exactly as given', () => {
  const levels = ['"a"\\\n\t', '优 😀', '</script>\u0001'];
  expect(engine.fit({ ...data, levels }).levels).toEqual(levels);
});

test.each([
  [{ ordr: 2 }, /no option “ordr”.*order/],
  [{ order: '2' }, /“order” must be a whole number/],
  [{ order: 1.5 }, /“order” must be a whole number/],
  [{ family: 'probit' }, /one of stereotype, adjacent/],
  [{ covariates: 'x' }, /“covariates” must be a list/],
  [{ ownScores: ['x'] }, /“ownScores\[0\]” must be a list/],
])('the options %j are refused by name', (options, message) => {
  expect(() => engine.fit(data, options)).toThrow(InputError);
  expect(() => engine.fit(data, options)).toThrow(message);
});

test('text among numbers is refused with its row', () => {
  const x = data.y.map((_, t) => (t === 3 ? 'n/a' : t));
  expect(() => engine.fit({ ...data, covariates: { x } })).toThrow(/“x” is “n\/a” in row 4/);
});

test('progress rises from 0 towards 1', () => {
  const shares = [];
  engine.check(data, { replicates: 20, onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(Array.from({ length: 20 }, (_, i) => i / 20));
});

test('running out of memory is an error that leaves the engine working', () => {
  const rows = 3_000_000;
  const codes = Uint8Array.from({ length: rows }, (_, t) => 1 + (t % 190));
  const covariates = {
    x: Float32Array.from(codes, (_, t) => t),
    kind: { levels: Array.from({ length: 190 }, (_, code) => `k${code}`), codes },
  };
  const huge = { levels: ['a', 'b'], y: codes.map((code) => 1 + (code % 2)), covariates };
  const before = engine.fit(data);
  expect(() => engine.fit(huge, { covariates: ['x', 'kind'] })).toThrow(/ran out of memory/);
  expect(engine.fit(data)).toEqual(before);
});
