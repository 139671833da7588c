// Writes public/examples/. Run it after `npm run build`: node scripts/make-examples.mjs
import { createHash } from 'node:crypto';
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

/** @param {number} seed */
function uniformFrom(seed) {
  let count = 0;
  return () => (createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
}

const TRIAL = {
  levels: ['dead', 'ventilator', 'oxygen', 'ward', 'home'],
  thresholds: [4.7, 8.6, 12.4, 15.9],
  lastLevel: 3.6,
  treatment: 0.45,
  decade: -0.15,
  patients: 140,
  days: 21,
};

/** A proportional odds chain. A patient's rows end with death. */
function simulatedTrial() {
  const uniform = uniformFrom(1);
  const rows = [];
  for (let patient = 1; patient <= TRIAL.patients; patient++) {
    const isTreated = patient % 2 === 0;
    const age = Math.round(35 + 25 * (uniform() + uniform()));
    let rank = [2, 3, 3, 3, 4][Math.floor(5 * uniform())];
    for (let day = 0; day <= TRIAL.days; day++) {
      rows.push({ patient, day, arm: isTreated ? 'drug' : 'placebo', age, status: TRIAL.levels[rank - 1] });
      if (rank === 1) break;
      const draw = uniform();
      const pull = TRIAL.lastLevel * rank + TRIAL.treatment * isTreated + (TRIAL.decade * (age - 60)) / 10;
      rank = 1 + TRIAL.thresholds.filter((threshold) => threshold < pull + Math.log(draw / (1 - draw))).length;
    }
  }
  return rows;
}

/** For the lesson on the treatment: each survivor's own days, in a random order. */
function shuffledTrial(rows) {
  const uniform = uniformFrom(2);
  const dead = new Set(rows.filter(({ status }) => status === 'dead').map(({ patient }) => patient));
  return rows
    .filter(({ patient }) => !dead.has(patient))
    .map((row) => ({ ...row, place: uniform() }))
    .sort((a, b) => a.patient - b.patient || a.place - b.place)
    .map(({ patient, status }, row) => ({ patient, day: row % (TRIAL.days + 1), status }));
}

const VISITS = {
  levels: ['mild', 'moderate', 'severe', 'dead'],
  /** Moves per month, from each level to each. */
  rates: [
    [0, 0.05, 0, 0.004],
    [0.03, 0, 0.05, 0.008],
    [0, 0.03, 0, 0.04],
  ],
  /** The drug multiplies the rates of getting worse by this. */
  treatment: 0.6,
  patients: 300,
  months: 36,
};

/** A chain in continuous time, seen every two to eight months. A death has its exact time. */
function simulatedVisits() {
  const uniform = uniformFrom(3);
  const rows = [];
  for (let patient = 1; patient <= VISITS.patients; patient++) {
    const arm = patient % 2 === 0 ? 'drug' : 'placebo';
    let [level, time, nextVisit, visit] = [uniform() < 0.7 ? 0 : 1, 0, 0, 0];
    const record = (month) =>
      rows.push({ patient, visit: ++visit, month: Math.ceil(100 * month) / 100, arm, stage: VISITS.levels[level] });
    while (time <= VISITS.months && VISITS.rates[level]) {
      const rates = VISITS.rates[level].map((rate, to) =>
        to > level && arm === 'drug' ? rate * VISITS.treatment : rate,
      );
      const waits = rates.map((rate) => -Math.log(uniform()) / rate);
      time += Math.min(...waits);
      for (; nextVisit < Math.min(time, VISITS.months); nextVisit += 2 + 6 * uniform()) record(nextVisit);
      level = waits.indexOf(Math.min(...waits));
    }
    if (time <= VISITS.months) record(time);
  }
  return rows;
}

const trial = simulatedTrial();
await writeExample('trial-simulated.csv', trial);
await writeExample('trial-simulated-shuffled.csv', shuffledTrial(trial));
await writeExample('visits-simulated.csv', simulatedVisits());
await writeExample('rainfall.csv', await rainfall());
await writeExample('infant-sleep-simulated.csv', await simulatedSleep());
