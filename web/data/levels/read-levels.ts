// The response column → levels, and a rank for each of its values.
import { isMissing, labelKey, spread } from '../cells/labels';
import { LIMITS } from '../limits';
import { TextList } from '../lists';
import { type CellReader, cellReader, firstRowOf, numbersOf } from '../table/profiles';
import { countsOf } from '../table/column';
import { OptionError } from '../problem';
import type { Column, DataSummary, LevelSummary, SeriesOptions, Table } from '../types';
import { LACKS_LEVEL, quote, quoteList } from '../wording';
import { classOf, cutLabels } from './cuts';
import type { ProposedOrder } from './order';
import { proposeFromLabels } from './propose';

/** A value of the response whatever its spelling, or a class of a cut. */
interface Source {
  label: string;
  count: number;
  firstRow: () => string;
}

interface Sources {
  list: Source[];
  /** For each of the column's values, a position in `list`; −1 where it is missing by default. */
  ofValue: Int32Array;
}

export interface Levels extends Pick<DataSummary, 'levels' | 'missingValues'> {
  /** For each of the column's values; 0 is missing. */
  rankOfValue: Uint8Array;
  /** For each of the column's values: 1 where its rows are no time points. */
  isDropped: Uint8Array;
  /** `null` where the order was given. */
  proposed: ProposedOrder | null;
  /** What keeps these levels from being used. They can still be shown. */
  problem: OptionError | null;
}

/** Enough to show the values that must be merged or marked missing, where there are a few too many. */
const MOST_SOURCES = 4 * LIMITS.levels;

function tooManyLevels(column: Column, count: string): OptionError {
  return new OptionError(
    'cuts',
    `Column ${quote(column.name)} has ${count} different values, and the limit is ${LIMITS.levels} levels. ` +
      'Choose another column, or cut a numeric one into classes.',
  );
}

/** Numbers in their plainest form, so that "1.0" and "1,0" show as 1; "50%" and "01" stay as they are. */
function displayed(cell: string, reader: CellReader): string {
  const isPlainNumber = /^[-+−]?(?!0\d)[\d.,]+(?:e[-+]?\d+)?$/i.test(cell) && !Number.isNaN(reader.number(cell));
  return isPlainNumber ? reader.key(cell) : cell.replace(/\s+/g, ' ');
}

function valueSources(
  table: Table,
  column: Column,
  reader: CellReader,
  declared: Set<string>,
  isDropped: Uint8Array,
): Sources {
  const counts = countsOf(column);
  const found = new Map<string, { position: number; source: Source; commonestSpelling: number }>();
  const ofValue = column.values.toNumbers((cell, code) => {
    const [key, count] = [reader.key(cell), counts[code]];
    if (count === 0 || isDropped[code] || cell === '' || (isMissing(cell) && !declared.has(key))) return -1;
    const source = { label: '', count: 0, firstRow: (): string => firstRowOf(table, column, code) };
    const entry = found.get(key) ?? { position: found.size, source, commonestSpelling: 0 };
    found.set(key, entry);
    if (found.size > MOST_SOURCES) throw tooManyLevels(column, `over ${MOST_SOURCES}`);
    if (count > entry.commonestSpelling)
      [entry.source.label, entry.commonestSpelling] = [displayed(cell, reader), count];
    entry.source.count += count;
    return entry.position;
  });
  return { list: [...found.values()].map(({ source }) => source), ofValue: new Int32Array(ofValue) };
}

function cutSources(table: Table, column: Column, reader: CellReader, cuts: number[]): Sources {
  if (cuts.length >= LIMITS.levels || cuts.some((cut, i) => !Number.isFinite(cut) || cut <= cuts[i - 1])) {
    throw new OptionError('cuts', `The cut points must be at most ${LIMITS.levels - 1} numbers, each above the last.`);
  }
  const counts = countsOf(column);
  const numbers = numbersOf(table, column, reader, 'Only numbers can be cut: mend it, or name it as a missing value.');
  const ofValue = new Int32Array(numbers.map((value) => (Number.isNaN(value) ? -1 : classOf(cuts, value))));
  const list = cutLabels(cuts).map((label, position): Source => ({
    label,
    count: 0,
    firstRow: () => firstRowOf(table, column, ofValue.indexOf(position)),
  }));
  ofValue.forEach((position, code) => {
    if (position >= 0) list[position].count += counts[code];
  });
  return { list, ofValue };
}

function checkDeclared(levels: string[]): void {
  const keys = levels.map((label) => labelKey(label));
  const twice = levels.find((_, i) => keys.indexOf(keys[i]) < i);
  if (keys.includes('')) throw new OptionError('levels', 'A level has an empty label. Remove it from the list.');
  if (twice !== undefined) throw new OptionError('levels', `The level ${quote(twice)} is listed twice. List it once.`);
}

function problemOf(column: Column, levels: LevelSummary[], unlisted: Source[]): OptionError | null {
  const [name, seen] = [quote(column.name), levels.filter(({ count }) => count > 0)];
  if (unlisted[0]) {
    return new OptionError(
      'levels',
      `Column ${name} has ${quoteList(unlisted.map(({ label }) => label))} (first in row ${unlisted[0].firstRow()})${LACKS_LEVEL}`,
    );
  }
  if (seen.length > LIMITS.levels) return tooManyLevels(column, String(seen.length));
  if (levels.length > LIMITS.levels) {
    return new OptionError(
      'levels',
      `There are ${levels.length} levels, and the limit is ${LIMITS.levels}. Merge some.`,
    );
  }
  if (seen.length >= 2) return null;
  const cause = seen[0] ? `has only one level, ${quote(seen[0].label)}` : 'has only missing values';
  return new OptionError(
    'response',
    `Column ${name} ${cause}. A series needs at least two levels: choose another column.`,
  );
}

/** Empty cells are the blanks. In a column that has none, cells such as NA are. */
export function blanksOf({ values }: Column): (cell: string) => boolean {
  return values.some((cell) => cell === '') ? (cell) => cell === '' : isMissing;
}

function withBlanksAs(column: Column, label: string): Column {
  const [isBlank, cells] = [blanksOf(column), spread(column.values, Infinity)];
  return { ...column, values: TextList.of(cells.map((cell) => (isBlank(cell) ? label : cell))) };
}

/** An earlier guess keeps its order, as long as it has a place for every label. */
function inKeptOrder(proposed: ProposedOrder, kept: string[] = []): ProposedOrder {
  const labels = kept.filter((label) => proposed.labels.includes(label));
  const isSame = labels.every((label, i) => label === proposed.labels[i]);
  return isSame || labels.length !== proposed.labels.length ? proposed : { ...proposed, labels, basis: 'natural' };
}

/** `isKept`: the levels in `given` are an earlier guess. `found` replaces the order that the labels give. */
export function readLevels(
  table: Table,
  response: Column,
  given: SeriesOptions,
  isKept: boolean,
  found?: ProposedOrder,
): Levels {
  const options = isKept ? { ...given, levels: undefined } : given;
  const { blankLevel } = options;
  const column = blankLevel ? withBlanksAs(response, blankLevel) : response;
  const reader = cellReader(table, column, options.missing);
  const { cuts = [], rename = [], missingLevels = [], drop = [] } = options;
  checkDeclared(options.levels ?? []);
  const declared = new Set(options.levels?.map((label) => labelKey(label)));
  const dropped = new Set(drop.map((label) => labelKey(label)));
  const isDropped = new Uint8Array(column.values.length);
  if (drop.length > 0) isDropped.set(column.values.toNumbers((cell) => Number(dropped.has(reader.key(cell)))));
  const { list, ofValue } =
    cuts.length > 0
      ? cutSources(table, column, cellReader(table, column, [...(options.missing ?? []), ...drop]), cuts)
      : valueSources(table, column, reader, declared, isDropped);

  const missing = new Set([...(options.missing ?? []), ...missingLevels].map((label) => labelKey(label)));
  const newLabels = new Map(rename.map(({ from, to }) => [labelKey(from), to.trim()]));
  const labelOf = ({ label }: Source): string => newLabels.get(labelKey(label)) || label;
  const keyOf = (source: Source): string => labelKey(labelOf(source));
  const kept = list.filter(({ label }) => !missing.has(labelKey(label)));
  const labels = [...new Map(kept.map((source) => [keyOf(source), labelOf(source)])).values()];

  const byLabels = (): ProposedOrder => {
    const levels = column.declared?.levels?.map((label) => newLabels.get(labelKey(label)) || label);
    const leftOut = levels?.filter((label) => missing.has(labelKey(label)) || dropped.has(labelKey(label)));
    const whole = proposeFromLabels(labels, levels, leftOut);
    const blank = blankLevel && (newLabels.get(labelKey(blankLevel)) || blankLevel);
    if (!blank || !labels.includes(blank) || whole.basis !== 'natural') return whole;
    const others = proposeFromLabels(
      labels.filter((label) => label !== blank),
      levels,
      leftOut,
    );
    return { ...others, labels: [blank, ...others.labels] };
  };
  const byCuts: ProposedOrder = { labels, basis: 'numeric', strays: [] };
  const proposed = options.levels ? null : cuts.length > 0 ? byCuts : inKeptOrder(found ?? byLabels(), given.levels);
  const unlisted = options.levels ? kept.filter((source) => source.count > 0 && !declared.has(keyOf(source))) : [];
  const ordered = proposed?.labels ?? [...(options.levels ?? []), ...new Set(unlisted.map(labelOf))];
  const levels = ordered.map((label): LevelSummary => {
    const sources = kept.filter((source) => keyOf(source) === labelKey(label));
    const count = sources.reduce((sum, source) => sum + source.count, 0);
    return { label: label.trim(), count, sources: sources.map((source) => source.label) };
  });
  const rankOfSource = list.map(({ label }) => 1 + levels.findIndex(({ sources }) => sources.includes(label)));
  return {
    levels,
    missingValues: list.filter((source) => !kept.includes(source)).map(({ label, count }) => ({ label, count })),
    rankOfValue: new Uint8Array(ofValue.map((position) => rankOfSource[position] ?? 0)),
    isDropped,
    proposed,
    problem: problemOf(column, levels, unlisted),
  };
}

/** Landmarks of a numeric column, from a sample of its rows, to choose cut points by. */
export function quartilesOf(table: Table, column: Column, missing?: string[]): number[] | null {
  const reader = cellReader(table, column, missing);
  const numbers = spread(column.codes, 10_000)
    .map((code) => column.values.at(code))
    .map((cell) => (reader.isMissing(cell) ? NaN : reader.number(cell)))
    .filter((value) => !Number.isNaN(value))
    .sort((a, b) => a - b);
  if (numbers.length === 0) return null;
  return [0, 0.25, 0.5, 0.75, 1].map((share) => numbers[Math.round(share * (numbers.length - 1))]);
}
