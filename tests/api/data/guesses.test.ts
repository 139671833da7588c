// Simulated files of many fields, whose names and labels no list of words foresees.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSeries } from '../../../web/data';
import { csv, dayAt, draws, lines, range, read, readNamed, secondAt, tableOf } from './support';

const eitherWay = (labels: string[]) => [labels.join(), labels.toReversed().join()];
const TAIVAS = ['selkeä', 'melko selkeä', 'puolipilvinen', 'pilvinen', 'harmaa'];

type Draws = ReturnType<typeof draws>;
const panel = (d: Draws, people: number, visits: number, row: (id: number, t: number, level: number) => unknown[]) =>
  range(people).flatMap((id) => d.walk(visits, 5).map((level, t) => row(id, t, level)));
const shuffled = <Row>(d: Draws, rows: Row[]) =>
  rows
    .map((row) => ({ row, key: d.next() }))
    .sort((a, b) => a.key - b.key)
    .map(({ row }) => row);

const FILES: Record<string, [expected: object, make: (d: Draws) => string]> = {
  'air quality with colours, pollutants and an index': [
    {
      response: 'ocena',
      time: 'kiedy',
      series: 'gdzie',
      levels: ['bardzo dobry', 'dobry', 'umiarkowany', 'dostateczny', 'zły'],
    },
    (d) => {
      const pollutant = d.hop(600, 4, 0.8);
      const colours = ['#57b108', '#b0dd10', '#ffd911', '#e58100', '#e50000'];
      const labels = ['bardzo dobry', 'dobry', 'umiarkowany', 'dostateczny', 'zły'];
      return csv(
        'kolor,czynnik,gdzie,kiedy,wartosc,ocena',
        panel(d, 3, 200, (id, t, k) => [
          colours[k],
          ['O3', 'NO2', 'PM10', 'SO2'][pollutant[200 * id - 200 + t]],
          ['Łódź', 'Gdańsk', 'Opole'][id - 1],
          dayAt(t),
          30 * k + d.below(30),
          labels[k],
        ]),
      );
    },
  ],
  'herds, sorted by the time': [
    { response: 'kreupel', time: 'ronde', series: 'koe' },
    (d) =>
      csv(
        'ronde,koe,ras,kreupel',
        panel(d, 30, 12, (id, t, k) => [t + 1, 100 + id, id % 4, k + 1]).sort((a, b) => Number(a[0]) - Number(b[0])),
      ),
  ],
  'pupils, shuffled': [
    { response: 'arvosana', time: 'jakso', series: 'oppilas' },
    (d) =>
      csv(
        'arvosana,oppilas,jakso',
        shuffled(
          d,
          panel(d, 40, 10, (id, t, k) => [k + 4, id, t + 1]),
        ),
      ),
  ],
  'patients with a row number, traits and uneven visits': [
    { response: 'evre', time: 'sure', series: 'hasta' },
    (d) => {
      let row = 0;
      return csv(
        'sira,hasta,merkez,sure,evre',
        panel(d, 50, 6, (id, t, k) => [++row, id, id % 5, (3 * t + 2 * d.next()).toFixed(2), k]),
      );
    },
  ],
  'plots within fields': [
    { response: 'rouille', time: 'passage', series: 'champ', seriesParts: ['rang'] },
    (d) =>
      csv(
        'champ,rang,passage,rouille',
        panel(d, 12, 30, (id, t, k) => ['NSE'[Math.floor((id - 1) / 4)], 'abcd'[id % 4], t + 1, k]),
      ),
  ],
  'one river, with weekdays and a counter': [
    { response: 'حالة', time: 'رقم', series: null },
    (d) =>
      csv(
        'رقم,يوم,حالة',
        d.walk(200, 4, 0.7).map((k, t) => [t + 1, (t % 7) + 1, k]),
      ),
  ],
  'hours within days, which are no series': [
    { response: 'ruuhka', time: 'hetki', series: null },
    (d) =>
      csv(
        'hetki,pv,klo,ruuhka',
        d.walk(240, 4, 0.7).map((k, t) => [secondAt(3600 * t), Math.floor(t / 24), t % 24, k]),
      ),
  ],
  'a name that persists beside a scale': [
    { response: 'taivas', time: 'pvm' },
    (d) => {
      const wind = d.hop(400, 5, 0.7);
      return csv(
        'pvm,mittaaja,taivas',
        d.walk(400, 5).map((k, t) => [dayAt(t), ['Aho', 'Eskola', 'Ilves', 'Oja', 'Urpo'][wind[t]], TAIVAS[k]]),
      );
    },
  ],
  'a trait with the name of a response': [
    { response: 'kipu', series: 'id' },
    (d) =>
      csv(
        'id,week,grade,kipu',
        panel(d, 20, 6, (id, t, k) => [id, t, ['low', 'medium', 'high'][id % 3], k]),
      ),
  ],
  'years and months': [
    { time: 'vuosi', timeParts: ['kk'], series: null },
    (d) =>
      csv(
        'vuosi,kk,taso',
        d.walk(120, 4).map((k, t) => [2000 + Math.floor(t / 12), 1 + (t % 12), k]),
      ),
  ],
  'a log of many people at any time': [
    { time: 'wann', series: 'wer', response: 'laune' },
    (d) => {
      const rows = panel(d, 12, 50, (id, t, k) => [
        secondAt(7200 * t + d.below(7000)),
        `u${'abcdefghijklm'[id]}`,
        'xyz'[d.below(3)],
        k,
      ]);
      return csv(
        'wann,wer,ort,laune',
        rows.sort((a, b) => String(a[0]).localeCompare(String(b[0]))),
      );
    },
  ],
  'a wide trial with a date of enrolment and a measurement': [
    { layout: 'series-in-rows', response: 'edss', series: 'pid' },
    (d) =>
      csv(
        'pid,enrolled,site,age,bmi_v0,bmi_v1,bmi_v2,edss_v0,edss_v1,edss_v2',
        range(40).map((id) => [
          id,
          dayAt(d.below(99)),
          'NS'[id % 2],
          30 + d.below(40),
          ...range(3).map(() => (20 + 9 * d.next()).toFixed(2)),
          ...d.walk(3, 4),
        ]),
      ),
  ],
  'a scale with one word that it does not know': [
    { levels: ['Baseline', 'Low', 'Medium', 'High'] },
    (d) =>
      csv(
        'intensity',
        d.walk(200, 4).map((k) => [['Baseline', 'Low', 'Medium', 'High'][k]]),
      ),
  ],
  'depths within sites, with no time and few values': [
    { response: 'grado', series: 'sitio' },
    (d) =>
      csv(
        'grado,sitio,hondura',
        panel(d, 18, 30, (id, _, k) => [
          d.next() < 0.6 ? '' : k,
          `en ${'abcdef'[Math.floor((id - 1) / 3)]}`,
          ['alta', 'media', 'baja'][(id - 1) % 3],
        ]),
      ),
  ],
  'codes before their labels': [
    { response: 'nimi', levels: TAIVAS },
    (d) =>
      csv(
        'koodi,nimi',
        d.walk(100, 5).map((k) => [k + 1, TAIVAS[k]]),
      ),
  ],
  'bouts of behaviour in minutes': [
    { response: 'gedrag', time: 'vanaf', stayLength: 'hoelang', stayUnit: 'minute' },
    (d) => {
      let end = 0;
      return csv(
        'vanaf,hoelang,gedrag',
        d.walk(60, 4, 0).map((k) => {
          const minutes = 1 + d.below(6);
          return [secondAt(60 * ((end += minutes) - minutes)), minutes, ['liggen', 'staan', 'lopen', 'rennen'][k]];
        }),
      );
    },
  ],
  'states of machines, from and to': [
    { response: 'tila', time: 'alku', stayEnd: 'loppu', series: 'kone' },
    (d) =>
      csv(
        'kone,alku,loppu,tila',
        ['K', 'L'].flatMap((id) => {
          let end = 0;
          return d.walk(30, 4, 0.1).map((k) => [id, end, (end += 1 + d.below(9)), k]);
        }),
      ),
  ],
  'a trial with labelled visits': [
    { response: 'dolor', time: 'cita', series: 'ficha' },
    (d) =>
      csv(
        'ficha,cita,dolor',
        panel(d, 15, 4, (id, t, k) => [`F-${id}`, ['Inicio', 'Semana 2', 'Semana 4', 'Semana 6'][t], k]),
      ),
  ],
  'epochs with other events between them': [
    { response: 'wat', drop: ['snurk'], stayLength: undefined },
    (d) =>
      csv(
        'toen,lang,wat',
        d
          .walk(120, 4)
          .flatMap((k, t) => [
            [secondAt(30 * t), 30, `diep ${k}`],
            ...(t % 9 === 4 ? [[secondAt(30 * t + d.below(25)), 1 + d.below(9), 'snurk']] : []),
          ]),
      ),
  ],
};

describe('the roles', () => {
  test.each(Object.entries(FILES))('%s', async (_, [expected, make]) => {
    for (const seed of [11, 22, 33, 44, 55]) {
      const { options, problem } = await read(make(draws(seed)));
      expect(problem).toBeNull();
      expect({ stayLength: undefined, ...options }, `seed ${seed}`).toMatchObject(expected);
    }
  });

  test('of a long table are found from a sample, although no two of its rows there share a time', async () => {
    const d = draws(3);
    const { options } = await read(
      csv(
        'kuka,hetki,arvo',
        panel(d, 2, 30_000, (id, t, k) => [id, t, k]),
      ),
    );
    expect(options).toMatchObject({ series: 'kuka', time: 'hetki', response: 'arvo' });
  });

  /** Two sites, each at four depths for 40 weeks, with most values missing. */
  const samples = () => {
    const { next, walk } = draws(8);
    return ['north', 'south'].flatMap((site) =>
      [0, 20, 40, 60].flatMap((depth) => walk(40, 5).map((y, t) => [site, depth, next() < 0.7 ? '' : y, t + 1])),
    );
  };

  test('a column that keeps a timetable is not the response', async () => {
    const rows = samples().map((row) => row.slice(0, 3));
    expect((await read(csv('aa,bb,cc', rows))).options.response).toBe('cc');
  });

  test('weeks that start again in each part of a series are its time', async () => {
    const { options } = await read(csv('site,depth,y,week', samples()));
    expect(options).toMatchObject({ response: 'y', time: 'week', series: 'site', seriesParts: ['depth'] });
  });

  test('do not depend on the names or the order of the columns', async () => {
    const names = fc.uniqueArray(fc.stringMatching(/^[bcfgjkqvxz]{6}$/), { minLength: 4, maxLength: 4 });
    const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    await fc.assert(
      fc.asyncProperty(names, order, fc.integer({ min: 1, max: 1e6 }), async (name, places, seed) => {
        const d = draws(seed);
        const rows = panel(d, 5 + d.below(20), 8 + d.below(20), (id, t, k) => [id, t + 1, k, id % 3]);
        const { options } = await read(
          csv(
            places.map((i) => name[i]).join(),
            rows.map((row) => places.map((i) => row[i])),
          ),
        );
        expect([options.series, options.time, options.response]).toEqual(name.slice(0, 3));
      }),
      { seed: 17, numRuns: 60 },
    );
  });

  test.each([
    ['epochs of one length', 'onset,duration,stage', (i) => `${30 * i},30,${i % 3}`],
    ['epochs with their ends', 'start,end,stage', (i) => `${i},${i + 1},${i >> 3}`],
    [
      'months with their days',
      'month,days,stage',
      (i) => `${2020 + Math.floor(i / 12)}-${(i % 12) + 1},${new Date(2020, i + 1, 0).getDate()},${i >> 3}`,
    ],
    ['a restless series', 'x,stage', (i) => `${i % 7},${i % 3}`],
  ])('are no stays in %s', async (_, header, row) => {
    const { tally, codes, asked } = await read(lines(header, ...range(24, 0).map(row)), { response: 'stage' });
    expect([tally!.observed, [...codes, ...asked].includes('rows-are-stays')]).toEqual([24, false]);
  });

  test.each([
    ['onset,duration,stage', (i) => `${30 * i * i},${30 * (2 * i + 1)},${i % 3}`, 'onset', 24 ** 2],
    ['Start,EndTime,stage', (i) => `${i * i},${(i + 1) ** 2},${i % 3}`, 'Start', 24 ** 2],
    ['stage,length_s', (i) => `${i % 3},${30 * (1 + (i % 4))}`, undefined, 60],
  ])('are offered as stays where only named columns count: %s', async (header, row, time, steps) => {
    const text = lines(header, ...range(24, 0).map(row));
    const { notices, answers } = await readNamed(text, { response: 'stage', time });
    // Without a named time, rows are consecutive and nothing is asked.
    const change = time ? answers[0] : notices.find(({ code }) => code === 'rows-are-stays')!.fix!.change;
    expect((await readNamed(text, { response: 'stage', time, ...change })).y).toHaveLength(steps);
  });
});

describe('the order of unknown labels', () => {
  const column = (labels: string[], seed = 7, length = 300) =>
    csv(
      'y',
      draws(seed)
        .walk(length, labels.length)
        .map((k) => [labels[k]]),
    );

  test('follows an index beside them, and a label without one is missing', async () => {
    const d = draws(9);
    const rows = d
      .hop(200, 5, 0)
      .map((k, t) => (t % 20 === 3 ? ['ei arviota', ''] : [TAIVAS[k], 20 * k + d.below(20)]));
    const { labels, said, missingValues } = await read(csv('y,peitto', rows), { response: 'y' });
    expect([labels, missingValues]).toEqual([TAIVAS, [{ label: 'ei arviota', count: 10 }]]);
    expect(said).toContain('by the numbers beside them in "peitto"');
  });

  test('follows the steps, whatever the labels', async () => {
    const labels = fc.uniqueArray(fc.stringMatching(/^[bcfgjkqvxz]{5}$/), { minLength: 3, maxLength: 14 });
    await fc.assert(
      fc.asyncProperty(labels, fc.integer({ min: 1, max: 1e6 }), async (truth, seed) => {
        const found = await read(column(truth, seed, 1500));
        expect(found.order).toBe('steps');
        expect(eitherWay(truth.filter((label) => found.labels.includes(label)))).toContain(found.labels.join());
      }),
      { seed: 17, numRuns: 40 },
    );
  });

  test('follows the steps where codes only number the alphabet', async () => {
    const rows = draws(4)
      .walk(300, 5)
      .map((k) => [TAIVAS[k], TAIVAS.toSorted().indexOf(TAIVAS[k])]);
    expect(eitherWay(TAIVAS)).toContain((await read(csv('y,code', rows), { response: 'y' })).labels.join());
  });

  test('is not claimed where the labels come at random', async () => {
    expect(
      (
        await read(
          csv(
            'y',
            draws(8)
              .hop(300, 5, 0)
              .map((k) => [TAIVAS[k]]),
          ),
        )
      ).order,
    ).toBe('natural');
  });

  test('is asked where nothing is guessed', async () => {
    const { labels, answers } = await readNamed(column(TAIVAS));
    expect(labels).toEqual(TAIVAS.toSorted());
    expect(eitherWay(TAIVAS)).toContain(answers[0].levels!.join());
  });

  test('sets apart a label that is reached from everywhere', async () => {
    const d = draws(6);
    const text = csv(
      'y',
      d.walk(600, 5).map((k) => [d.next() < 0.05 ? 'ohitettu' : TAIVAS[k]]),
    );
    const [answer] = (await read(text)).answers;
    expect(answer).toEqual({ missingLevels: ['ohitettu'] });
    expect(eitherWay(TAIVAS)).toContain((await read(text, answer)).labels.join());
  });

  test('of the user stays, with a warning where the steps fit another much better', async () => {
    const swapped = [0, 3, 2, 1, 4].map((k) => TAIVAS[k]);
    const { labels, warnings } = await readNamed(column(TAIVAS), { levels: swapped });
    expect([labels, warnings[0].code, warnings[0].fix!.change]).toEqual([
      swapped,
      'order-fits-poorly',
      { levels: TAIVAS },
    ]);
    expect((await readNamed(column(TAIVAS), { levels: TAIVAS.toReversed() })).warnings).toEqual([]);
  });

  test.each([
    [['c', 'unseen', 'a', 'b', 'Refused'], 'abc', ['c', 'unseen', 'a', 'b']],
    [
      ['high', 'low', 'medium'],
      ['low', 'high', 'medium'],
      ['low', 'medium', 'high'],
    ],
  ])(
    'follows the levels %j that a file declares, unless they are just alphabetical',
    async (levels, cells, expected) => {
      const table = await tableOf(lines('y', ...cells, ...cells));
      const columns = [{ ...table.columns[0], declared: { levels } }];
      expect(readSeries({ ...table, columns }, {}, 'cautiously').dataset!.levels).toEqual(expected);
    },
  );
});

describe('sleep stages and labels for no value', () => {
  const readLabels = (labels: string[], reader = readNamed) =>
    reader(
      csv(
        't,y',
        [...labels, ...labels].toSorted().map((label, t) => [t, label]),
      ),
      { response: 'y' },
    );

  test.each([
    ['W|REM|N1|N2|N3', ''],
    ['Wake|R|S1|S2|S3|S4', 'MT|?'],
    ['Sleep stage W|Sleep stage R|Sleep stage 1|Sleep stage 2|Sleep stage 4', 'Movement time|Sleep stage ?'],
    ['W|R|1|2|3', 'Unscored'],
    ['wake|rem|light|deep', ''],
    [
      'HKCategoryValueSleepAnalysisAwake|HKCategoryValueSleepAnalysisAsleepREM|HKCategoryValueSleepAnalysisAsleepCore',
      '',
    ],
    ['Wach|REM-Schlaf|Leichtschlaf|Tiefschlaf', ''],
  ])('%s', async (stages, unscored) => {
    const found = await readLabels(`${stages}|${unscored}`.split('|').filter(Boolean));
    expect([found.order, found.labels.join('|')]).toEqual(['scale', stages]);
  });

  test('beside a scale they are missing on the page, and asked about elsewhere', async () => {
    const labels = ['low', 'high', 'moderate', 'Not assessed', "Don't know"];
    expect((await readLabels(labels, read)).labels).toEqual(['low', 'moderate', 'high']);
    expect((await readLabels(labels)).answers[0].missingLevels!.toSorted()).toEqual(["Don't know", 'Not assessed']);
  });
});

describe('without guessing, there is a question or a notice on', () => {
  const readValues = (values: number[]) => readNamed(lines('y', ...[...values, ...values].map(String)));

  test.each([
    [[0, 1, 2, 3, 4, 8], ['8']],
    [
      [-2, -1, 1, 2, 3, 4, 5],
      ['-2', '-1'],
    ],
    [
      [1, 2, 3, 4, 7, 8, 9],
      ['7', '8', '9'],
    ],
    [[-2, -1, 0, 1, 2], []],
    [[0, 25, 50, 75, 100], []],
  ])('stray codes in %j', async (values, codes) => {
    expect((await readValues(values)).answers[0]?.missingLevels ?? []).toEqual(codes);
  });
});
