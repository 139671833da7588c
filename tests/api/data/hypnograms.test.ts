import { describe, expect, test } from 'vitest';
import { type Annotation, compumedicsFile, edfFile, nsrrFile } from './binary-files';
import { cellsOf, lines, read, tableOf } from './support';

const rowsOf = async (...input: Parameters<typeof cellsOf>) => (await cellsOf(...input)).join(' ');
const stagesOf = async (file: string | Uint8Array) =>
  (await cellsOf(file))
    .slice(1)
    .map((cells) => cells[2])
    .join();

describe('EDF+', () => {
  const night: Annotation[][] = [
    [
      [0, 60, 'Sleep stage W'],
      [12.5, null, 'Lights off', 'Tür zu'],
    ],
    [],
    [
      [60, 30, 'Sleep stage 4'],
      [90, 30, 'Movement time'],
      [150, 30, 'Sleep stage R'],
      [180, 17, 'Sleep stage ?'],
    ],
  ];

  test.each([{}, { bdf: true }, { count: -1 }])(
    'stages among signals and other events become epochs: %j',
    async (form) => {
      expect(await rowsOf(edfFile(night, form))).toBe(
        'onset,duration,stage 0,30,W 30,30,W 60,30,N4 90,30, 120,30, 150,30,REM 180,30,',
      );
    },
  );

  test('the other events are a second table', async () => {
    expect((await tableOf(edfFile(night))).sheets).toEqual(['Sleep stages', 'All annotations']);
    expect(await rowsOf(edfFile(night), { sheet: 'All annotations' })).toMatch(
      /^onset,duration,annotation 0,60,Sleep stage W 12.5,,Lights off 12.5,,Tür zu 60,30,Sleep stage 4 /,
    );
  });

  test('the spellings of stages, each lasting until the next', async () => {
    const labels = [
      'Wake',
      'Sleep_stage_N1',
      'Stage 2',
      'NREM3',
      'REM',
      'Stage - No Stage',
      'SLEEP-S2',
      'Sleep stage QS',
    ];
    const marks = labels.map((label, i): Annotation => [30 * i, null, label]);
    expect(await stagesOf(edfFile([[...marks, [31, null, '2']]]))).toBe('W,N1,N2,N3,REM,,N2,QS');
  });

  test('epochs of 20 s', async () => {
    const file = edfFile([
      [
        [0, 40, 'Sleep stage 1'],
        [40, 60, 'Sleep stage 2'],
        [100, 20, 'Sleep stage W'],
      ],
    ]);
    expect(await stagesOf(file)).toBe('N1,N1,N2,N2,N2,W');
  });

  test('marks that are a second early or late keep epochs of 30 s', async () => {
    const marks = [0, 61, 90, 149].map((onset, i): Annotation => [onset, null, i % 2 ? 'N1' : 'W']);
    expect(await stagesOf(edfFile([marks]))).toBe('W,W,N1,W,W,N1');
  });

  test('stages that overlap are left as stays, with a warning', async () => {
    const { rows, notices } = await tableOf(
      edfFile([
        [
          [0, 90, 'Sleep stage W'],
          [30, 30, 'Sleep stage 1'],
        ],
      ]),
    );
    expect([rows, notices[0].code, notices[0].severity]).toEqual([2, 'uneven-stages', 'warning']);
  });

  test.each([
    [/signals but no annotations.*second file/, edfFile([[]], { label: 'EOG' })],
    [/EDF file is damaged or incomplete: it holds less than it declares/, edfFile(night, { count: 4 })],
    [
      /more than 5 million rows/,
      edfFile([
        [
          [0, 30, 'Sleep stage W'],
          [30, 3e12, 'Sleep stage 1'],
        ],
      ]),
    ],
  ])('%s', (message, file) => expect(tableOf(file)).rejects.toThrow(message));
});

describe('XML', () => {
  test('Compumedics has a code for each epoch, and an unknown one is kept', async () => {
    const file = compumedicsFile([0, 0, 1, 2, 3, 4, 5, 6, 9, 8]);
    expect(await stagesOf(file)).toBe('W,W,N1,N2,N3,N4,REM,,,8');
    expect(await stagesOf(Buffer.from(`\ufeff${file}`, 'utf16le'))).toBe('W,W,N1,N2,N3,N4,REM,,,8');
  });

  test('the NSRR has stays among other events', async () => {
    const file = nsrrFile([
      ['', 'Recording Start Time', 0, 240],
      ['Respiratory|Respiratory', 'Hypopnea|Hypopnea', 70.2, 11],
      ['Stages|Stages', 'Wake|0', 0, 60],
      ['Stages|Stages', 'Stage 2 sleep|2', 60, 60],
      ['Stages|Stages', 'Unscored|9', 120, 60],
      ['Stages|Stages', 'REM sleep|5', 180, 60],
    ]);
    expect(await stagesOf(file)).toBe('W,W,N2,N2,,,REM,REM');
    expect((await tableOf(file)).columns[2].declared).toEqual({ levels: ['W', 'REM', 'N2'] });
  });

  const TERMS = ['SDO:WakeState', 'SDO:RapidEyeMovementSleep', 'SDO:NonRapidEyeMovementSleep-N1', 'SRO:Stage34Sleep'];

  test.each(['', 'Stages'])("the NSRR's ontology names stages, of the type %j", async (type) => {
    const file = nsrrFile([['', 'SDO:Arousal', 40, 5], ...TERMS.map((term, i) => [type, term, 30 * i, 30])]);
    expect(await stagesOf(file)).toBe('W,REM,N1,N3');
  });

  test('its names are in order of depth in a table too', async () => {
    expect((await read(lines('stage', ...TERMS.toSorted(), ...TERMS))).labels).toEqual(TERMS);
  });

  test.each([
    [/holds no sleep stages/, compumedicsFile([])],
    [/the length of an epoch is lacking/, compumedicsFile([0, 1], '')],
    [/damaged or incomplete.*line 3/, compumedicsFile([0, 1]).slice(0, -25)],
  ])('%s', (message, file) => expect(tableOf(file)).rejects.toThrow(message));
});
