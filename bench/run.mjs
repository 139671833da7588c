// `npm run bench [PART ...]` measures the built product and prints Markdown tables. docs/performance.md has the method.
import { cpus } from 'node:os';

const SPEED = ['peers', 'visits', 'waits', 'growth', 'page', 'all-series', 'many-files'];
const STATISTICS = [
  'starts',
  'calibration',
  'inference',
  'terms',
  'trials',
  'backtests',
  'backtest-intervals',
  'search',
  'guesses',
];

const parts = process.argv.length > 2 ? process.argv.slice(2) : SPEED;
const unknown = parts.find((part) => ![...SPEED, ...STATISTICS].includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose among ${[...SPEED, ...STATISTICS].join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const part of parts) await (await import(`./${part}.mjs`)).run();
