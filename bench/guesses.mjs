// How many real files open correctly with no option but the answers offered: as they are, and with every column and label renamed to nonsense.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { printTable } from './measure.mjs';
import { sourceServer } from './source.mjs';

const FOLDER = fileURLToPath(new URL('../../shared/data/', import.meta.url));
const RENAMINGS = 5;
const MOST_QUESTIONS = 3;

const AIR = '优|良|轻度污染|中度污染|重度污染|严重污染';
const ITEMS = Array.from({ length: 18 }, (_, i) => `Q${i + 1}`).join('|');

/**
 * The right response, time and series ("|" between equally good ones, "" for none), and the order of labels that are
 * words. Model-labelled, from the files' descriptions and reference fits.
 */
const FILES = [
  ['tidy/sleep.csv', 'sleep', '', ''],
  ['tidy/alofi_rain.csv', 'rain_mm', 'day', '', '0|1-5|6+'],
  ['tidy/beijing_air_quality.csv', 'level', 'date', '', AIR],
  ['tidy/hamburg_cloud_hourly.csv', 'cloud_oktas', 'time', ''],
  ['tidy/infant_sleep_panel.csv', 'state', 'minute', 'infant', 'AWAKE|REM|NR1|NR2|NR3|NR4'],
  ['tidy/infant_eeg_short.csv', 'state', 't', '', 'qt|qh|tr|al|ah'],
  ['tidy/eu_credit_ratings.csv', 'rating', 'month', 'country'],
  ['tidy/heart_cav_panel.csv', 'state', 'visit|years', 'patient', 'no CAV|mild/moderate CAV|severe CAV|death'],
  ['tidy/dreem_hypnograms.csv', 'stage', 'epoch', 'id', 'W|REM|N1|N2|N3'],
  ['tidy/fried_esm.csv', 'worry|nervous|tired|alone|outdoors', 'step|day', 'id'],
  ['tidy/respiratory.csv', 'status', 'visit', 'id', 'terrible|poor|fair|good|excellent'],
  ['tidy/nimh_schizophrenia.csv', 'severity', 'week', 'id'],
  ['tidy/psor.csv', 'state', 'months', 'ptnum'],
  ['as-saved/sleep_edf_hypnogram.edf', 'stage', 'onset', '', 'W|REM|N1|N2|N3|N4'],
  ['as-saved/nsrr_profusion.xml', 'stage', 'onset', '', 'W|REM|N1|N2|N3|N4'],
  ['as-saved/noxturnal_events.csv', 'Événement', 'Heure de début', '', 'Éveil|REM|N1|N2|N3'],
  ['as-saved/bids_sleep_events.tsv', 'stage_hum|stage_ai', 'onset', ''],
  ['as-saved/fried_ema.csv', ITEMS, 'Scheduled|time|Day', 'ID'],
  ['as-saved/rating_actions.csv', 'Rating', 'Date', 'CustomerId', 'D|CCC+|B+|BB+|BBB+|A+|AA+|AAA'],
  ['as-saved/sydney_coliforms.rda', 'y', '', 'locn|depth', 'lo|mlo|m|mhi|hi'],
  ['as-saved/dwd_hamburg_cloud.txt', 'V_N', 'MESS_DATUM', ''],
  ['as-saved/beijing_air.xlsx', '质量等级', '日期', '', AIR],
  ['as-saved/china_air_gbk.csv', '质量等级', '日期', '', '优|良|轻度|中度|重度|严重'],
  ['as-saved/tianjin_air_noheader.csv', '2', '1', '', AIR],
  [
    'as-saved/cdc_flu_2017_18.csv',
    'ACTIVITY LEVEL|AcLevNum|ACTIVITY LEVEL LABEL',
    'WEEKEND',
    'State',
    `${Array.from({ length: 10 }, (_, i) => `Level ${i + 1}`).join('|')}|Minimal|Low|Moderate|High`,
  ],
  [
    'as-saved/rp5_syktyvkar_cloud.csv',
    'N',
    '1',
    '',
    'Облаков нет.|10% или менее, но не 0|20–30%.|40%.|50%.|60%.|70 – 80%.|90 или более, но не 100%|100%.',
  ],
  ['as-saved/yasa_hypnogram.txt', '1', '', ''],
];

/** A word without digits for each text, the same each time. Numbers, dates and missing cells stay. */
function renamer(seed, isText) {
  const words = new Map();
  const letter = (letters) => letters[(seed = (seed * 48_271) % 2_147_483_647) % letters.length];
  const wordFor = (text) => {
    if (!words.has(text))
      words.set(text, Array.from({ length: 4 }, () => letter('bdfgkpvxz') + letter('aeiou')).join(''));
    return words.get(text);
  };
  return {
    name: (name) => wordFor(`column ${name}`),
    cell: (cell) => (isText(cell) ? wordFor(cell.replace(/\s+/g, ' ')) : cell),
  };
}

const UNCHANGED = { name: (name) => name, cell: (cell) => cell };

/** What is wrong with a reading. The order may run either way, as the fit is the same. */
function faults({ options, levels }, table, [, response, time, series, order], rename) {
  const nameOf = (name) => (table.columns.find((column) => column.name === name) ?? table.columns[name - 1]).name;
  const wrong = Object.entries({ response, time, series }).filter(
    ([role, right]) => !right.split('|').some((name) => (options[role] ?? '') === (name && rename.name(nameOf(name)))),
  );
  if (wrong.length > 0 || !order) return wrong.map(([role]) => role);
  const ranks = levels.map(({ label }) => order.split('|').map(rename.cell).indexOf(label));
  const runs = (sign) => ranks.every((rank, i) => i === 0 || Math.sign(rank - ranks[i - 1]) === sign);
  if (levels.every(({ label }) => /^\d+$/.test(label))) return [];
  return ranks.includes(-1) ? ['a label that is no level'] : runs(1) || runs(-1) ? [] : ['order'];
}

async function measure(load) {
  const [{ readSeries, readTable }, { cellKind }] = [
    await load('web/data/index.ts'),
    await load('web/data/cells/kind.ts'),
  ];
  /** The fewest faults that answering leads to, and how many questions that takes. */
  function answered(table, judge, options = {}, asked = 0) {
    const { summary } = readSeries(table, options);
    const answers = asked < MOST_QUESTIONS ? (summary.questions[0]?.answers ?? []) : [];
    if (answers.length === 0)
      return { asked, faults: summary.questions.length > 0 ? ['too many questions'] : judge(summary) };
    let best;
    for (const { change } of answers) {
      const next = answered(table, judge, { ...options, ...change }, asked + 1);
      if (!best || next.faults.length < best.faults.length) best = next;
      if (best.faults.length === 0) break;
    }
    return best;
  }
  const rows = [];
  const totals = { named: 0, asked: 0, roles: 0, all: 0 };
  for (const file of FILES) {
    const table = await readTable(readFileSync(FOLDER + file[0]));
    const named = answered(table, (summary) => faults(summary, table, file, UNCHANGED));
    const renamed = [];
    for (let seed = 1; seed <= RENAMINGS; seed++) {
      const rename = renamer(seed, (cell) => cellKind(cell) === 'text');
      const columns = table.columns.map(({ name, values, codes }) => [
        rename.name(name),
        ...Array.from(codes, (code) => rename.cell(values.at(code))),
      ]);
      const text = Papa.unparse(columns[0].map((_, row) => columns.map((cells) => cells[row])));
      renamed.push(answered(await readTable(text), (summary) => faults(summary, table, file, rename)));
    }
    const wrong = renamed.flatMap((each) => each.faults);
    totals.named += Number(named.faults.length === 0);
    totals.asked += Number(named.asked > 0);
    totals.roles += Number(!wrong.some((fault) => ['response', 'time', 'series'].includes(fault)));
    totals.all += Number(wrong.length === 0);
    rows.push({
      File: file[0],
      Questions: named.asked,
      'Wrong as it is': named.faults.join(', '),
      'Questions when renamed': Math.max(...renamed.map(({ asked }) => asked)),
      'Wrong when renamed': [...new Set(wrong)].join(', '),
    });
  }
  printTable(`The guesses and the best of the answers offered, with ${RENAMINGS} renamings of each file`, rows);
  console.log(
    `\nOf ${FILES.length} files, ${totals.asked} get a question, and ${totals.named} are then right. Renamed, ${totals.roles} always get the ` +
      `right response, time and series, and ${totals.all} the right levels too.`,
  );
}

export async function run() {
  if (!existsSync(FOLDER)) return console.log('\nSkipping the guesses: ../shared/data is absent.');
  const vite = await sourceServer();
  await measure((path) => vite.ssrLoadModule(`/${path}`)).finally(() => vite.close());
}
