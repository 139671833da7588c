import { beforeAll, expect, test } from 'vitest';
import { arosm, builtArosm, readJson, scratch } from './support';

const VALUES = '--alpha 0,1,2 --phi 0,0.5,1 --beta 1';

beforeAll(() => {
  const rows = Array.from({ length: 60 }, (_, t) => [
    ['low', 'mid', 'high'][(t * t + (t >> 2)) % 3],
    t % 4,
    t === 6 ? 'oops' : t / 7,
  ]);
  scratch('ok.csv', ['y,z,x', ...rows].join('\n'));
  scratch('one.csv', 'y\n1\n1\n1\n1\n');
  scratch('empty.csv', '');
  scratch('newer.json', '{"format": "arosm-analysis", "version": 99}');
  scratch('lab.json', '{"format": "arosm-analysis", "version": 1}');
});

test.each([
  ['fit absent.csv', /absent\.csv: there is no such file/],
  ['fit .', /it is a folder/],
  ['fit empty.csv', /empty\.csv: .*empty/],
  ['fit one.csv', /one level|one value/],
  ['fit ok.csv', /ok\.csv: .*--response/],
  ['fit ok.csv --response nope', /nope.*y.*z.*x/],
  ['fit ok.csv --response y --covariates nope', /nope/],
  ['fit ok.csv --response y --covariates x', /(?=.*oops)(?=.*row 8)/i],
  ['fit ok.csv --response y --levels low,mid', /high.*--levels/],
  ['fit ok.csv --response y --levels "low,mid', /--levels.*one CSV row/],
  ['fit ok.csv --response y --order 1.5', /--order.*whole number/],
  ['fit ok.csv --response y --order 31', /30/],
  ['fit ok.csv --response y --family probit', /--family.*stereotype, adjacent/],
  ['fit ok.csv --response y --family markov --persistence', /persistence/i],
  ['fit ok.csv --response y --scores 0,x,1', /--scores.*“x” is no number/],
  ['fit ok.csv --response y --ties top', /--ties names “top”.*“low”, “mid” and “high”/],
  ['fit ok.csv --response y --ties high', /highest level/],
  ['fit ok.csv --response y --contrast low,LOW', /--contrast names “low” twice/],
  ['fit ok.csv --response y --reference z=1', /--reference names “z”, which is not in the model/],
  ['fit ok.csv --response y --covariates z --reference z=1', /holds numbers.*--categorical/],
  ['fit ok.csv --response y --ordre 2', /Did you mean --order/],
  ['fit ok.csv --response y --save ok.csv', /would be lost/],
  ['fit lab.json', /arosm run lab\.json/],
  ['fit', /missing required argument/],
  ['fitt', /Did you mean fit/],
  ['compare ok.csv --response y --family markov --persistence', /persistence/i],
  ['compare ok.csv --response y --versus ordre=2', /--versus.*ordre/],
  ['compare ok.csv --response y --pair 1,2', /Add --bootstrap/],
  ['compare ok.csv --response y --versus adjacent --bootstrap 9 --pair 1,5', /--pair.*2 models/],
  ['compare ok.csv --response y --max-order 31', /up to order 30/],
  ['forecast ok.csv --response y --future z=1', /--future names “z”, which is not in the model/],
  ['forecast ok.csv --response y --covariates z --future z=a', /--future has “a”/],
  ['forecast ok.csv --response y --holdout 60', /hold/i],
  ['forecast ok.csv --response y --for north', /--for.*--series/],
  ['chain', /Give a FILE/],
  ['chain --alpha 0,1', /lacks --phi and --beta/],
  [`chain ok.csv ${VALUES}`, /Leave one out/],
  [`chain ${VALUES} --persistence`, /--delta/],
  [`chain ${VALUES} --levels a,b`, /--levels has 2 labels/],
  ['simulate --alpha 0,1,2,3 --phi 0,0.7,0.2,1 --beta 1', /phi|φ|scores/],
  ['study estimators --alpha 0,1,2 --phi 0,1 --beta 1', /phi|φ|scores/],
  ['study dependence --beta-step 0', /no usable grid/],
  ['run newer.json', /newer arosm/],
  ['run ok.csv', /not a saved analysis/],
  ['run lab.json --only fit', /holds no data/],
  ['serve --port 70000', /0 to 65535/],
])('%s exits with 2 and says why', async (command, reason) => {
  const { status, stdout, stderr } = await arosm(`${command} --json`);
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, '']);
});

test('the built command ends with that status', () => {
  expect(builtArosm('fit one.csv')).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^arosm: /) });
});

test('help lists every command, and the version is the package’s', () => {
  const commands = builtArosm('--help').stdout.match(/(?<=^ {2})[a-z]+(?= [[<]| {2})/gm);
  expect(commands.join(' ')).toBe(
    'serve describe kappa transitions fit chain compare search check forecast backtest groups power simulate study run help',
  );
  expect(builtArosm('--version').stdout.trim()).toBe(readJson('package.json').version);
});
