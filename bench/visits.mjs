// Bridged gaps beside R's msm on the heart data, and how their cost grows.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { engine, real } from './data.mjs';
import { milliseconds, millisecondsOnce, printTable, rounded, verdict } from './measure.mjs';

const pathOf = (/** @type {string} */ name) => fileURLToPath(new URL(name, import.meta.url));
const HEART = pathOf('../../shared/data/tidy/heart_cav_panel.csv');
const MODEL = { gaps: 'bridge', persistence: true, absorbing: [4], dated: [4] };

/** Prints the median seconds of a fit with its Hessian, and the chance of death within five years. */
const MSM = `d <- read.csv(commandArgs(TRUE)[1])
d$s <- match(d$state, c("no CAV", "mild/moderate CAV", "severe CAV", "death"))
Q <- rbind(c(0, .25, 0, .25), c(.166, 0, .166, .166), c(0, .25, 0, .25), 0)
seconds <- replicate(3, system.time(m <<- msm::msm(s ~ years, patient, d, qmatrix = Q, deathexact = 4))[[3]])
cat(median(seconds), msm::pmatrix.msm(m, 5)[1, 4])`;

/** Each patient this many times, with every gap this many times as long. @param {import('./data.mjs').SeriesData} data */
function enlarged({ levels, y, series, time }, copies, stretch) {
  const repeated = (/** @type {(copy: number) => unknown[]} */ part) =>
    Array.from({ length: copies }, (_, copy) => part(copy)).flat();
  return {
    levels,
    y: Float64Array.from(repeated(() => [...y])),
    series: repeated((copy) => series.map((patient) => `${patient} ${copy}`)),
    time: Float64Array.from(repeated(() => [...time].map((step) => step * stretch))),
  };
}

export function run() {
  const data = real('heart_cav_monthly');
  if (!data || !existsSync(HEART)) return;
  const [theirs, death] = execFileSync('Rscript', ['-e', MSM, HEART], { encoding: 'utf8' }).split(' ').map(Number);
  const timeOf = (copies, stretch) => {
    const large = enlarged(data, copies, stretch);
    return milliseconds(() => engine.fit(large, MODEL));
  };
  const ours = timeOf(1, 1);
  const check = millisecondsOnce(() =>
    execFileSync(process.execPath, [pathOf('../dist/cli/arosm.js'), 'check', HEART, '--guess'], { stdio: 'pipe' }),
  );
  const chance = engine.chain(data, { ...MODEL, over: 60 }).over[0][3];
  // The usual gap is a year of 12 steps.
  const [speed, tenfold, long, logs] = [
    (1000 * theirs) / ours,
    timeOf(10, 1) / ours,
    timeOf(1, 83_333) / ours,
    Math.log(1e6) / Math.log(12),
  ];
  printTable('The heart data at monthly steps, beside msm', [
    {
      Measure: `Fit with errors: ${rounded(ours)} ms against ${rounded(theirs)} s`,
      Figure: rounded(speed),
      Target: verdict(speed >= 20, '20 times as fast'),
    },
    {
      Measure: `Death within five years; msm has ${death.toFixed(3)}`,
      Figure: chance.toFixed(3),
      Target: verdict(Math.abs(chance - death) < 0.01, 'within 0.01'),
    },
    {
      Measure: 'Check, on the command line',
      Figure: `${rounded(check / 1000)} s`,
      Target: verdict(check <= 5000, '5 s'),
    },
    { Measure: 'Ten times the patients', Figure: rounded(tenfold), Target: verdict(tenfold <= 12, '12 times as long') },
    {
      Measure: 'Gaps of a million steps, not 12',
      Figure: rounded(long),
      Target: verdict(long <= logs, `${rounded(logs)} times as long`),
    },
  ]);
}
