// Data that have replaced others: the columns that have gone, and the levels that are new.
import { likeness, textKey } from '../../cells/labels';
import { ROLES } from '../../choices';
import { meansNoValue, proposeFromLabels } from '../../levels/propose';
import { question } from '../../problem';
import type { DataSummary, Fix, Question, SeriesOptions, Table } from '../../types';
import { LACKS_LEVEL, quote, quoteList } from '../../wording';
import { FROM_SHEET } from '../join-sheet';

const MOST_OFFERED = 6;
const LISTS = ['timeParts', 'seriesWith', 'seriesParts', 'categorical'] as const;

/** With the names that its columns had in the earlier data: as the user has said, or but for case and spacing. */
export function withEarlierNames(table: Table, { replaced, renameColumn = [] }: SeriesOptions): Table {
  const names = table.columns.map(({ name }) => name);
  const earlier = (name: string): string => {
    const said = renameColumn.findLast(({ from }) => textKey(from) === textKey(name))?.to;
    const known = said ?? replaced?.columns.find((other) => textKey(other) === textKey(name)) ?? name;
    return names.includes(known) ? name : known;
  };
  return {
    ...table,
    columns: table.columns.map((column) =>
      earlier(column.name) === column.name ? column : { ...column, name: earlier(column.name) },
    ),
    ...(table.files && { files: { ...table.files, column: earlier(table.files.column) } }),
    participants: table.participants && withEarlierNames(table.participants, { replaced, renameColumn }),
  };
}

/** A role whose column the analysis goes without is guessed anew. Its filters, and what was made from it, go. */
export function withoutColumns<Options extends SeriesOptions>(options: Options): Options {
  const isKept = (name: string): boolean => !options.without?.includes(name);
  const kept = { ...options };
  for (const role of ROLES) if (kept[role] && !isKept(kept[role])) delete kept[role];
  for (const list of LISTS) kept[list] &&= kept[list].filter(isKept);
  if (!kept.series) delete kept.renameSeries;
  kept.where &&= kept.where.filter(({ column }) => isKept(column));
  kept.ranges &&= kept.ranges.filter(({ column }) => isKept(column));
  kept.made &&= kept.made.filter((made) => !('column' in made) || isKept(made.column));
  return kept;
}

export function columnsNamedIn(options: SeriesOptions): string[] {
  const { response, where = [], ranges = [], made = [] } = options;
  const filtered = [...where, ...ranges, ...made].flatMap((each) => ('column' in each ? each.column : []));
  return [response ?? [], ...[...ROLES, ...LISTS].map((key) => options[key] ?? []), filtered].flat();
}

export function columnQuestion({ columns, participants }: Table, options: SeriesOptions): Question | null {
  const { replaced, renameColumn = [], without = [], response, wideColumns } = options;
  const [own, joined] = [columns, participants?.columns ?? []].map((list) => list.map(({ name }) => name));
  const present = [...own, ...joined, ...joined.map((name) => name + FROM_SHEET)];
  const added = [...own, ...joined.slice(1)].filter((name) => !replaced!.columns.includes(name));
  const lost = [...columnsNamedIn(options), ...replaced!.inUse].find(
    (name) =>
      replaced!.columns.includes(name) && !present.includes(name) && (name === response || !without.includes(name)),
  );
  if (lost === undefined) {
    const unused = added.filter((name) => wideColumns && !wideColumns.includes(name) && !without.includes(name));
    if (unused.length === 0) return null;
    return question(
      'columns-added',
      'wideColumns',
      `The new data also have ${quoteList(unused)}. Are these observations?`,
      [
        { label: 'They are observations', change: { wideColumns: [...wideColumns!, ...unused] } },
        { label: 'Go on without them', change: { without: [...without, ...unused] } },
      ],
    );
  }
  const answers = added
    .sort((a, b) => likeness(lost, b) - likeness(lost, a))
    .slice(0, MOST_OFFERED)
    .map((from): Fix => ({
      label: `It is now ${quote(from)}`,
      change: { renameColumn: [...renameColumn, { from, to: lost }] },
    }));
  if (lost !== response)
    answers.push({ label: `Go on without ${quote(lost)}`, change: { without: [...without, lost] } });
  const role = lost === response ? 'is the response' : 'the analysis uses';
  const text = `The new data have no column ${quote(lost)}, which ${role}. Add it to the file${answers.length > 0 ? ', or say what became of it' : ''}.`;
  return question('column-lost', 'renameColumn', text, answers);
}

/** A column that is still there, but empty. */
export function emptyColumnQuestion({ problem, columns, covariates, options }: DataSummary): Question | null {
  const { replaced, without = [] } = options;
  const isUnusable = (name: string): boolean =>
    columns.some((column) => column.name === name) && !covariates.some((covariate) => covariate.name === name);
  const name = problem ? undefined : replaced!.inUse.find((each) => isUnusable(each) && !without.includes(each));
  if (name === undefined) return null;
  const text = `In the new data, column ${quote(name)} has no values that a model can use. Mend it, or go on without it.`;
  return question('column-unusable', 'without', text, [
    { label: `Go on without ${quote(name)}`, change: { without: [...without, name] } },
  ]);
}

/** All the labels in an order that they themselves give, if it keeps that of the old ones. */
function knownOrder(old: string[], added: string[]): string[] | undefined {
  const { labels, basis, strays } = proposeFromLabels([...old, ...added]);
  if (basis === 'natural' || added.some((label) => strays.includes(label) || !labels.includes(label))) return undefined;
  return [labels, labels.toReversed()].find((order) => `${order.filter((label) => old.includes(label))}` === `${old}`);
}

function placeText(order: string[], label: string): string {
  const [below, above] = [-1, 1].map((step) => order[order.indexOf(label) + step]);
  if (below === undefined) return `${quote(label)} is the lowest level, below ${quote(above)}`;
  if (above === undefined) return `${quote(label)} is the highest level, above ${quote(below)}`;
  return `${quote(label)} lies between ${quote(below)} and ${quote(above)}`;
}

export function newLevelQuestion({ problem, levels, options }: DataSummary): Question | null {
  const { levels: old = [], missingLevels = [] } = options;
  const added = problem?.about === 'levels' && old.length > 0 ? levels.slice(old.length) : [];
  if (added.length === 0) return null;
  const labels = added.map(({ label }) => label);
  const [{ label, sources }] = added;
  const known = knownOrder(old, labels);
  // Where the labels give the order, only a short scale has room for the other places.
  const places = old.length <= MOST_OFFERED ? [...old.keys(), old.length] : known ? [] : [0, old.length];
  const orders = places.map((place) => old.toSpliced(place, 0, label)).filter((order) => `${order}` !== `${known}`);
  const placed = (order: string[]): Fix => ({
    label: order.length > old.length + 1 ? order.join(' < ') : placeText(order, label),
    change: { levels: order },
  });
  const missing: Fix = {
    label: `Treat ${quote(label)} as missing`,
    change: { missingLevels: [...missingLevels, ...sources] },
  };
  const likeliest = known ? [placed(known), missing] : meansNoValue(label) ? [missing] : [];
  const finding = problem!.message.slice(0, problem!.message.lastIndexOf(LACKS_LEVEL));
  const text = `${finding}, which the earlier data lacked. Where ${known && labels.length > 1 ? 'do they' : `does ${quote(label)}`} belong? You can also state any other order.`;
  return question('level-added', 'levels', text, [...new Set([...likeliest, ...orders.map(placed), missing])]);
}
