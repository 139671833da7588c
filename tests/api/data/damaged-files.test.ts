import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../wasm/errors';
import { readSeries } from '../../../web/data';
import { Output } from '../../../web/data/table/packed/output';
import { unpack } from '../../../web/data/table/packed/unpack';
import { compumedicsFile, edfFile, fixture, rDataFrame, rdsFile, rSequence, spssFile } from './binary-files';
import { cellsOf, range, tableOf } from './support';
import { workbook, workbookParts } from './workbook';

describe('packed files', () => {
  const rows = range(40_000).map((t) => `${t % 101},${'ab'.repeat((t * t) % 7)}`);
  const long = ['t,y', ...rows, 'z'.repeat(3000), ''].join('\n');
  const packed = { gzip: gzipSync(long), bzip2: fixture('long.csv.bz2'), xz: fixture('long.csv.xz') };

  test.each(['gzip', 'bzip2', 'xz'] as const)(
    '%s in several blocks, and twice in a row, with padding',
    async (packing) => {
      const twice = await unpack(Buffer.concat([packed[packing], packed[packing], Buffer.alloc(512)]), packing);
      expect(Buffer.from(twice).equals(Buffer.from(long + long))).toBe(true);
    },
  );

  test.each(['gzip', 'bzip2', 'xz'] as const)('%s that is cut off anywhere is refused', async (packing) => {
    const { length } = packed[packing];
    for (const end of [...range(12).map((lost) => length - lost), ...range(9).map((i) => (i * length) / 10)]) {
      await expect(unpack(packed[packing].subarray(0, end), packing)).rejects.toThrow(/ends early|holds less/);
    }
  });

  test('a packed CSV file is read', async () => {
    expect((await cellsOf(gzipSync('t,y\n1,low\n2,high\n'))).join(' ')).toBe('t,y 1,low 2,high');
  });

  test.each(['diary-3-gzip.rds', 'diary-3-bzip2.rds', 'diary-3-xz.rds'])(
    'no flipped bit changes %s silently',
    async (name) => {
      const right = await cellsOf(fixture(name));
      for (let position = 10; position < fixture(name).length; position++) {
        const bytes = fixture(name);
        bytes[position] ^= 1 << (position % 8);
        const found = await cellsOf(bytes).catch((error) => error);
        if (!(found instanceof InputError)) expect(found).toEqual(right);
      }
    },
  );
});

describe('limits', () => {
  test('unpacking stops at 200 MB', () =>
    expect(() => new Output().append(new Uint8Array(200e6 + 1))).toThrow('over 200 MB'));

  test.each([
    ['gzip', gzipSync(Buffer.alloc(3e6))],
    ['bzip2', fixture('zeros.bz2')],
    ['xz', fixture('zeros.xz')],
  ] as const)('a bomb in %s takes no more than its limit', async (packing, zeros) => {
    const output = new Output(1e6);
    await expect(unpack(zeros, packing, output)).rejects.toThrow('over 1 MB');
    expect(output.length).toBeLessThanOrEqual(1e6);
  });

  test.each([
    [/more than 5 million rows/, spssFile(['a', 'b'], [1, 2], { cases: 2e9 })],
    [/holds less than it declares/, rdsFile(14, 2e9)],
    [/holds less than it declares/, rdsFile(19, -1, 1000, 0)],
    [/limit/, rdsFile(rSequence(1e15))],
    [/unfolds to more than 25 million cells/, rDataFrame(Array(19).fill(rSequence(5e6)))],
    [/more than 20,000 columns/, rDataFrame(Array(20_001).fill(rSequence(1)))],
    [/more than 5 million rows/, fixture('rows.parquet')],
    [/Unpacked, the file is 202 MB/, fixture('text.parquet')],
    [/stores more than 8 million cells/, workbook({ Data: `<row>${'<c s="1"/>'.repeat(8e6 + 1)}</row>` })],
    [/too deeply nested/, rdsFile(...Array(5000).fill([19, 1]).flat(), 254)],
  ])('%s', (message, file) => expect(tableOf(file)).rejects.toThrow(message));

  test("XML's own entities are not expanded", async () => {
    const xml = compumedicsFile(['&a;', 0]).replace('<EpochLength>', '<!ENTITY a "1"><EpochLength>');
    expect((await cellsOf(xml))[1][2]).toBe('&a;');
  });
});

describe('the cause of damage is named', () => {
  test.each([
    ['diary-snappy.parquet', 3000, /Parquet file .*: it ends early/],
    ['trial-5.xpt', 700, /SAS transport file .*: it holds less than it declares/],
    ['trial-5.xpt', 2000, /SAS transport file .*: its last row breaks off/],
  ])('%s cut after %i bytes', (name, end, message) =>
    expect(tableOf(fixture(name).subarray(0, end))).rejects.toThrow(message),
  );

  test('a run of two billion values in a Parquet page takes no memory', async () => {
    // The page holds the runs "40 times 0" and "40 times 1" and "40 times 2", of two bits each.
    const bytes = fixture('runs.parquet');
    bytes.set([0xfe, 0xff, 0xff, 0xff, 0x0f, 3], bytes.indexOf(Buffer.from([80, 0, 80, 1, 80, 2])));
    await expect(tableOf(bytes)).rejects.toThrow('a cell refers to a value that is not stored');
  });
});

describe('mutations', () => {
  const parts = workbookParts(
    { Data: [['day', 'y'], [{ days: 45000, format: 'd.m.yy' }, 'low'], [{ days: 45001 }], [3, { xml: '><f>A1</f>' }]] },
    { merges: ['B2:B3'] },
  );
  const SHEET = 'xl/worksheets/s0.xml';
  const samples: [name: string, bytes: Uint8Array, wrap?: (bytes: Uint8Array) => Uint8Array][] = [
    ...[
      'diary-none.sav',
      'diary.zsav',
      'survey.sav',
      'diary-8.dta',
      'panel-13.dta',
      'diary-15.dta',
      'diary-ascii.rda',
      'trial-5.xpt',
      'narrow.xpt',
      'diary-none.parquet',
      'diary-zstd.parquet',
      'types.parquet',
    ].map((name): [string, Uint8Array] => [name, fixture(name)]),
    ...['classes.rds', 'survey.rds', 'workspace.rda'].map((name): [string, Uint8Array] => [
      name,
      gunzipSync(fixture(name)),
    ]),
    [
      'EDF+',
      edfFile([
        [[0, 60, 'Sleep stage W']],
        [
          [60, 30, 'Sleep stage 2'],
          [70, null, 'Arousal'],
        ],
      ]),
    ],
    ['XML', Buffer.from(compumedicsFile([0, 1, 2, 5]))],
    ['a sheet', parts[SHEET], (sheet) => zipSync({ ...parts, [SHEET]: sheet }, { level: 0 })],
  ];
  // Sizes go wrong at the extremes of a byte, and text at its digits.
  const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255, 48, 57), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 4 });

  test.each(samples.map(([name, bytes, wrap = (same) => same]) => [name, bytes, wrap] as const))(
    'of %s give a table or a clear error',
    async (name, original, wrap) => {
      const outcomes = new Set<string>();
      const property = fc.asyncProperty(edits, fc.nat(5 * original.length), async (changes, length) => {
        const bytes = Uint8Array.from(original);
        for (const [position, value] of changes) bytes[position % bytes.length] = value;
        const table = await tableOf(wrap(bytes.subarray(0, length))).catch((error) => error);
        outcomes.add(table instanceof Error ? 'error' : 'table');
        if (table instanceof Error) {
          expect(table).toBeInstanceOf(InputError);
          // A fault of our own readers would be passed off as damage. The packages throw what they like.
          if (!/parquet|sheet/.test(name)) expect(table.cause).not.toBeInstanceOf(TypeError);
          expect(table.message).not.toMatch(/undefined|NaN/);
          return;
        }
        for (const { codes, values } of table.columns) {
          expect(codes).toHaveLength(table.rows);
          expect(values.some((cell) => /undefined|NaN/.test(cell))).toBe(false);
        }
        const { summary, dataset } = readSeries(table);
        expect(dataset === null).toBe(summary.problem !== null);
      });
      await fc.assert(property, { seed: 17, numRuns: 150, unbiased: true });
      expect(outcomes.size).toBe(2);
    },
  );
});
