// A spreadsheet keeps dates, times of day and durations as numbers of days. Only a cell's format tells them apart.
import { DAY } from '../../time-axis';
import { dateTimeText, durationText, numberText } from '../cell-text';
import { walkXml } from '../xml';

export type NumberKind = 'number' | 'date' | 'clock';

/** The formats that need no definition, including those of East Asia and Thailand. */
// prettier-ignore
const BUILT_IN: [first: number, last: number, kind: NumberKind][] = [
  [14, 17, 'date'], [18, 21, 'clock'], [22, 22, 'date'], [27, 36, 'date'], [45, 47, 'clock'], [50, 58, 'date'], [71, 81, 'date'],
];

/** Below so many days, a value is a duration. A format without a date may also just hide a real one. */
const LONGEST_DURATION = { date: 40, clock: 10_000 };

function kindOfSection(section: string): NumberKind {
  const words = section.match(/[a-z0#?%]+/g) ?? [];
  if (words.length === 0 || !words.every((word) => /^(?:[ymdhse]+|g+e*|a{3,4})$/.test(word))) return 'number';
  return /[yde]/.test(section) || !/[hs]/.test(section) ? 'date' : 'clock';
}

function kindOfCode(code: string): NumberKind {
  const bare = code
    .slice(0, 255)
    .toLowerCase()
    .replace(/"[^"]*"|[\\_*].|am\/pm|a\/p/g, ' ')
    // Elapsed hours, minutes or seconds stay; colours, conditions and locales go.
    .replace(/\[(?:([hms]+)|[^\]]*)\]/g, (_, elapsed?: string) => (elapsed ? ' s ' : ' '))
    .replace(/(s ?)[.,]0+/g, '$1');
  const kinds = bare.split(';').map(kindOfSection);
  return kinds.find((kind) => kind !== 'number') ?? 'number';
}

/** For each cell style. */
export function readNumberKinds(stylesXml: string): NumberKind[] {
  const [defined, ids]: [Map<number, NumberKind>, number[]] = [new Map(), []];
  let list = '';
  if (stylesXml === '') return [];
  walkXml(stylesXml, {
    open(name, attribute) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      const id = Number(attribute('numFmtId'));
      if (list === 'numFmts' && name === 'numFmt') defined.set(id, kindOfCode(attribute('formatCode') ?? ''));
      if (list === 'cellXfs' && name === 'xf') ids.push(id);
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map(
    (id) => defined.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number',
  );
}

const calendarText = (time: number): string => dateTimeText(time).replace(/ 00:00:00$/, '');

export function serialText(days: number, kind: NumberKind, is1904: boolean): string {
  if (kind === 'number') return numberText(days);
  // A fraction of a day is seldom an exact number of milliseconds.
  const time = Math.round((days * DAY) / 10) * 10;
  if (days < LONGEST_DURATION[kind] && (days >= 0 || kind === 'clock')) return durationText(time);
  return calendarText(time + (is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)));
}

/** A few writers store a date as ISO text. One without an offset is on the workbook's own clock. */
export function isoDateText(text: string): string {
  const time = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return /^\d{4}-/.test(text) && !Number.isNaN(time) ? calendarText(time) : text;
}
