// Whether the files of one person, or the rows of one series in several files, belong together.
import { fileColumnOf, ownersOfFiles } from '../../guess/series-of-files';
import { question } from '../../problem';
import { groupCount, joinedColumns, type Profile } from '../../table/profiles';
import type { Question } from '../../types';
import { quote, quoteList } from '../../wording';
import type { Reader, Roles } from '../reader';

export function fileQuestion({ given, guessing }: Reader, roles: Roles, free: Profile[]): Question | null {
  const { table, series, seriesParts, time } = roles;
  const file = fileColumnOf(table);
  if (!file || !series || seriesParts.length > 0) return null;
  if (series === file) {
    const [owner] = given.series === undefined && guessing === 'freely' ? ownersOfFiles(file, free) : [];
    if (!owner) return null;
    const { name } = owner;
    return question('files-share-series', 'series', `Several files have the same ${quote(name)}. What is a series?`, [
      {
        label: `Each ${quote(name)}, and no lag crosses its files`,
        change: { series: name, seriesParts: [file.name] },
      },
      { label: 'Each file', change: { series: file.name } },
      { label: `Each ${quote(name)}, running on through its files`, change: { series: name, seriesParts: [] } },
    ]);
  }
  const spansFiles = groupCount(joinedColumns([series, file])) > groupCount(series);
  if (time || given.seriesParts || !spansFiles) return null;
  const own = { series: series.name };
  const text = `A value of ${quote(series.name)} comes in several files, and no time puts its rows in order. Do they belong together?`;
  return question('series-span-files', 'seriesParts', text, [
    { label: `They run on, in the order ${quoteList(table.files!.names, 4)}`, change: { ...own, seriesParts: [] } },
    { label: 'They are parts of one series, and no lag crosses them', change: { ...own, seriesParts: [file.name] } },
    { label: 'They are separate series', change: { ...own, seriesWith: [...(given.seriesWith ?? []), file.name] } },
  ]);
}
