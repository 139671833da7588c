// Each edit of the levels, as a change of the reading options. The table itself never changes.
import { labelKey } from '../../data/cells/labels';
import { proposeOrder } from '../../data/levels/order';
import type { DataSummary, SeriesOptions } from '../../data/types';
import { isOnlyGuessed, labelsOf } from './level-order';

/** For when the response gets other values, so that nothing said of the old ones applies. */
export const NO_LEVEL_EDITS: SeriesOptions = {
  levels: undefined,
  rename: undefined,
  missingLevels: undefined,
  blankLevel: undefined,
  drop: undefined,
};

export const isSameLabel = (a: string, b: string): boolean => labelKey(a) === labelKey(b);

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  const result = items.filter((_, i) => i !== from);
  result.splice(to, 0, items[from]);
  return result;
}

/** Editing a label does not confirm an order that is only a guess. */
const unlessGuessed = (summary: DataSummary, levels: string[]): string[] | undefined =>
  isOnlyGuessed(summary) ? undefined : levels;

/** Giving a level the label of another merges it into that one. */
export function renameLevel(summary: DataSummary, position: number, label: string): SeriesOptions {
  const { sources } = summary.levels[position];
  const labels = labelsOf(summary);
  const merges = labels.some((other, i) => i !== position && isSameLabel(other, label));
  const others = (summary.options.rename ?? []).filter(({ from }) => !sources.includes(from));
  return {
    rename: [...others, ...sources.map((from) => ({ from, to: label }))],
    levels: unlessGuessed(
      summary,
      labels.flatMap((other, i) => (i !== position ? [other] : merges ? [] : [label])),
    ),
  };
}

/** Merges a level with the next one, under a label that names both. */
export function mergeWithNext(summary: DataSummary, position: number): SeriesOptions {
  const pair = summary.levels.slice(position, position + 2);
  const label = pair.map((level) => level.label).join(' + ');
  const sources = pair.flatMap((level) => level.sources);
  const others = (summary.options.rename ?? []).filter(({ from }) => !sources.includes(from));
  const levels = labelsOf(summary);
  levels.splice(position, 2, label);
  return {
    rename: [...others, ...sources.map((from) => ({ from, to: label }))],
    levels: unlessGuessed(summary, levels),
  };
}

/** Gives the values of a merged level their own labels back. */
export function splitLevel(summary: DataSummary, position: number): SeriesOptions {
  const { sources } = summary.levels[position];
  const rename = summary.options.rename ?? [];
  const inMergeOrder = rename.map(({ from }) => from).filter((from) => sources.includes(from));
  const levels = labelsOf(summary);
  levels.splice(position, 1, ...new Set([...sources.filter((from) => !inMergeOrder.includes(from)), ...inMergeOrder]));
  return {
    rename: rename.filter(({ from }) => !sources.includes(from)),
    levels: unlessGuessed(summary, [...new Set(levels)]),
  };
}

/** Its values become missing; an unseen level just goes. An order that was only proposed is proposed anew. */
export function removeLevel(summary: DataSummary, position: number): SeriesOptions {
  return {
    missingLevels: [...(summary.options.missingLevels ?? []), ...summary.levels[position].sources],
    levels: summary.order === 'given' ? labelsOf(summary).filter((_, i) => i !== position) : undefined,
  };
}

/** Between its neighbours on a known scale, if the list still has them; else last. */
export function inserted(labels: string[], label: string): string[] {
  const proposed = proposeOrder([...labels, label]);
  const at = proposed.labels.indexOf(label);
  if (proposed.basis === 'natural' && (proposed.strays.length === 0 || proposed.strays.includes(label)))
    return [...labels, label];
  const [below, above] = [labels.indexOf(proposed.labels[at - 1]), labels.indexOf(proposed.labels[at + 1])];
  const isReversed = labels.indexOf(proposed.labels[at === 0 ? 1 : 0]) === labels.length - 1;
  const position = below >= 0 ? below + Number(!isReversed) : above + Number(isReversed);
  return [...labels.slice(0, position), label, ...labels.slice(position)];
}

export function restoreValue(summary: DataSummary, value: string): SeriesOptions {
  const { missing, missingLevels = [], rename } = summary.options;
  const isOther = (label: string): boolean => !isSameLabel(label, value);
  return {
    missing: missing?.filter(isOther),
    missingLevels: missingLevels.filter(isOther),
    rename: rename?.filter(({ from }) => isOther(from)),
    levels: summary.order === 'given' ? inserted(labelsOf(summary).filter(isOther), value) : undefined,
  };
}

/** A level whose values have all become codes for missing leaves the list. */
export function setMissingCodes(summary: DataSummary, missing: string[]): SeriesOptions {
  const isCoded = (source: string): boolean => missing.some((code) => isSameLabel(code, source));
  const kept = summary.levels.filter(({ sources }) => sources.length === 0 || !sources.every(isCoded));
  return { missing, levels: summary.order === 'given' ? kept.map(({ label }) => label) : undefined };
}

/** The level of the blanks joins the user's list at its start, or leaves it. */
export function setBlankLevel(summary: DataSummary, blankLevel: string | null): SeriesOptions {
  const earlier = summary.options.blankLevel;
  const others = labelsOf(summary).filter((label) => !(earlier && isSameLabel(label, earlier)));
  const place = Math.max(
    labelsOf(summary).findIndex((label) => !others.includes(label)),
    0,
  );
  const isNew = blankLevel !== null && !others.some((label) => isSameLabel(label, blankLevel));
  const levels = isNew ? others.toSpliced(place, 0, blankLevel) : others;
  return { blankLevel, levels: summary.order === 'given' ? levels : undefined };
}

/** A level whose values are all dropped leaves the list, and a value that comes back joins it. */
export function dropValues(summary: DataSummary, drop: string[]): SeriesOptions {
  const { levels } = setMissingCodes(summary, drop);
  const restored = (summary.options.drop ?? []).filter((value) => !drop.includes(value));
  return { drop, levels: levels && restored.reduce(inserted, levels) };
}
