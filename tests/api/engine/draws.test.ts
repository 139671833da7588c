import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';

const program = 'build/native/tests/core/print_draws';
const unbuilt = !existsSync(program) && !process.env.CI;
if (unbuilt) console.warn(`Skipping the comparison with native draws: \`npm test\` builds ${program}.`);

test.skipIf(unbuilt)('one seed gives the same draws natively and in WebAssembly', async () => {
  const engine = await createEngine();
  const seed = 20260101;
  const covariate = { name: 'x', gamma: 0.8 };
  const parameters = { alpha: [0, -1, -2.5, -4], phi: [0, 0.4, 0.7, 1], beta: [1.2, 0.3], covariates: [covariate] };
  const { y, covariates } = engine.simulate(parameters, { length: 2000, seed });
  const data = { levels: ['a', 'b', 'c', 'd'], y, covariates };
  const model = { order: 2, covariates: ['x'], seed };
  const { samplePaths, frequencies } = engine.forecast(data, { ...model, horizon: 50, paths: 5000, samplePaths: 1 });

  // Adding 0 turns the −0 that JSON keeps natively into 0.
  const native = JSON.parse(execFileSync(program, { encoding: 'utf8' })).map((list) => list.map((value) => value + 0));
  expect([y, covariates.x, samplePaths[0], frequencies.at(-1), engine.simulate(data, model).y]).toEqual(native);
});
