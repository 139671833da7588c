// Simulated studies in many shapes of file. All that must stay private has "zq" or 77777 in it.
import fc from 'fast-check';
import { dayAt, draws, range, secondAt } from '../data/support';
import { workbook } from '../data/workbook';
import { QUICK } from './support';

const LEVELS = ['low', 'NA?', '1,5', 'high'];
/** Not in the order of the alphabet, which is that of categories. */
export const PEOPLE = ['zqUma', 'zqBen', 'zqXia', 'zqAnn', 'zqLou', 'zqEve'];
export const NIGHTS = ['zqnightB', 'zqnightA'];
const STEPS = 24;

const pad = (number: number) => String(number).padStart(2, '0');

/** The columns of a row's time, and how they are read. */
const TIMES = {
  none: [() => ({}), { time: null }],
  numbers: [(t) => ({ week: 2 * t + 0.5 }), { time: 'week' }],
  dates: [(t) => ({ date: dayAt(t) }), { time: 'date' }],
  'dates, gaps ignored': [(t) => ({ date: dayAt(t + (t >> 2)) }), { time: 'date', gaps: 'ignore' }],
  'ends of months': [
    (t) => ({ month: new Date(Date.UTC(2020, t + 1, 0)).toISOString().slice(0, 10) }),
    { time: 'month' },
  ],
  'years and months': [
    (t) => ({ year: 2001 + Math.floor(t / 12), mon: 1 + (t % 12) }),
    { time: 'year', timeParts: ['mon'] },
  ],
  'date and clock': [(t) => ({ date: dayAt(t >> 2), at: `${pad(6 * (t % 4))}:00` }), { time: 'date', clock: 'at' }],
  'clock past midnight': [(t) => ({ at: secondAt(300 * t).slice(11) }), { time: 'at' }],
  beeps: [(t) => ({ day: 1 + (t >> 2), beep: 1 + (t % 4) }), { time: 'day', beep: 'beep' }],
  stays: [(t) => ({ onset: 60 * t, zqlength: 60 }), { time: 'onset', stayLength: 'zqlength', step: '30s' }],
  'stays without a time': [(t) => ({ zqlength: 30 + 30 * (t % 3) }), { time: null, stayLength: 'zqlength' }],
  'carried forward': [(t) => ({ date: dayAt(2 * t + (t % 2)) }), { time: 'date', carryForward: true }],
  'chosen step': [(t) => ({ date: dayAt(4 * t) }), { time: 'date', step: '1week', repeats: 'last' }],
} as const;

const MADE = [
  [{ kind: 'lag', column: 'x', steps: 2 }, ['lag2(x)']],
  [{ kind: 'lag', column: 'meal', steps: 1 }, ['lag1(meal)']],
  [{ kind: 'log', column: 'dose' }, ['log(dose)']],
  [{ kind: 'trend' }, ['trend(t)']],
  [{ kind: 'season', period: 7 }, ['sin(2πt/7)', 'cos(2πt/7)']],
  [{ kind: 'elapsed' }, ['elapsed']],
] as const;

export const design = fc.record({
  seed: fc.integer({ min: 1, max: 1000 }),
  time: fc.constantFrom(...Object.keys(TIMES)),
  layout: fc.constantFrom('panel', 'panel', 'panel', 'parts', 'single', 'series-in-rows', 'series-in-columns'),
  isWorkbook: fc.boolean(),
  isFiltered: fc.boolean(),
  levelEdit: fc.constantFrom('none', 'merged', 'missing', 'dropped', 'cut'),
  covariates: fc.subarray(['x', 'meal', 'arm', 'who', 'time']),
  made: fc.subarray([...MADE], { maxLength: 2 }),
  terms: fc.constantFrom({}, { order: 2 }, { persistence: true }, { family: 'cumulative' }, { scoreKnots: 2 }),
  rivals: fc.constantFrom('ladder', 'compare', 'second', 'backtest'),
  groups: fc.constantFrom('none', 'guessed', 'arm', 'who'),
  holdout: fc.constantFrom(0, 3),
  hasFuture: fc.boolean(),
});

function rowsOf({ seed, time, layout, isFiltered, levelEdit }) {
  const { next, walk, below } = draws(seed);
  const people = layout === 'single' ? ['zqUma'] : PEOPLE;
  return [...people, ...(isFiltered ? ['zqOut'] : [])].flatMap((who, person) =>
    (layout === 'parts' ? NIGHTS : ['']).flatMap((night) =>
      walk(layout === 'single' ? 4 * STEPS : STEPS, 4).flatMap((level, t) => {
        const isOdd = t > 3 && t < STEPS - 4 && next() < 0.1;
        if (isOdd && t % 3 === 0 && !layout.startsWith('series')) return [];
        const label = levelEdit === 'cut' ? level + 0.777777 : LEVELS[level];
        const odd = { merged: 'zqmerged', missing: 'zqrefused', dropped: t % 2 ? 'zqevent' : '' }[levelEdit] ?? '';
        return {
          ...{ who, night, t, times: TIMES[time][0](t), y: isOdd ? odd : label },
          columns: {
            ...{ x: isOdd && t % 2 ? '' : (below(4000) - 2000) / 1000, dose: 1 + below(9), wind: below(7) },
            meal: isOdd && levelEdit === 'dropped' && t % 2 ? 'zqsnack' : ['none', 'light', 'full'][below(3)],
            arm: who === 'zqOut' ? 'zqarm' : ['drug', 'placebo'][person % 2],
            ...{ zqname: `zq ${who} Smith`, zqage: 777770 + person, zqsite: who === 'zqOut' ? 'zqaway' : 'zqhome' },
          },
        };
      }),
    ),
  );
}

function tableOf(chosen): [object[], object] {
  const { layout, time } = chosen;
  const rows = rowsOf(chosen);
  const own = (who) => rows.filter((row) => row.who === who);
  if (layout === 'series-in-columns') {
    const wide = range(STEPS, 0).map((t) => ({
      ...{ date: dayAt(t), ...own(PEOPLE[0])[t].columns, meal: ['none', 'light', 'full'][t % 3] },
      ...Object.fromEntries(PEOPLE.map((who) => [who, own(who)[t].y])),
    }));
    return [wide, { layout, wideColumns: PEOPLE, time: 'date' }];
  }
  if (layout === 'series-in-rows') {
    const wide = [...new Set(rows.map(({ who }) => who))].map((who) => ({
      ...{ who, ...own(who)[0].columns },
      ...Object.fromEntries(own(who).map(({ t, y }) => [`week${t + 1}`, y])),
    }));
    return [wide, { layout, series: 'who', wideColumns: range(STEPS).map((t) => `week${t}`) }];
  }
  const long = rows.map(({ who, night, times, y, columns }) => ({ who, zqnight: night, ...times, y, ...columns }));
  const index = { series: layout === 'single' ? null : 'who', seriesParts: layout === 'parts' ? ['zqnight'] : [] };
  return [long, { layout: 'long', response: 'y', ...index, ...TIMES[time][1] }];
}

/** A file, and how it is read. */
export function studyOf(chosen) {
  const [records, roles] = tableOf(chosen);
  const names = Object.keys(records[0]);
  const cells = [['zq: a title line'], [], names, ...records.map((record) => names.map((name) => record[name]))];
  // The made workbooks have one letter for a column.
  const isWorkbook = chosen.isWorkbook && names.length <= 26;
  const content = isWorkbook
    ? workbook({ zqdata: cells, zqkey: [['zqcode', 'zqperson'], ...PEOPLE.map((who, i) => [i, who])] })
    : cells.map((row) => row.map((cell) => `"${cell}"`).join()).join('\n');
  const edits = {
    merged: { rename: [{ from: 'zqmerged', to: 'high' }] },
    missing: { missingLevels: ['zqrefused'] },
    dropped: { drop: ['zqevent'] },
  };
  const series = {
    ...roles,
    ...(chosen.levelEdit === 'cut' ? { cuts: [1, 2, 3] } : { levels: LEVELS, ...edits[chosen.levelEdit] }),
    where: chosen.isFiltered ? [{ column: 'zqsite', values: ['zqhome'] }] : [],
    made: [...chosen.made.map(([recipe]) => recipe), { kind: 'log', column: 'zqage' }],
  };
  return { content, table: { skip: 2, header: true, ...(isWorkbook && { sheet: 'zqdata' }) }, series };
}

/** The analysis of a study that has been read, with choices left over from earlier models. */
export function choicesOf(chosen, { covariates: offered, seriesNames }) {
  const { layout, rivals, groups, hasFuture } = chosen;
  const isOffered = (name) => offered.some((each) => each.name === name);
  const named = chosen.covariates.map((name) => (name === 'time' ? offered.find(({ isTime }) => isTime)?.name : name));
  const covariates = [...named, ...chosen.made.flatMap(([, names]) => names)].filter(isOffered);
  const references = Object.entries({ who: 'zqLou', meal: 'light' }).filter(([name]) => covariates.includes(name));
  const model = {
    covariates,
    ...chosen.terms,
    ...(references.length > 0 && { references: Object.fromEntries(references) }),
  };
  const rival = { covariates: ['wind'] };
  const isPart = layout === 'parts' && hasFuture;
  const future = {
    x: [1, null, -1],
    meal: offered.find(({ name }) => name === 'meal')?.categories.slice(0, 1) ?? [],
    who: ['zqXia'],
    wind: [3],
    zqage: [777777],
  };
  const ofGroups = { arm: { by: 'arm' }, who: { by: 'who', against: 'zqAnn' } }[groups];
  return {
    ...QUICK,
    model,
    view: groups === 'guessed' && layout !== 'single' && layout !== 'series-in-columns' ? 'groups' : 'fit',
    groups: ofGroups && isOffered(ofGroups.by) ? ofGroups : {},
    fit: { cluster: seriesNames.length > 1 && hasFuture },
    chain: { at: { who: 'zqBen', zqname: 'zq zqBen Smith' } },
    effects: hasFuture ? { predictor: 'who', to: 'zqEve' } : { predictor: 'log(zqage)' },
    compare:
      rivals === 'ladder' && covariates.length < 2 ? {} : { models: [model, ...(rivals === 'compare' ? [rival] : [])] },
    backtest: { ...QUICK.backtest, ...(rivals === 'backtest' && { models: [rival] }) },
    forecast: {
      ...{ ...QUICK.forecast, horizon: 3, holdout: chosen.holdout },
      ...(layout !== 'single' && { series: isPart ? 'zqXia / zqnightA' : 'zqXia' }),
      ...(hasFuture && { future }),
      ...(rivals === 'second' && { secondModel: rival }),
    },
  };
}
