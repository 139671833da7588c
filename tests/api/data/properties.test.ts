import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../wasm/errors';
import { readSeries, toSeriesData } from '../../../web/data';
import { encodeAs, expectAccounted, file, range, read, tableOf } from './support';
import { workbook } from './workbook';

const SEED = 4;
const DAY = 86_400_000;

const SCALES = [
  ['1', '2', '3', '10'],
  ['very low', 'low', 'high', 'very high'],
  ['faible', 'modéré', 'élevé', 'très élevé'],
  ['0', '1-5', '6-10', '11+'],
  ['1, "calm"', '2; fresh', '3 | strong', '4 gale'],
];

const SPELLINGS: ((year: string, month: string, day: string) => string)[] = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${Number(m)}/${Number(d)}/${y}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${y}-${m}-${d} 06:00:00`,
];

const ENCODERS: ((text: string) => Uint8Array)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => encodeAs(text, 'windows-1252'),
];

const observation = fc.record({
  rank: fc.option(fc.nat(3), { freq: 12 }),
  skipsDay: fc.nat(9).map((n) => n === 0),
  thousandths: fc.integer({ min: -5_000_000, max: 5_000_000 }),
  shouts: fc.boolean(),
});

const dialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|', ' '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  title: fc.constantFrom([], ['Daily records of the station', ''], ['# exported, unchecked']),
  missing: fc.constantFrom('', 'NA', 'null', '.'),
  encode: fc.constantFrom(...ENCODERS),
  spell: fc.constantFrom(...SPELLINGS),
  ...Object.fromEntries(
    ['header', 'quoteAll', 'comma', 'groups', 'pad', 'trail', 'rowNames', 'reversed'].map((key) => [key, fc.boolean()]),
  ),
}) as fc.Arbitrary<Dialect>;

interface Dialect extends Record<
  'header' | 'quoteAll' | 'comma' | 'groups' | 'pad' | 'trail' | 'rowNames' | 'reversed',
  boolean
> {
  separator: string;
  lineEnd: string;
  title: string[];
  missing: string;
  encode: (typeof ENCODERS)[0];
  spell: (typeof SPELLINGS)[0];
}

function write(rows: { day: string; label: string | null; x: number }[], style: Dialect) {
  const { separator } = style;
  const number = new Intl.NumberFormat(style.comma ? 'de' : 'en', { useGrouping: style.groups });
  const quoted = (cell: string) =>
    style.quoteAll || cell.includes(separator) || cell.includes('"') || (cell === '' && separator === ' ')
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const line = (cells: string[]) =>
    cells.map(quoted).join(style.pad ? `${separator} ` : separator) + (style.trail ? separator : '');
  const body = (style.reversed ? rows.toReversed() : rows).map(({ day, label, x }, i) => {
    const [year, month, date] = day.split('-');
    const name = style.rowNames && style.header ? [String(i + 1)] : [];
    return line([...name, style.spell(year, month, date), label ?? style.missing, number.format(x)]);
  });
  return style.encode(
    [...style.title, ...(style.header ? [line(['date', 'level', 'x'])] : []), ...body].join(style.lineEnd),
  );
}

test('a random table in a random dialect is read back', async () => {
  const observations = fc.array(observation, { minLength: 20, maxLength: 60 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SCALES), observations, dialect, async (levels, drawn, style) => {
      // The opening rows hold every level twice, and a number that shows the decimal mark.
      const opening = range(8).map((i) => ({ rank: i % 4, skipsDay: false, thousandths: 250 * i, shouts: false }));
      let step = 0;
      const rows = [...opening, ...drawn].map(({ rank, skipsDay, thousandths, shouts }) => {
        step += skipsDay ? 2 : 1;
        const label = rank === null ? null : shouts ? levels[rank].toUpperCase() : levels[rank];
        const day = new Date(Date.UTC(2023, 11, 10) + step * DAY).toISOString().slice(0, 10);
        return { step, day, rank, label, x: thousandths / 1000 };
      });
      const found = await read(write(rows, style), { response: style.header ? 'level' : '2' });
      expect(found.problem).toBeNull();
      expect([...found.dataset.ranks]).toEqual(rows.map(({ rank }) => (rank ?? -1) + 1));
      expect(found.labels.map((label) => label.toLowerCase())).toEqual(levels);
      expect(found.steps).toEqual(rows.map((row) => row.step));
      expect(found.times.map((time) => time.slice(0, 10))).toEqual(rows.map(({ day }) => day));
      expect(found.covariate(style.header ? 'x' : '3')).toEqual(rows.map(({ x }) => x));
    }),
    { seed: SEED, numRuns: 200 },
  );
});

test('arbitrary bytes give a table or a clear error, and every row is accounted for', async () => {
  const pieces = [
    ...',;\t \n\n\n\r"#-.:/0129aé',
    'NA',
    'id',
    'time',
    'year',
    'month',
    'low',
    '2021',
    '2021-01-31',
    '12:30',
    '[1] ',
  ];
  const soup = fc
    .array(fc.constantFrom(...pieces), { maxLength: 80, size: 'max' })
    .map((list) => Buffer.from(list.join('')));
  const samples = [
    Buffer.from(file('id,date,y,x', 12, (y, i) => `${i >> 2},2021-01-1${i % 4},${y},${i / 4}`)),
    Buffer.from(file('id,2001,2002,2003', 6, (_, i) => `s${i},${i % 2},${i % 3},1`)),
    workbook({
      Data: [
        ['t', 'y'],
        [1, 'low'],
        [2, 'high'],
      ],
    }),
  ];
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 }))
    .map(([sample, changes]) => {
      const bytes = Uint8Array.from(sample);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      return bytes;
    });

  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 300, size: 'max' }), soup, damaged), async (bytes) => {
      try {
        const { summary, dataset } = readSeries(await tableOf(bytes));
        if (!dataset) throw new InputError(summary.problem!.message);
        expectAccounted(summary.tally!);
        expect(summary.notices.map(({ text }) => text).join()).not.toMatch(/undefined|NaN/);
        toSeriesData(
          dataset,
          summary.covariates.map(({ name }) => name),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^\p{Lu}.{20,}\.$/su);
        expect(error.message).not.toMatch(/undefined|NaN/);
      }
    }),
    { seed: SEED, numRuns: 600 },
  );
});
