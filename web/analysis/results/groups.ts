import type { Estimate, GroupContrast, GroupOutcome } from '../../../wasm/types';
import { errorsNote } from './errors';
import { capitalized, counted, formatNumber, levelOrHigher, listed, quoted, sentences } from '../format';
import { sum } from '../sum';
import { levelColumns, type Cell, type Table } from '../table';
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

/** The reference first. */
export const groupsInOrder = ({ values, reference }: GroupsResult): string[] => [
  reference,
  ...values.filter((value) => value !== reference),
];

/** The contrasts that lead. */
export const leadingContrasts = ({ basis, contrasts, observedContrasts }: GroupsResult): GroupContrast[] =>
  basis === 'observed' ? observedContrasts : contrasts;

const isAllChecked = ({ checkedSteps, horizon }: GroupsResult): boolean => checkedSteps.length === horizon;

function spanOf({ unit }: GroupsResult, steps: number): string {
  const span = Number((steps * unit.perStep).toFixed(1));
  return `the ${span.toLocaleString('en-US')} ${unit.name}${span === 1 ? '' : 's'}`;
}

/** "the 3 well-seen weeks" */
const checkedSpan = (result: GroupsResult): string =>
  spanOf(result, result.checkedSteps.length).replace(/ (?=\D+$)/, isAllChecked(result) ? ' ' : ' well-seen ');

/** "the 4 visits": those of the leading contrasts. */
const wholeSpan = (result: GroupsResult): string =>
  result.basis === 'observed' ? checkedSpan(result) : spanOf(result, result.horizon);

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

/** "2.1 against 1.3". Rounded, the two still differ by what was said. */
function againstText(
  result: GroupsResult,
  contrast: GroupContrast,
  timeOf: (outcome: GroupOutcome) => number,
): [string, string] {
  const { groups, reference, level, unit } = result;
  const times = [contrast.group, reference].map((group) => timeOf(groups[group]) * unit.perStep);
  const decimals = decimalsFor(inUnits(result, contrast.atOrAbove[level - 1]));
  const round = (time: number): number => Math.round(time * 10 ** decimals);
  const addUp = round(times[0]) - round(times[1]) === round(times[0] - times[1]);
  return times.map((time) => withDecimals(time, addUp ? decimals : decimals + 1)) as [string, string];
}

const isUnsettled = ({ notices }: GroupsResult): boolean => notices.some(({ code }) => code === 'group-not-settled');

/** The times behind a contrast, the observed beside the model's. */
function timesSentence(result: GroupsResult, contrast: GroupContrast): string {
  const { level, unit, basis, checkedSteps } = result;
  const times = (timeOf: (outcome: GroupOutcome) => number): string[] => againstText(result, contrast, timeOf);
  const thatIs = ([own, base]: string[]): string => `That is ${own} ${unit.name}s against ${base}`;
  const expected = times(({ atOrAbove }) => atOrAbove[level - 1].estimate!);
  if (checkedSteps.length === 0) return `${thatIs(expected)}.`;
  const observed = times(({ observedAtOrAbove }) => observedAtOrAbove[level - 1].estimate!);
  const modelled = times(({ modelledAtOrAbove }) => modelledAtOrAbove[level - 1]).join(' against ');
  if (basis === 'observed') {
    const verdict = isUnsettled(result)
      ? 'The model has no finite estimate for the groups.'
      : `The model misses what the groups did, and here gives ${modelled}.`;
    return `${thatIs(observed)}, as observed. ${verdict}`;
  }
  const seen = `groups’ own series had ${observed.join(' against ')}`;
  return `${thatIs(expected)}. ${isAllChecked(result) ? `The ${seen}.` : `In ${checkedSpan(result)} the ${seen}, where the model gives ${modelled}.`}`;
}

export function groupsSentence(result: GroupsResult): string {
  const { level, basis, by } = result;
  if (basis === 'model' && isUnsettled(result)) return `These data do not settle what ${by} changes.`;
  const contrasts = leadingContrasts(result);
  const atLevel = ({ atOrAbove }: GroupContrast): Estimate => atOrAbove[level - 1];
  const first = largestOf(contrasts, atLevel);
  const others = contrasts.length > MAX_SPOKEN ? [] : contrasts.filter((each) => each !== first);
  const clear = contrasts.map(atLevel).filter(excludesZero).length;
  return sentences(
    differenceSentence(result, first),
    timesSentence(result, first),
    ...others.map((contrast) => differenceSentence(result, contrast)),
    contrasts.length > MAX_SPOKEN &&
      `Of ${counted(contrasts.length, 'comparison')}, ${clear || 'none'} ${clear > 1 ? 'are' : 'is'} clear.`,
    contrasts.length > 1 && clear > 0 && 'Each interval stands alone: among several, one may miss by chance.',
  );
}

/** Ahead of the model's intervals. Where the data lead, its times may point the other way, and are not said. */
export function earlyGroupsSentence(result: GroupsResult): string {
  const { groups, levels, level, unit, basis, observedContrasts } = result;
  if (basis === 'observed')
    return differenceSentence(
      result,
      largestOf(observedContrasts, ({ atOrAbove }) => atOrAbove[level - 1]),
    );
  if (isUnsettled(result)) return '';
  const times = groupsInOrder(result).map(
    (group) => `${withDecimals(sum(groups[group].steps.slice(level - 1)) * unit.perStep, 1)} with ${quoted(group)}`,
  );
  return `Without intervals yet: the model’s ${unit.name}s at ${levelOrHigher(levels, level)} are ${listed(times)}.`;
}

/** Over all levels at once. Among several groups, the table speaks. */
export function benefitSentence(result: GroupsResult): string {
  const { reference } = result;
  const contrasts = leadingContrasts(result);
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

/** The columns of the model and of the data, in the order in which they lead. */
const inOrder = <T>({ basis, checkedSteps }: GroupsResult, model: T[], observed: () => T[]): T[] =>
  checkedSteps.length === 0 ? model : basis === 'observed' ? [...observed(), ...model] : [...model, ...observed()];

const checkedNote = (result: GroupsResult): string =>
  result.checkedSteps.length > 0 && !isAllChecked(result)
    ? `Observed figures are for ${checkedSpan(result)}, and expected ones for ${spanOf(result, result.horizon)} in all.`
    : '';

export function groupTimeTable(result: GroupsResult): Table {
  const { by, groups, levels, level } = result;
  const isPartial = result.checkedSteps.length > 0 && !isAllChecked(result);
  const cells = (values: Estimate[]): Cell[] => intervalCells(inUnits(result, values[level - 1]));
  return {
    id: 'group-time',
    title: `${unitsTitle(result)} at ${levelOrHigher(levels, level)}`,
    columns: [
      { label: by },
      { label: 'Series', format: 'count' },
      ...inOrder(result, intervalColumns('Expected', 'hundredths'), () => [
        ...intervalColumns('Observed', 'hundredths'),
        ...(isPartial ? levelColumns(['Model, same times'], 'hundredths') : []),
      ]),
    ],
    rows: groupsInOrder(result).map((group) => {
      const { series, atOrAbove, observedAtOrAbove, modelledAtOrAbove } = groups[group];
      const alike = isPartial ? [modelledAtOrAbove[level - 1] * result.unit.perStep] : [];
      return [group, series, ...inOrder(result, cells(atOrAbove), () => [...cells(observedAtOrAbove), ...alike])];
    }),
    note: checkedNote(result) || undefined,
  };
}

export function groupStepsTable(result: GroupsResult): Table {
  const { by, groups, levels, unit } = result;
  return {
    id: 'group-steps',
    title: `${unitsTitle(result)} at each level`,
    columns: [{ label: by }, { label: 'Source' }, ...levelColumns(levels, 'hundredths')],
    rows: groupsInOrder(result).flatMap((group) => {
      const { steps, observedAtOrAbove, modelledAtOrAbove } = groups[group];
      const row = (source: string, values: number[]): Cell[] => [
        group,
        source,
        ...values.map((each) => each * unit.perStep),
      ];
      const atLevels = (atOrAbove: number[]): number[] => atOrAbove.map((time, k) => time - (atOrAbove[k + 1] ?? 0));
      return inOrder(result, [row('expected', steps)], () => [
        row('observed', atLevels(observedAtOrAbove.map(sizeOf))),
        ...(isAllChecked(result) ? [] : [row('model, same times', atLevels(modelledAtOrAbove))]),
      ]);
    }),
    note: checkedNote(result) || undefined,
  };
}

export function contrastsTable(result: GroupsResult): Table {
  const { by, contrasts, observedContrasts, reference, levels, unit } = result;
  const isSeveral = contrasts.length > 1;
  const labels = [
    ...levels
      .map((_, k) => levelOrHigher(levels, k + 1))
      .slice(1)
      .reverse(),
    'A higher level, net',
  ];
  const cells = ({ atOrAbove, benefit }: GroupContrast, row: number): Cell[] =>
    intervalCells(inUnits(result, row < levels.length - 1 ? atOrAbove[levels.length - 1 - row] : benefit));
  return {
    id: 'group-contrasts',
    title: `${isSeveral ? 'Each group' : quoted(contrasts[0].group)} less ${quoted(reference)}, in ${unit.name}s`,
    columns: [
      ...(isSeveral ? [{ label: by }] : []),
      { label: 'Time at' },
      ...inOrder(result, intervalColumns('Expected', 'hundredths'), () => intervalColumns('Observed', 'hundredths')),
    ],
    rows: contrasts.flatMap((contrast, i) =>
      labels.map((label, row) => [
        ...(isSeveral ? [contrast.group] : []),
        label,
        ...inOrder(result, cells(contrast, row), () => cells(observedContrasts[i], row)),
      ]),
    ),
    note: sentences(
      'The net time at a higher level is the time that a series of the group stands above one of the reference, less the time below.',
      checkedNote(result),
    ),
  };
}

/** The model's chances and the observed shares, in the order in which they lead. */
export const coursesOf = ({ basis }: GroupsResult): ('occupancy' | 'observed')[] =>
  basis === 'observed' ? ['observed', 'occupancy'] : ['occupancy', 'observed'];

export const courseTitle = ({ by, groups }: GroupsResult, group: string, part: 'occupancy' | 'observed'): string =>
  part === 'observed'
    ? `Observed with ${quoted(group)}: ${counted(groups[group].series, 'series', 'series')}`
    : `Expected with ${by} ${quoted(group)}`;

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
