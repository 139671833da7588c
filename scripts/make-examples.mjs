// Writes public/examples/. Run it after `npm run build`: node scripts/make-examples.mjs
import { readFile, writeFile } from 'node:fs/promises';
import Papa from 'papaparse';

const fromRoot = (path) => new URL(`../${path}`, import.meta.url);

function writeExample(name, rows) {
  return writeFile(fromRoot(`public/examples/${name}`), `${Papa.unparse(rows, { newline: '\n' })}\n`);
}

/** Each class with the most millimetres that it holds. */
const RAIN_CLASSES = [
  ['dry', 0],
  ['light', 2.5],
  ['moderate', 10],
  ['heavy', Infinity],
];

async function rainfall() {
  const text = await readFile(fromRoot('node_modules/vega-datasets/data/weather.csv'), 'utf8');
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data.map((day) => ({
    city: day.location,
    date: day.date,
    rain: RAIN_CLASSES.find(([, most]) => Number(day.precipitation) <= most)[0],
    max_temp_c: Number(day.temp_max),
    wind_ms: Number(day.wind),
  }));
}

/** Model 3 of Nalpantidi, Karlis and Fernández (2026), at the length of their series. */
const MODEL_3 = { alpha: [0, -9.219, -19.322, -31.352], phi: [0, 0.461, 0.731, 1], beta: [13.538] };
const SLEEP_STATES = ['awake', 'quiet', 'indeterminate', 'active'];

async function simulatedSleep() {
  const { createEngine } = await import('arosm');
  const { y } = (await createEngine()).simulate(MODEL_3, { length: 1024, seed: 1 });
  return y.map((rank) => ({ state: SLEEP_STATES[rank - 1] }));
}

await writeExample('rainfall.csv', await rainfall());
await writeExample('infant-sleep-simulated.csv', await simulatedSleep());
