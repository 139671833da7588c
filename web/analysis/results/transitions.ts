// The steps between levels as they were counted, with the model's beside them.
import type { MaybeNumber, Transitions, TransitionTable } from '../../../wasm/types';
import { counted, formatNumber, formatShare, quoted, quotedLevel, sentences } from '../format';
import { sum } from '../sum';
import type { Cell, Column, Table } from '../table';
import { spanNumber, spanText, type Units } from '../time-span';
import { levelMatrix } from './chain';
import { errorsNote } from './errors';
import { excludesZero, intervalCells, intervalColumns, scaled, spoken } from './intervals';

const pairName = ({ bridged }: Transitions): string => (bridged > 0 ? 'pair' : 'step');

/** Empty where the model misses nothing plainly. */
export function missSentence({ miss, levels, bridged }: Transitions, units: Units): string {
  if (!miss) return '';
  const { observed, modelled } = miss;
  const [from, to] = [miss.from, miss.to].map((rank) => quotedLevel(levels, rank));
  if (miss.from === miss.to && bridged === 0 && Math.max(observed, modelled) < 1) {
    const [seen, expected] = [observed, modelled].map((staying) => 1 / (1 - staying));
    const unit = units(Math.min(seen, expected));
    return `The model misses the stays: at ${from} they last ${spanText(seen, unit)} on average, and it gives ${spanNumber(expected, unit)}.`;
  }
  const outcome = bridged > 0 ? `are at ${to} when next seen` : miss.from === miss.to ? 'stay' : `go to ${to}`;
  return `The model misses the transitions: from ${from}, ${formatShare(observed)} ${outcome}, and it gives ${formatShare(modelled)}.`;
}

export const remedySentence = ({ remedy }: Transitions): string =>
  remedy ? `${remedy.label}: refitted, that lowers BIC by ${formatNumber(remedy.gain, 'tenths')}.` : '';

function longestStaySentence({ meanStay, modelledStay, levels }: Transitions, units: Units): string {
  const longest = Math.max(0, ...meanStay.map(({ estimate }) => estimate ?? 0));
  if (longest === 0) return '';
  const k = meanStay.findIndex(({ estimate }) => estimate === longest);
  const unit = units(longest);
  const modelled = modelledStay[k] ? `, where the model gives ${spanNumber(modelledStay[k], unit)}` : '';
  return `Stays are longest at ${quotedLevel(levels, k + 1)}: ${spanText(longest, unit)} on average${modelled}.`;
}

export function transitionsSentence(result: Transitions, units: Units): string {
  const total = sum(result.counts.flat());
  const changes = total - sum(result.counts.map((row, k) => row[k]));
  const pairs = `${counted(total, pairName(result))}${result.bridged > 0 ? ' of successive observations' : ''}`;
  return sentences(
    `Of ${pairs}, ${formatShare(changes / total)} change the level.`,
    longestStaySentence(result, units),
  );
}

/** The step whose interval lies furthest from no difference. */
export function differencesSentence({ differences, groups, levels, by, reference }: Transitions): string {
  const cells = differences.flatMap(({ group, shares }) =>
    shares.flatMap((row, from) => row.map((value, to) => ({ group, from, to, value }))),
  );
  const nearEnd = ({ value }: (typeof cells)[number]): number => Math.max(value.lower!, -value.upper!);
  const [most] = cells.filter(({ value }) => excludesZero(value)).sort((a, b) => nearEnd(b) - nearEnd(a));
  if (!most) return differences.length > 0 ? 'No transition clearly differs between the groups.' : '';
  const { group, from, to, value } = most;
  const [own, base] = [group, reference].map((name) => formatShare(groups[name].shares[from][to]!));
  const step =
    from === to
      ? `staying at ${quotedLevel(levels, from + 1)}`
      : `going from ${quotedLevel(levels, from + 1)} to ${quotedLevel(levels, to + 1)}`;
  const [points, interval] = spoken(scaled(value, 100));
  return sentences(
    `The groups differ most clearly in ${step}: ${own} with ${by} ${quoted(group)}, and ${base} with ${quoted(reference)}.`,
    `That is ${points} points${interval}. Each interval stands alone: among so many, some miss by chance.`,
  );
}

/** One table for all series, or one for each group. */
function partsOf(result: Transitions, isByGroup: boolean): { lead: Column[]; parts: [Cell[], TransitionTable][] } {
  if (!isByGroup) return { lead: [], parts: [[[], result]] };
  return { lead: [{ label: result.by }], parts: result.values.map((group) => [[group], result.groups[group]]) };
}

const modelColumn = ({ modelled }: Transitions, format: Column['format']): Column[] =>
  modelled.length > 0 ? [{ label: 'Model', format }] : [];

export function countsMatrix(result: Transitions, isByGroup = false): Table {
  const { lead, parts } = partsOf(result, isByGroup);
  return {
    id: isByGroup ? 'group-transition-counts' : 'transition-counts',
    title: `Counts of ${pairName(result)}s${isByGroup ? ', by group' : ''}`,
    columns: [...lead, ...levelMatrix(result.levels, [], 'count').columns],
    rows: parts.flatMap(([group, { counts }]) =>
      levelMatrix(result.levels, counts, 'count').rows.map((row) => [...group, ...row]),
    ),
  };
}

export function sharesTable(result: Transitions, isByGroup = false): Table {
  const { levels, errorMethod } = result;
  const { lead, parts } = partsOf(result, isByGroup);
  return {
    id: isByGroup ? 'group-transitions' : 'observed-transitions',
    title: `Observed transitions${isByGroup ? ', by group' : ''}`,
    columns: [
      ...lead,
      { label: 'From' },
      { label: 'To' },
      { label: 'Count', format: 'count' },
      ...intervalColumns('Share', 'thousandths'),
      ...modelColumn(result, 'thousandths'),
    ],
    rows: parts.flatMap(([group, { counts, shares, lower, upper, modelled }]) =>
      counts.flatMap((row, i) =>
        row.flatMap((count, j) => {
          const numbers = [shares, lower, upper, ...(modelled.length > 0 ? [modelled] : [])].map(
            (table) => table[i][j],
          );
          return count > 0 || (shares[i][j] !== null && (numbers[3] ?? 0) >= 0.005)
            ? [[...group, levels[i], levels[j], count, ...numbers]]
            : [];
        }),
      ),
    ),
    note: sentences(
      'Transitions that neither occur nor are expected to are left out.',
      isByGroup ? 'The intervals rest on the spread between a group’s series.' : errorsNote(errorMethod),
    ),
  };
}

export function observedStaysTable(result: Transitions, units: Units, isByGroup = false): Table | null {
  const rising = result.meanStay.flatMap(({ estimate }) => estimate ?? []).sort((a, b) => a - b);
  if (rising.length === 0) return null;
  const { name, perStep } = units(rising[rising.length >> 1]);
  const inUnit = (steps: MaybeNumber): MaybeNumber => steps && steps * perStep;
  const { lead, parts } = partsOf(result, isByGroup);
  return {
    id: isByGroup ? 'group-stays' : 'observed-stays',
    title: `Mean stays, in ${name}s`,
    columns: [
      ...lead,
      { label: 'Level' },
      ...intervalColumns('Observed', 'duration'),
      ...modelColumn(result, 'duration'),
    ],
    rows: parts.flatMap(([group, { meanStay, modelledStay }]) =>
      meanStay.flatMap((stay, k) =>
        stay.estimate === null
          ? []
          : [
              [
                ...group,
                result.levels[k],
                ...intervalCells(scaled(stay, perStep)),
                ...modelledStay.slice(k, k + 1).map(inUnit),
              ],
            ],
      ),
    ),
    note: 'The time at a level, over the times that it is left.',
  };
}

export function differencesTable({ differences, groups, levels, by, reference }: Transitions): Table {
  return {
    id: 'transition-differences',
    title: `Shares less those of ${quoted(reference)}`,
    columns: [...[by, 'From', 'To'].map((label) => ({ label })), ...intervalColumns('Difference', 'thousandths')],
    rows: differences.flatMap(({ group, shares }) =>
      shares.flatMap((row, i) =>
        row.flatMap((value, j) => {
          const occurs = [group, reference].some((name) => groups[name].counts[i][j] > 0);
          return occurs && value.estimate !== null ? [[group, levels[i], levels[j], ...intervalCells(value)]] : [];
        }),
      ),
    ),
  };
}
