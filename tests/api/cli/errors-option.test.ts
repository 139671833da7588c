// Tests and intervals on real data, as the command line gives them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../analysis/support';
import { arosm, json, output, scratch } from './support';

const TIDY = fromRoot('../shared/data/tidy');
const SLEEP = `${TIDY}/sleep.csv --response sleep --levels 4,1,2,3`;
const TRIAL = `${fromRoot('public/examples/trial-simulated.csv')} --guess --levels dead,ventilator,oxygen,ward,home`;

test('every command with tests or intervals takes the same errors', async () => {
  for (const command of ['fit', 'compare', 'groups', 'backtest']) {
    const methodWith = async (flags) => (await json(`${command} ${TRIAL}${flags}`)).errorMethod;
    expect(await methodWith('')).toMatchObject({ errors: 'robust', cluster: false });
    expect(await methodWith(' --errors model')).toMatchObject({ errors: 'model', series: 0 });
    expect(await methodWith(' --cluster')).toMatchObject({ cluster: true });
  }
  expect((await arosm(`fit ${TRIAL} --errors model --cluster`)).status).toBe(2);
});

if (!existsSync(TIDY)) console.warn('Skipping the errors on real data: ../shared/data is not here.');

describe.skipIf(!existsSync(TIDY))('on real data', () => {
  test('an interaction’s p does not depend on the zero of age', async () => {
    const [header, ...rows] = readFileSync(`${TIDY}/respiratory.csv`, 'utf8').trim().split('\n');
    const column = header.replaceAll('"', '').split(',').indexOf('age');
    const p = [];
    for (const recode of [(age) => age, (age) => age - 33, (age) => 1985 - age]) {
      const recoded = rows.map((row) => row.split(',').map((cell, j) => (j === column ? recode(Number(cell)) : cell)));
      writeFileSync(scratch('ages.csv'), [header, ...recoded].join('\n'));
      const { coefficients } = await json('fit ages.csv --guess --interact age:center --jumps');
      p.push(coefficients.find(({ term }) => term === 'interactions').p);
    }
    // The likelihood ratio gives 0.95.
    expect(p[0]).toBeCloseTo(0.95, 1);
    for (const each of p) expect(each).toBeCloseTo(p[0], 6);
  });

  test('the paper’s spacing is put down to staying, but for the textbook’s errors', async () => {
    expect(await output(`fit ${SLEEP}`)).toMatch(/^The levels look unequally spaced, but staying put explains that/m);
    expect(await output(`fit ${SLEEP} --errors model`)).toMatch(/^The levels are not equally spaced \(p < 0.001\)/m);
  });

  test('a table shows the error that its interval used, and se stays the paper’s', async () => {
    const { se, coefficients } = await json(`fit ${SLEEP}`);
    expect(se.beta[0]).toBeCloseTo(0.64, 2);
    expect(coefficients[3].robustSe).toBeGreaterThan(2 * se.beta[0]);
    expect(await output(`fit ${SLEEP}`)).toMatch(new RegExp(`lag 1 +13.538 +${coefficients[3].robustSe.toFixed(3)} `));
  });
});
