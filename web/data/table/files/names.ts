// What files, and the series that they hold, are called.
import { textKey } from '../../cells/labels';

const ENDING =
  /(?:\.(?:csv|tsv|tab|txt|dat|hyp|asc|xlsx?|xlsm|z?sav|dta|xpt|rds|rda|rdata|parquet|edf|bdf|xml))?(?:\.(?:gz|bz2|xz))?$/i;
const LITTER = /(?:^|\/)(?:__MACOSX\/|\.(?!\.?\/)|~\$|(?:Thumbs\.db|desktop\.ini|Icon\r)$)/i;

/** What systems and editors leave beside files. */
export const isLitter = (name: string): boolean => LITTER.test(name);

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const withoutEnding = (name: string): string => name.replace(ENDING, '') || name;

/** With its closing "/", or empty. */
export function commonFolder(paths: string[]): string {
  return paths.reduce(
    (folder, path) => {
      while (!path.startsWith(folder)) folder = folder.slice(0, folder.slice(0, -1).lastIndexOf('/') + 1);
      return folder;
    },
    paths[0]?.slice(0, paths[0].lastIndexOf('/') + 1) ?? '',
  );
}

/** Each file's name without its ending. Where two would be one series, they keep their folders, and then their endings. */
export function seriesNamesOf(paths: string[]): string[] {
  const { length } = commonFolder(paths);
  const fuller = [
    (path: string) => withoutEnding(path.slice(length)),
    (path: string) => path.slice(length),
    (path: string, i: number) => `${path.slice(length)} (${i + 1})`,
  ];
  return fuller.reduce(
    (names, nameOf) => {
      const counts = new Map<string, number>();
      for (const key of names.map(textKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
      return names.map((name, i) => (counts.get(textKey(name))! > 1 ? nameOf(paths[i], i) : name));
    },
    paths.map((path) => withoutEnding(baseName(path))),
  );
}

const withoutZeros = (key: string): string => key.replace(/^0*(\d+?)(?:[.,]0+)?$/, '$1');

/** The ways in which a sheet may write a name, the closest first. A spreadsheet turns 007 into 7. */
function spellings(name: string): string[] {
  const path = name.replaceAll('\\', '/');
  const stem = textKey(withoutEnding(baseName(path)));
  return [textKey(path), textKey(withoutEnding(path)), stem, withoutZeros(stem)];
}

/** For each name, the positions of the cells that spell it. A cell that one name spells more closely is not another's. */
export function matchNames(names: string[], cells: string[]): number[][] {
  const [ofNames, ofCells] = [names, cells].map((list) => list.map(spellings));
  // Where each person has a folder, the files in it may all have one name.
  const folders = names.map((name) => withoutZeros(textKey(name.split('/').at(-2) ?? '')));
  const matches = names.map((): number[] => []);
  const free = new Set(cells.keys());
  for (const tier of [0, 1, 2, 3, 4]) {
    const positions = new Map<string, number[]>();
    for (const position of free) {
      const key = ofCells[position][Math.min(tier, 3)];
      if (!positions.has(key)) positions.set(key, []);
      positions.get(key)!.push(position);
    }
    matches.forEach((found, i) => {
      const key = ofNames[i][tier] ?? folders[i];
      // Two names in different folders are two names.
      const isAlike = (position: number): boolean =>
        tier < 2 ||
        !names[i].includes('/') ||
        !/[/\\]/.test(cells[position]) ||
        ofCells[position][1].endsWith(`/${ofNames[i][1]}`);
      if (found.length === 0 && key !== '') matches[i] = positions.get(key)?.filter(isAlike) ?? [];
    });
    for (const position of matches.flat()) free.delete(position);
  }
  return matches;
}
