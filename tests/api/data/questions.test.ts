// Simulated files in shapes that have two readings, under names that no list of words foresees.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tableToCsv } from '../../../web/analysis/export/csv';
import { readSavedSeries, type SeriesOptions } from '../../../web/data';
import { csv, dayAt, draws, expectAccounted, lines, range, read, readNamed, secondAt, tableOf } from './support';

type Draws = ReturnType<typeof draws>;
/** A file, and each of its series as the labels that were drawn. */
type Drawn = [text: string, series: unknown[][]];

const SEEDS = [1, 2, 3, 4, 5];
const WORDS = ['tyyni', 'heikko', 'navakka', 'kova'];

const walks = (d: Draws, count: number, length: number, labels: unknown[], stay = 0.6) =>
  range(count).map(() => d.walk(length, labels.length, stay).map((k) => labels[k]));
const long = (series: unknown[][], row: (id: number, t: number, y: unknown) => unknown[]) =>
  series.flatMap((own, id) => own.map((y, t) => row(id, t, y)));
const shuffled = <Row>(d: Draws, rows: Row[]) =>
  rows
    .map((row) => ({ row, key: d.next() }))
    .sort((a, b) => a.key - b.key)
    .map(({ row }) => row);

/** Each series with a "|" at every gap, sorted, so that the order of the series does not count. */
function spelled({ dataset: { starts }, y, steps }: Awaited<ReturnType<typeof read>>) {
  const word = (i: number, first: number) => `${i > first && steps[i] > steps[i - 1] + 1 ? '| ' : ''}${y[i]}`;
  return range(starts.length - 1, 0)
    .map((s) =>
      range(starts[s + 1] - starts[s], starts[s])
        .map((i) => word(i, starts[s]))
        .join(' ')
        .replace(/( null)+$/, ''),
    )
    .sort();
}
const expected = (series: unknown[][]) => series.map((own) => own.join(' ')).sort();

/** Every reading that at most `left` answers lead to. */
async function readings(text: string, options: SeriesOptions = {}, left = 3): Promise<string[][]> {
  const found = await read(text, options);
  if (found.answers.length === 0) return found.dataset ? [spelled(found)] : [];
  const next = left > 0 ? found.answers.map((change) => readings(text, { ...options, ...change }, left - 1)) : [];
  return (await Promise.all(next)).flat();
}

const ASKED: Record<string, [code: string, draw: (d: Draws) => Drawn]> = {
  'blanks for the lowest level': [
    'blanks-may-be-level',
    (d) => {
      const series = walks(d, 25, 24, ['blank', 'K1', 'K2', 'K3']);
      return [
        csv(
          `alue,${range(24, 2000)}`,
          series.map((own, id) => [`a${id}`, ...own]),
        ).replaceAll('blank', ''),
        series,
      ];
    },
  ],
  'blanks for the highest level': [
    'blanks-may-be-level',
    (d) => {
      const series = walks(d, 1, 500, [1, 2, 3, 'blank']);
      return [
        csv(
          'pvm,taso',
          long(series, (_, t, y) => [dayAt(t), y]),
        ).replaceAll('blank', ''),
        series,
      ];
    },
  ],
  'columns that count back': [
    'columns-may-count-back',
    (d) => {
      const series = walks(d, 40, 6, [0, 1, 2, 3]);
      return [
        csv(
          `konto,verzug_m,${range(5).map((k) => `verzug_m-${k}`)}`,
          series.map((own, id) => [`k${id}`, ...own.toReversed()]),
        ),
        series,
      ];
    },
  ],
  'columns that count down to now': [
    'columns-may-count-back',
    (d) => {
      const series = walks(d, 40, 5, [0, 1, 2, 3]);
      return [
        csv(
          'cuenta,mora4,mora3,mora2,mora1,mora',
          series.map((own, id) => [`k${id}`, ...own]),
        ),
        series,
      ];
    },
  ],
  'a time that counts down': [
    'time-counts-down',
    (d) => {
      const series = walks(d, 8, 12, [1, 2, 3, 4]);
      return [
        csv(
          'lehma,jaljella,kunto',
          long(series, (id, t, y) => [`l${id}`, 12 - t, y]),
        ),
        series,
      ];
    },
  ],
  'several tests in one column': [
    'stacked-measures',
    (d) => {
      const [series, other] = [walks(d, 12, 8, [1, 2, 3, 4]), walks(d, 12, 8, [1, 2, 3, 4])];
      const rows = long(series, (id, t, y) => [
        [`h${id}`, 'bol', t, y],
        [`h${id}`, 'sen', t, other[id][t]],
      ]);
      return [csv('osoba,test,tydzien,wynik', rows.flat() as unknown[][]), series];
    },
  ],
  'numbers of patients that start again in each centre': [
    'stacked-measures',
    (d) => {
      const series = walks(d, 18, 8, [1, 2, 3, 4]);
      return [
        csv(
          'keskus,potilas,kerta,aste',
          long(series, (id, t, y) => ['ABC'[Math.floor(id / 6)], `p${id % 6}`, t, y]),
        ),
        series,
      ];
    },
  ],
  'patients who are numbered anew in each of two numbered centres': [
    'stacked-measures',
    (d) => {
      const series = walks(d, 40, 4, [1, 2, 3, 4]);
      return [
        csv(
          'keskus,id,kerta,aste',
          long(series, (id, t, y) => [id < 22 ? 1 : 2, 1 + (id % 22), t + 1, y]),
        ),
        series,
      ];
    },
  ],
  'a scale beside another that is as likely': [
    'response-unclear',
    (d) => {
      const [series, other] = [0.5, 0.7].map((stay) => walks(d, 1, 200, [1, 2, 3, 4], stay));
      return [
        csv(
          'pvm,tuuli,pilvi',
          long(series, (_, t, y) => [dayAt(t), other[0][t], y]),
        ),
        series,
      ];
    },
  ],
  'two scales that a wide table repeats': [
    'response-unclear',
    (d) => {
      const [series, other] = range(2).map(() => walks(d, 30, 5, [1, 2, 3, 4]));
      const header = range(5).map((week) => `uni_week${week},kipu_week${week}`);
      return [
        csv(
          `id,${header}`,
          series.map((own, id) => [id, ...own.flatMap((y, t) => [other[id][t], y])]),
        ),
        series,
      ];
    },
  ],
  'a few people who each send a form in the evening': [
    'better-series',
    (d) => {
      const series = walks(d, 6, 30, [1, 2, 3, 4, 5]);
      const rows = long(series, (id, t, y) => [secondAt(86_400 * t - d.below(7200)), `q${'abcdef'[id]}`, y]);
      return [csv('aika,kuka,olo', rows.sort()), series];
    },
  ],
  'people who send a form from two addresses': [
    'better-series',
    (d) => {
      const series = walks(d, 12, 20, [1, 2, 3, 4, 5]);
      const rows = long(series, (id, t, y) => [
        secondAt(86_400 * t - d.below(7200)),
        `192.0.${d.below(2)}.${id}`,
        1001 + id,
        y,
      ]);
      return [csv('aika,osoite,k1,k2', rows.sort()), series];
    },
  ],
  'rows that carry the last value forward': [
    'rows-filled-in',
    (d) => {
      const series = walks(d, 40, 6, [1, 2, 3, 4], 0.3).map((own, id) => own.slice(0, 3 + (id % 4)));
      const rows = series.flatMap((own, id) =>
        range(6, 0).map((t) => [id, t, own[t] ?? own.at(-1), t in own ? '' : 'kopio']),
      );
      return [csv('id,visit,aste,tyyppi', rows), series];
    },
  ],
  'waves that are lettered, beside a number for each person': [
    'unused-wide-columns',
    (d) => {
      const series = walks(d, 60, 6, [1, 2, 3, 4, 5]);
      const header = `nro,sp,${[...'abcdef'].map((wave) => `${wave}_terveys`)}`;
      return [
        csv(
          header,
          series.map((own, id) => [1000 + 10 * id, 1 + d.below(2), ...own]),
        ),
        series,
      ];
    },
  ],
  'terms in words, several in each grade': [
    'stacked-measures',
    (d) => {
      const terms = ['Syksy 2021', 'Talvi 2022', 'Kevät 2022', 'Syksy 2022', 'Talvi 2023', 'Kevät 2023'];
      const series = walks(d, 40, 6, [1, 2, 3, 4]);
      return [
        csv(
          'id,lukukausi,year,level',
          long(series, (id, t, y) => [id, terms[t], 3 + Math.floor(t / 3), y]),
        ),
        series,
      ];
    },
  ],
  'mice that pass for months': [
    'roles-may-be-swapped',
    (d) => {
      const series = walks(d, 16, 20, [1, 2, 3, 4]);
      return [
        csv(
          'hiiri,kanta,dpi,aste',
          range(20, 0).flatMap((t) => series.map((own, id) => [`M${id + 1}`, id < 8 ? 'WT' : 'KO', t + 7, own[t]])),
        ),
        series,
      ];
    },
  ],
  'shifts in words, within dates': [
    'stacked-measures',
    (d) => {
      const series = walks(d, 6, 30, [1, 2, 3, 4]);
      const rows = long(series, (id, t, y) => [`P${id}`, dayAt(Math.floor(t / 3)), ['aamu', 'ilta', 'yö'][t % 3], y]);
      return [
        csv('patient,date,vuoro,aste', rows),
        series.map((own) => own.map((y, t) => (t > 0 && t % 3 === 0 ? `| ${y}` : y))),
      ];
    },
  ],
  'replicates that pass for beeps': [
    'beeps-may-be-series',
    (d) => {
      const series = walks(d, 24, 7, [1, 2, 3, 4, 5]);
      const rows = range(8, 0).flatMap((kind) =>
        range(7, 0).flatMap((t) =>
          range(3, 0).map((plot) => ['abcdefgh'[kind], plot + 1, dayAt(7 * t), series[3 * kind + plot][t]]),
        ),
      );
      return [csv('lajike,toisto,pvm,aste', rows), series];
    },
  ],
  'days as columns, beside treatment, block and plant': [
    'unused-wide-columns',
    (d) => {
      const series = walks(d, 48, 5, [0, 1, 2, 3, 4]);
      const plant = (id: number) => [`T${Math.floor(id / 12)}`, 1 + (Math.floor(id / 3) % 4), 1 + (id % 3)];
      return [
        csv(
          `koe,lohko,kasvi,${range(5).map((week) => `${7 * week} DAI`)}`,
          series.map((own, id) => [...plant(id), ...own]),
        ),
        series,
      ];
    },
  ],
  'spring and autumn terms as columns': [
    'response-unclear',
    (d) => {
      const series = walks(d, 30, 6, [1, 2, 3, 4]);
      const header = range(3, 2021).map((year) => `Kevät ${year},Syksy ${year}`);
      return [
        csv(
          `name,${header}`,
          series.map((own, id) => [`P${id}`, ...own]),
        ),
        series,
      ];
    },
  ],
  'towns as columns, beside a date and a measurement': [
    'response-unclear',
    (d) => {
      const series = walks(d, 2, 100, [1, 2, 3, 4]);
      return [
        csv(
          'pvm,Oulu,Turku,sade',
          range(100, 0).map((t) => [dayAt(t), series[0][t], series[1][t], d.below(999) / 10]),
        ),
        series,
      ];
    },
  ],
  'three people, one after the other': [
    'unused-series',
    (d) => {
      const series = walks(d, 3, 40, [1, 2, 3, 4]);
      return [
        csv(
          'kuka,olo',
          long(series, (id, _, y) => ['xyz'[id], y]),
        ),
        series,
      ];
    },
  ],
  'three people under one numbering of the rows': [
    'unused-series',
    (d) => {
      const series = walks(d, 3, 40, [1, 2, 3, 4]);
      return [
        csv(
          'rivi,kuka,olo',
          long(series, (id, t, y) => [40 * id + t + 1, 'xyz'[id], y]),
        ),
        series,
      ];
    },
  ],
  'three people who take turns': [
    'unused-series',
    (d) => {
      const series = walks(d, 3, 100, [1, 2, 3, 4], 0.8);
      return [
        csv(
          'kuka,olo',
          range(300, 0).map((i) => ['xyz'[i % 3], series[i % 3][Math.floor(i / 3)]]),
        ),
        series,
      ];
    },
  ],
  'visits in words, shuffled': [
    'visit-order-unknown',
    (d) => {
      const series = walks(d, 30, 3, [1, 2, 3, 4]);
      return [
        csv(
          'pacjent,etap,stan',
          shuffled(
            d,
            long(series, (id, t, y) => [`p${id}`, ['przed', 'w trakcie', 'po'][t], y]),
          ),
        ),
        series,
      ];
    },
  ],
  'visits in words beside numbered people': [
    'visit-order-unknown',
    (d) => {
      const series = walks(d, 40, 3, [1, 2, 3, 4]);
      return [
        csv(
          'pacjent,etap,stan',
          long(series, (id, t, y) => [id + 1, ['przed', 'w trakcie', 'po'][t], y]),
        ),
        series,
      ];
    },
  ],
  'an end of the scale that is alone in its class': [
    'stray-level',
    (d) => {
      const series = walks(d, 10, 30, range(6)).map((own, id) => own.map((y, t) => (id === 0 && t < 5 ? null : y)));
      const row = (id, t, y) => [
        `a${id}`,
        dayAt(t),
        y ?? 0,
        ['liian vähän', 'matala', 'keski', 'korkea'][Math.ceil(y / 2)],
      ];
      return [csv('alue,pvm,level,luokka', long(series, row)), series.map((own) => own.map(String))];
    },
  ],
  'an unnumbered first visit that the alphabet puts last': [
    'visit-order-unknown',
    (d) => {
      const series = walks(d, 20, 4, [1, 2, 3, 4]);
      const rows = long(series, (id, t, y) => [`p${id}`, t === 0 ? 'Voruntersuchung' : `Termin ${t}`, y]);
      return [
        csv(
          'proband,besuch,stufe',
          rows.sort((a, b) => String(a).localeCompare(String(b))),
        ),
        series,
      ];
    },
  ],
  'one word among numbers': [
    'stray-level',
    (d) => {
      const [own] = walks(d, 1, 300, [1, 2, 3, 4]);
      const series = [own.map((y, t) => (t === own.indexOf(4) + 1 ? null : y))];
      return [
        csv(
          'pvm,aste',
          long(series, (_, t, y) => [dayAt(t), y ?? 'noin 4']),
        ),
        series.map((each) => each.map(String)),
      ];
    },
  ],
  'a word that pads shorter series': [
    'stray-level',
    (d) => {
      const series = walks(d, 40, 12, WORDS).map((own) => own.slice(0, 7 + d.below(6)));
      return [
        csv(
          `nr,${range(12).map((t) => `T${t}`)}`,
          series.map((own, id) => [`s${id}`, ...range(12, 0).map((t) => own[t] ?? 'loppu')]),
        ),
        series,
      ];
    },
  ],
  'a code at an end of the scale that comes from anywhere': [
    'stray-level',
    (d) => {
      const series = walks(
        d,
        1,
        600,
        range(6).map((k) => `Taso ${k}`),
        0.8,
      ).map((own) => own.map((y, t) => (t % 25 === 7 ? null : y)));
      return [
        csv(
          'pvm,tila',
          long(series, (_, t, y) => [dayAt(t), y ?? 'Taso 0']),
        ),
        series.map((own) => own.map(String)),
      ];
    },
  ],
};

const SETTLED: Record<string, (d: Draws) => Drawn> = {
  'a visit after treatment, ahead of the follow-ups': (d) => {
    const series = walks(d, 30, 4, [1, 2, 3, 4]);
    return [
      csv(
        'id,time,y',
        long(series, (id, t, y) => [id, ['Pre', 'Post', '3 months', '6 months'][t], y]),
      ),
      series,
    ];
  },
  'a date on the first row of its day alone': (d) => {
    const series = walks(d, 5, 20, [1, 2, 3, 4]);
    const rows = range(20, 0).flatMap((t) => series.map((own, id) => [id ? '' : dayAt(t), `M${id}`, own[t]]));
    return [csv('pvm,animal,aste', rows), series];
  },
  'patients and their dates, each on its first row alone': (d) => {
    const series = walks(d, 6, 12, [1, 2, 3, 4]);
    const rows = long(series, (id, t, y) => [
      t ? '' : `P${id}`,
      t % 2 ? '' : dayAt(t / 2),
      t % 2 ? '20:00' : '08:00',
      y,
    ]);
    return [csv('patient,date,time,aste', rows), series];
  },
  'a year on its first month alone': (d) => {
    const series = walks(d, 1, 96, [1, 2, 3, 4]);
    return [
      csv(
        'year,month,aste',
        long(series, (_, t, y) => [t % 12 ? '' : 2000 + t / 12, 1 + (t % 12), y]),
      ),
      series,
    ];
  },
  'names that repeat under a row of weeks': (d) => {
    const series = walks(d, 30, 5, [1, 2, 3, 4]);
    const header = `,${range(5).map((week) => `Week ${week},`)}\npatient,${range(5).map(() => 'kipu,paino')}`;
    return [
      csv(
        header,
        series.map((own, id) => [`P${id}`, ...own.flatMap((y) => [y, 60 + d.below(300) / 10])]),
      ),
      series,
    ];
  },
  'weekly columns without a year, through a leap day': (d) => {
    const series = walks(d, 20, 12, [1, 2, 3, 4]);
    const header = 'name,26-Dec,2-Jan,9-Jan,16-Jan,23-Jan,30-Jan,6-Feb,13-Feb,20-Feb,27-Feb,5-Mar,12-Mar';
    return [
      csv(
        header,
        series.map((own, id) => [`P${id}`, ...own]),
      ),
      series,
    ];
  },
  'months beside the days of the month': (d) => {
    const series = walks(d, 4, 31, [1, 2, 3, 4]);
    return [
      csv(
        'pv,Jan,Mar,May,Jul',
        range(31).map((day) => [day, ...series.map((own) => own[day - 1])]),
      ),
      series,
    ];
  },
  'two lines of names above the table': (d) => {
    const series = walks(d, 1, 40, [1, 2, 3, 4]);
    const header = 'StartDate,Progress,Q1\nStart Date,Progress,How was your day?';
    return [
      csv(
        header,
        long(series, (_, t, y) => [dayAt(t), 100, y]),
      ),
      series,
    ];
  },
  'cycles and days, shuffled': (d) => {
    const series = walks(d, 10, 10, [1, 2, 3, 4]);
    const visit = (t: number) => (t === 0 ? 'Screening' : `Zyklus ${Math.ceil(t / 3)} Tag ${[15, 1, 8][t % 3]}`);
    return [
      csv(
        'nr,besuch,grad',
        shuffled(
          d,
          long(series, (id, t, y) => [`p${id}`, visit(t), y]),
        ),
      ),
      series,
    ];
  },
  'events of two arms, in the alphabet’s order': (d) => {
    const series = walks(d, 10, 5, [1, 2, 3, 4]);
    const rows = long(series, (id, t, y) => [id, `${t ? `semana_${4 * t}` : 'basal'}_brazo_${1 + (id % 2)}`, y]);
    return [
      csv(
        'registro,evento,grado',
        rows.sort((a, b) => String(a).localeCompare(String(b))),
      ),
      series,
    ];
  },
  'row names beside five people': (d) => {
    const series = walks(d, 5, 30, [1, 2, 3]);
    return [
      lines(
        '"wer" "kraft"',
        ...long(series, (id, t, y) => [`"${30 * id + t + 1}" "${'VWXYZ'[id]}" ${y}`])
          .flat()
          .map(String),
      ),
      series,
    ];
  },
  'years that fall': (d) => {
    const series = walks(d, 30, 8, [1, 2, 3, 4]);
    return [
      csv(
        range(8, 2010).reverse().join(),
        series.map((own) => own.toReversed()),
      ),
      series,
    ];
  },
  'names without a header': (d) => {
    const series = walks(d, 20, 12, ['niedrig', 'mittel', 'hoch']);
    return [lines(...series.map((own, id) => `Ort ${id},${own}`)), series];
  },
  ...Object.fromEntries(
    ['-', ' > ', ' ', ''].map((separator) => [
      `series in cells, joined by "${separator}"`,
      (d: Draws): Drawn => {
        const series = walks(d, 15, 40, [1, 2, 3, 4]).map((own) => own.slice(d.below(12)));
        return [
          csv(
            'henkilo,ryhma,polku',
            series.map((own, id) => [id ? `h${id}` : 'first', 'ab'[id % 2], own.join(separator)]),
          ),
          series,
        ];
      },
    ]),
  ),
  'many events that share the numbers of epochs': (d) => {
    const series = walks(d, 1, 200, ['syva 1', 'syva 2', 'syva 3']);
    const rows = series[0].flatMap((y, t) =>
      [y, ...['katkos', 'kuorsaus'].filter(() => d.next() < 0.35)].map((label) => [t + 1, label]),
    );
    return [csv('jakso,mita', rows), series];
  },
  'a stay that lies over the others': (d) => {
    const stays = d.walk(30, 3, 0).map((k) => ({ label: `syva ${k}`, steps: 1 + d.below(6) }));
    let end = 0;
    const rows = stays.map(({ label, steps }) => [secondAt(30 * end), secondAt(30 * (end += steps)), label]);
    return [
      csv('alku,loppu,mita', [[secondAt(0), secondAt(30 * end), 'vuoteessa'], ...rows]),
      [stays.flatMap(({ label, steps }) => Array(steps).fill(label))],
    ];
  },
  'a rare code far from the scale': (d) => {
    const series = walks(d, 1, 900, range(6, 0), 0.8).map((own) => own.map((y, t) => (t % 150 === 7 ? null : y)));
    return [
      csv(
        'pvm,pilvet',
        long(series, (_, t, y) => [dayAt(t), y ?? -1]),
      ),
      series.map((own) => own.map(String)),
    ];
  },
  'values that are missing at random': (d) => {
    const series = walks(d, 1, 400, [1, 2, 3, 4], 0.7).map((own) =>
      own.map((y, t) => (t < 399 && d.next() < 0.3 ? null : y)),
    );
    return [
      csv(
        'pvm,taso',
        long(series, (_, t, y) => [dayAt(t), y]),
      ),
      series.map((own) => own.map(String)),
    ];
  },
};

test.each(Object.entries(ASKED))(
  'asks about %s, and an answer gives the series that were drawn',
  async (_, [code, draw]) => {
    for (const seed of SEEDS) {
      const [text, series] = draw(draws(seed));
      expect((await read(text)).asked, `seed ${seed}`).toEqual([code]);
      expect(await readings(text), `seed ${seed}`).toContainEqual(expected(series));
    }
  },
);

test.each(Object.entries(SETTLED))('reads %s without asking', async (_, draw) => {
  for (const seed of SEEDS) {
    const [text, series] = draw(draws(seed));
    const found = await read(text);
    expect([found.asked, spelled(found)], `seed ${seed}`).toEqual([[], expected(series)]);
    expectAccounted(found.tally!);
  }
});

test('a first series in a cell is no header, whatever its name', async () => {
  const rows = walks(draws(1), 8, 40, ['W', 'N1', 'N2']).map((own, id) => [id ? `nap${id}` : 'Zoë', own.join('-')]);
  expect((await read(csv('id,hypnogram', rows))).seriesNames).toHaveLength(8);
});

test('stamps and lists of tags beside a response are no series', async () => {
  const d = draws(2);
  const tags = () => [...'abcdefghijkl'].filter(() => d.next() < 0.8).join(' | ');
  const rows = d.walk(60, 4).map((y, t) => [`${secondAt(3600 * t).replace(/\D/g, '_')}_000`, tags(), y]);
  expect((await read(csv('avain,toimet,olo', rows))).options).toMatchObject({ layout: 'long', response: 'olo' });
});

test('irregular visits beside covariates draw no question about the series', async () => {
  const sizes = fc.record({ people: fc.integer({ min: 1, max: 30 }), length: fc.integer({ min: 20, max: 40 }) });
  await fc.assert(
    fc.asyncProperty(sizes, fc.integer({ min: 1, max: 1e6 }), async ({ people, length }, seed) => {
      const d = draws(seed);
      let day = 0;
      const rows = long(walks(d, people, length, range(4)), (id, t, y) => [
        `p${id}`,
        dayAt((day = (t ? day : 0) + 1 + d.below(40))),
        y,
        'ab'[id % 2],
        'xyz'[d.below(3)],
        d.below(2),
        d.below(8),
      ]);
      expect((await read(csv('id,date,score,arm,rater,drug,dose', rows))).asked).not.toContain('better-series');
    }),
    { seed: 30, numRuns: 150 },
  );
});

test('a tidy table is asked nothing', async () => {
  const sizes = fc.record({
    people: fc.integer({ min: 1, max: 30 }),
    length: fc.integer({ min: 20, max: 90 }),
    levels: fc.integer({ min: 2, max: 7 }),
  });
  await fc.assert(
    fc.asyncProperty(
      sizes,
      fc.integer({ min: 1, max: 1e6 }),
      fc.constantFrom(0.3, 0.6, 0.9),
      async ({ people, length, levels }, seed, stay) => {
        const d = draws(seed);
        const rows = long(walks(d, people, length, range(levels), stay), (id, t, y) => [
          `p${id}`,
          dayAt(t),
          d.next() < 0.1 ? '' : y,
          'ab'[id % 2],
          d.below(900) / 10,
        ]);
        expect((await read(csv('id,date,score,arm,x', rows))).asked).toEqual([]);
      },
    ),
    { seed: 30, numRuns: 150 },
  );
});

test('no question comes again once it is answered, and no series is given while one is open', async () => {
  for (const [code, draw] of Object.values(ASKED)) {
    const [text] = draw(draws(9));
    const { summary, dataset } = await readSavedSeries(await tableOf(text), {});
    expect([dataset, summary.problem?.message]).toEqual([null, summary.questions[0].text]);
    for (const { change } of summary.questions[0].answers)
      expect((await read(text, change)).asked, text.slice(0, 40)).not.toContain(code);
  }
});

describe('the order of levels', () => {
  test('is asked where it would rest on the alphabet, with every order of three among the answers', async () => {
    const text = csv(
      'y',
      draws(1)
        .hop(100, 3, 0)
        .map((k) => [WORDS[k]]),
    );
    for (const found of [await read(text), await readNamed(text)])
      expect(found.answers.map(({ levels }) => levels![1]).sort()).toEqual(WORDS.slice(0, 3).sort());
  });

  test('of numbers is not doubted where the series swings from end to end', async () => {
    const d = draws(5);
    const swings = range(600).map((t) => [t % 2 ? 1 + d.below(2) : 4 + d.below(2), ...(t % 7 ? [] : [3])]);
    expect((await read(lines('y', ...swings.flat().map(String)))).asked).toEqual([]);
  });

  test('of two levels is not asked, since either gives the same fit', async () => {
    expect(
      (
        await read(
          csv(
            'y',
            draws(1)
              .hop(100, 2, 0)
              .map((k) => [WORDS[k]]),
          ),
        )
      ).asked,
    ).toEqual([]);
  });

  test('of sleep in codes is offered by depth, and is not doubted once it is named', async () => {
    const d = draws(2);
    const cycle = () =>
      [0, 1, 2, 3, 2, 4, ...(d.next() < 0.5 ? [2, 4] : [])].flatMap((stage) => Array(5 + d.below(9)).fill([stage]));
    const text = csv('y', range(20).flatMap(cycle));
    const levels = ['0', '4', '1', '2', '3'];
    expect((await read(text)).answers[0]).toEqual({ levels });
    expect(await read(text, { levels })).toMatchObject({ asked: [], warnings: [] });
  });

  test('of plus signs is known, also from a table that arosm wrote', async () => {
    const scale = ['-', '+/-', '+', '++', '+++'];
    const rows = draws(3)
      .hop(60, 5, 0)
      .map((k, t) => [t + 1, scale[k]]);
    const written = tableToCsv({ id: 'a', title: 'a', columns: [{ label: 't' }, { label: 'y' }], rows });
    expect(written).toContain("'+");
    for (const text of [csv('t,y', rows), written])
      expect(await read(text)).toMatchObject({ labels: scale, y: rows.map(([, y]) => y), asked: [] });
  });
});

test('a first row of levels under a header with gaps is no second header', async () => {
  const rows = ['A,low,high,low,high', 'B,high,high,low,low', 'C,low,low,high,high'];
  expect((await tableOf(lines('id,Week 1,,Week 2,', ...rows))).rows).toBe(3);
});

test('prompts that nobody answered are not given the time above them', async () => {
  const rows = draws(1)
    .walk(90, 4)
    .map((y, t) => (t % 3 ? ['', 'A', ''] : [dayAt(t / 3), 'A', y]));
  const { notices, tally } = await read(csv('date,group,y', rows));
  expect([notices.map(({ code }) => code).includes('time-filled-down'), tally!.observed]).toEqual([false, 30]);
});

test('a document of version 2 still leaves out the rows under a date', async () => {
  const text = csv(
    'date,y',
    draws(1)
      .walk(90, 4)
      .map((y, t) => [t % 3 ? '' : dayAt(t / 3), y]),
  );
  expect((await read(text, { time: 'date', readAsVersion: 2 })).tally!.observed).toBe(30);
});

test.each([
  [
    [-9, -8, -7, -1],
    ['-9', '-8', '-7', '-1'],
  ],
  [[-5, -4, -3, -2, -1, 0], undefined],
])('beside a scale of 1 to 5, %j draws a question about %j', async (others, codes) => {
  const d = draws(3);
  const rows = d.walk(600, 5).map((y) => [d.next() < 0.2 ? others[d.below(others.length)] : y + 1]);
  expect(
    (await read(csv('y', rows))).answers.find(({ missingLevels }) => missingLevels?.length > 1)?.missingLevels,
  ).toEqual(codes);
});

test('among unknown words, a rare one that comes anywhere can be called missing', async () => {
  const d = draws(5);
  const rows = d.hop(400, 4).map((k) => [d.next() < 0.04 ? 'puuttuu' : WORDS[k]]);
  expect((await read(csv('y', rows))).answers).toContainEqual({ missingLevels: ['puuttuu'] });
});

test('"Post" among visits that are sorted by the alphabet is asked about', async () => {
  const rows = long(walks(draws(1), 30, 4, [1, 2, 3]), (id, t, y) => [
    id,
    ['3 months', '6 months', 'Post', 'Pre'][t],
    y,
  ]);
  expect((await read(csv('id,time,y', rows))).asked).toEqual(['visit-order-unknown']);
});

describe('a guessed response', () => {
  const d = draws(7);
  const series = walks(d, 20, 6, [1, 2, 3, 4, 5, 6]);
  const other = walks(d, 20, 6, [1, 2, 3, 4]);
  const measure = () => Math.floor(40 * d.next());
  const file = (header: string, cells: (id: number, t: number, y: number) => unknown[]) =>
    csv(
      `id,visit,${header}`,
      long(series, (id, t, y) => [id, t, ...cells(id, t, y as number)]),
    );

  test.each([
    ['the column named as one is empty', file('status,uni', (id, t) => ['', other[id][t]]), /"status" is empty/],
    ['no column changes', file('ryhma,ika', (id) => [id % 2, 30 + (id % 7)]), /No column looks like a scale/],
    ['all are measurements', file('paino,pulssi', () => [measure(), measure()]), /No column looks like a scale/],
  ])('is asked about where %s', async (_, text, finding) => {
    const { questions, answers } = await read(text);
    expect(questions).toMatchObject([{ code: 'response-unclear', text: expect.stringMatching(finding) }]);
    expect((await read(text, answers[0])).asked).not.toContain('response-unclear');
  });

  test.each([
    ['it alone is named as one', file('uni,mood', (id, t, y) => [other[id][t], y]), 'mood'],
    ['the others are constant or measured', file('ryhma,paino,kipu', (id, _, y) => [id % 2, measure(), y]), 'kipu'],
    ['the other is an age', file('ika,kipu', (id, t, y) => [70 + (id % 5) + t, y]), 'kipu'],
    ['the other sorts its levels into classes', file('kipu,luokka', (_, __, y) => [y, y > 3 ? 1 : 0]), 'kipu'],
  ])('stands where %s', async (_, text, response) => {
    expect(await read(text)).toMatchObject({ asked: [], options: { response } });
  });
});

describe('what the user can state', () => {
  const DAYS = csv(
    'date,n,y',
    range(90, 0).map((day) => [dayAt(day), day, 1 + (day % 3)]),
  );

  test.each([
    [{ column: 'date', from: '2023-02', to: '2023-02' }, 28],
    [{ column: 'date', to: '2023-01-10' }, 10],
    [{ column: 'date', from: '2023', to: '2023' }, 90],
    [{ column: 'n', from: '10', to: '19.5' }, 10],
  ])('the range %j', async (one, rows) => {
    const { tally } = await read(DAYS, { ranges: [one] });
    expect([tally!.observed, tally!.filtered]).toEqual([rows, 90 - rows]);
  });

  test.each([
    [{ ranges: [{ column: 'date', from: 'spring' }] }, /"date" cannot end at "spring".*2024-12-31/],
    [{ ranges: [{ column: 'n', from: '100' }] }, /No row meets/],
    [{ time: 'date', countsBack: true }, /Only plain numbers can count back/],
    [{ time: 'n', visits: ['0', '1'] }, /Row 4 has "2".*order of visits lacks/],
    [{ layout: 'series-in-rows' as const, wideColumns: ['n', 'y'], wideTimes: ['1'] }, /1 time for 2 columns/],
  ])('%j is refused with the reason', async (options, message) => {
    expect((await read(DAYS, options)).problem!.message).toMatch(message);
  });

  test('the times of wide columns, and their direction', async () => {
    const [text, layout] = [lines('id,aa,bb,cc', 'p,1,2,3', 'q,3,1,2'), 'series-in-rows' as const];
    expect(spelled(await read(text, { layout, wideTimes: ['4', '1', '2'] }))).toEqual(['1 2 | 3', '2 3 | 1']);
    expect(spelled(await read(text, { layout, countsBack: true }))).toEqual(['2 1 3', '3 2 1']);
  });

  test('rows without a time that run newest first', async () => {
    expect((await read(lines('y', '1', '1', '2', '3'), { countsBack: true })).y).toEqual(['3', '2', '1', '1']);
  });

  test('the later of two values, whichever way the file runs', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(fc.nat(2), { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 20 }),
        async (days) => {
          const rows = [[0], [1], ...days].flatMap((values, day) => values.map((y) => [dayAt(day), y]));
          for (const own of [rows, rows.toReversed()]) {
            const { y } = await readNamed(csv('date,y', own), { time: 'date', repeats: 'last' });
            expect(y.slice(2)).toEqual(days.map((values) => String(values.at(-1))));
          }
        },
      ),
      { seed: 30, numRuns: 40 },
    );
  });
});
