import type { Estimate, GroupContrast } from '../../../wasm/types';
import { errorsNote } from './errors';
import { capitalized, counted, formatNumber, quoted, quotedLevel, sentences } from '../format';
import { levelColumns, type Table } from '../table';
import {
  decimalsFor,
  excludesZero,
  intervalCells,
  intervalColumns,
  scaled,
  sizeOf,
  spoken,
  withDecimals,
} from './intervals';
import type { GroupsResult } from './types';

/** More comparisons than this are counted, and only the largest is read out. */
const MAX_SPOKEN = 3;
const MAX_LISTED_STEPS = 30;

export const inUnits = ({ unit }: GroupsResult, steps: Estimate): Estimate => scaled(steps, unit.perStep);

/** "Days" */
export const unitsTitle = ({ unit }: GroupsResult): string => `${capitalized(unit.name)}s`;

/** "“good” or higher" */
export const levelOrHigher = (levels: readonly string[], rank: number): string =>
  `${quotedLevel(levels, rank)}${rank < levels.length ? ' or higher' : ''}`;

/** The reference first. */
export const groupsInOrder = ({ values, reference }: GroupsResult): string[] => [
  reference,
  ...values.filter((value) => value !== reference),
];

/** "the 4 visits" */
function wholeSpan({ horizon, unit }: GroupsResult): string {
  const span = Number((horizon * unit.perStep).toFixed(1));
  return `the ${span.toLocaleString('en-US')} ${unit.name}${span === 1 ? '' : 's'}`;
}

/** "0.8 more", with an interval that runs the same way. */
function moreOrFewer(result: GroupsResult, steps: Estimate): [amount: string, interval: string] {
  const isFewer = steps.estimate! < 0;
  const [amount, interval] = spoken(scaled(inUnits(result, steps), isFewer ? -1 : 1));
  return [`${amount} ${isFewer ? 'fewer' : 'more'}`, interval];
}

function differenceSentence(result: GroupsResult, { group, atOrAbove }: GroupContrast): string {
  const { by, reference, levels, level } = result;
  const difference = atOrAbove[level - 1];
  const [at, span] = [levelOrHigher(levels, level), wholeSpan(result)];
  if (difference.lower !== null && !excludesZero(difference)) {
    const [amount, interval] = spoken(inUnits(result, difference));
    return (
      `There is no clear difference between ${by} ${quoted(group)} and ${quoted(reference)} in the time at ${at}: ` +
      `${difference.estimate! > 0 ? '+' : ''}${amount} of ${span}${interval}.`
    );
  }
  const [amount, interval] = moreOrFewer(result, difference);
  const doubt = interval || ', by an estimate that has no interval';
  return `With ${by} ${quoted(group)}, ${amount} of ${span} are at ${at} than with ${quoted(reference)}${doubt}.`;
}

function largestOf(contrasts: GroupContrast[], pick: (contrast: GroupContrast) => Estimate): GroupContrast {
  const clear = contrasts.filter((each) => excludesZero(pick(each)));
  return (clear.length > 0 ? clear : contrasts).reduce((a, b) => (sizeOf(pick(b)) > sizeOf(pick(a)) ? b : a));
}

export function groupsSentence(result: GroupsResult): string {
  const { contrasts, groups, reference, level, unit } = result;
  const atLevel = ({ atOrAbove }: GroupContrast): Estimate => atOrAbove[level - 1];
  const first = largestOf(contrasts, atLevel);
  if (contrasts.length === 1) {
    const times = [first.group, reference].map((group) => groups[group].atOrAbove[level - 1].estimate! * unit.perStep);
    const decimals = decimalsFor(inUnits(result, atLevel(first)));
    // Rounded, the two must still differ by what was said.
    const round = (time: number): number => Math.round(time * 10 ** decimals);
    const addUp = round(times[0]) - round(times[1]) === round(times[0] - times[1]);
    const [own, base] = times.map((time) => withDecimals(time, addUp ? decimals : decimals + 1));
    return sentences(differenceSentence(result, first), `That is ${own} ${unit.name}s against ${base}.`);
  }
  const others = contrasts.length > MAX_SPOKEN ? [] : contrasts.filter((each) => each !== first);
  const clear = contrasts.map(atLevel).filter(excludesZero).length;
  return sentences(
    ...[first, ...others].map((contrast) => differenceSentence(result, contrast)),
    others.length === 0 &&
      `Of ${counted(contrasts.length, 'comparison')}, ${clear || 'none'} ${clear > 1 ? 'are' : 'is'} clear.`,
    clear > 0 && 'Each interval stands alone: among several, one may miss by chance.',
  );
}

/** Over all levels at once. Among several groups, the table speaks. */
export function benefitSentence(result: GroupsResult): string {
  const { contrasts, reference } = result;
  const { group, benefit } = contrasts[0];
  if (contrasts.length > 1 || benefit.lower === null) return '';
  if (!excludesZero(benefit)) return 'Over all levels, neither group clearly stands higher.';
  const isLower = benefit.estimate! < 0;
  const [amount, interval] = spoken(scaled(inUnits(result, benefit), isLower ? -1 : 1));
  return (
    `Over all levels, a series with ${quoted(group)} stands ${isLower ? 'lower' : 'higher'} than one with ` +
    `${quoted(reference)} for a net ${amount} of ${wholeSpan(result)}${interval}.`
  );
}

export function groupsMethod({ series, name, errorMethod }: GroupsResult): string {
  return sentences(
    `Each of the ${formatNumber(series, 'count')} series is put in each group in turn, and run forward from its own start by ${name}.`,
    errorsNote(errorMethod),
  );
}

export function groupTimeTable(result: GroupsResult): Table {
  const { by, groups, levels, level, unit } = result;
  return {
    id: 'group-time',
    title: `${unitsTitle(result)} at ${levelOrHigher(levels, level)}`,
    columns: [{ label: by }, { label: 'Series', format: 'count' }, ...intervalColumns('Expected', 'hundredths')],
    rows: groupsInOrder(result).map((group) => [
      group,
      groups[group].series,
      ...intervalCells(scaled(groups[group].atOrAbove[level - 1], unit.perStep)),
    ]),
  };
}

export function groupStepsTable(result: GroupsResult): Table {
  const { by, groups, levels, unit } = result;
  return {
    id: 'group-steps',
    title: `Expected ${unit.name}s at each level`,
    columns: [{ label: by }, ...levelColumns(levels, 'hundredths')],
    rows: groupsInOrder(result).map((group) => [group, ...groups[group].steps.map((steps) => steps * unit.perStep)]),
  };
}

export function contrastsTable(result: GroupsResult): Table {
  const { by, contrasts, reference, levels, unit } = result;
  const isSeveral = contrasts.length > 1;
  return {
    id: 'group-contrasts',
    title: `${isSeveral ? 'Each group' : quoted(contrasts[0].group)} less ${quoted(reference)}, in ${unit.name}s`,
    columns: [
      ...(isSeveral ? [{ label: by }] : []),
      { label: 'Time at' },
      ...intervalColumns('Difference', 'hundredths'),
    ],
    rows: contrasts.flatMap(({ group, atOrAbove, benefit }) =>
      [
        ...atOrAbove
          .map((steps, k) => ({ label: levelOrHigher(levels, k + 1), steps }))
          .slice(1)
          .reverse(),
        { label: 'A higher level, net', steps: benefit },
      ].map(({ label, steps }) => [...(isSeveral ? [group] : []), label, ...intervalCells(inUnits(result, steps))]),
    ),
    note: 'The net time at a higher level is the time that a series of the group stands above one of the reference, less the time below.',
  };
}

/** The model's chances, or the observed shares, of some groups at each step. */
export function courseTable(
  result: GroupsResult,
  part: 'occupancy' | 'observed',
  shown = groupsInOrder(result),
): Table {
  const { by, groups, levels, unit } = result;
  const isObserved = part === 'observed';
  return {
    id: `group-${part}`,
    title: isObserved ? 'Observed shares of the levels' : 'Chances of the levels',
    columns: [
      { label: by },
      { label: `${unitsTitle(result)} from the start`, format: 'plain' },
      ...(isObserved ? [{ label: 'Series', format: 'count' as const }] : []),
      ...levelColumns(levels, 'thousandths'),
    ],
    rows: shown.flatMap((group) =>
      groups[group][part].map((shares, step) => [
        group,
        Number(((step + 1) * unit.perStep).toPrecision(6)),
        ...(isObserved ? [groups[group].seen[step]] : []),
        ...shares,
      ]),
    ),
  };
}

/** For the terminal and the report: of a long course, evenly spaced steps that end with the last. */
export function courseExcerpt(result: GroupsResult, part: 'occupancy' | 'observed'): Table {
  const { horizon } = result;
  const table = courseTable(result, part);
  const stride = Math.ceil(horizon / MAX_LISTED_STEPS);
  if (stride === 1) return table;
  const rows = table.rows.filter((_, i) => (horizon - 1 - (i % horizon)) % stride === 0);
  return { ...table, rows, note: `One step in ${stride} is listed. The JSON and the page’s tables hold them all.` };
}
