// Effects as probabilities, in words and tables.
import type { Effect, EffectChange, EffectValue, Estimate, Fit, Moderator } from '../../../wasm/types';
import { capitalized, counted, formatNumber, levelOrHigher, listed, quoted, quotedLevel, sentences } from '../format';
import { rejects } from '../significance';
import { sum } from '../sum';
import type { Table } from '../table';
import { errorsNote } from './errors';
import { excludesZero, intervalCells, intervalColumns, scaled, sizeOf, spoken } from './intervals';
import type { EffectsResult } from './types';

const MAX_SPOKEN = 3;
const MAX_NAMED = 4;

export function effectName({ name, kind }: Pick<Effect, 'name' | 'kind'>): string {
  if (kind === 'lastLevel') return 'the last level';
  if (kind === 'earlierLevel') return `the level ${name.replace('lag ', '')} steps back`;
  if (kind === 'seriesEffect') return 'the series’ usual level';
  return kind === 'firstValue' ? 'the first level' : name;
}

export const effectTitle = (effect: Pick<Effect, 'name' | 'kind'>): string =>
  effect.kind === 'covariate' ? effect.name : capitalized(effectName(effect).replace(/^the /, ''));

/** With as many digits as tell it from `other`. */
export function valueText(value: EffectValue, other: EffectValue = 0): string {
  if (typeof value === 'string') return value;
  const beyond = Math.ceil(Math.log10(Math.abs(value / (value - Number(other)))));
  const digits = Math.min(Math.max(3, 2 + (beyond || 0), Math.ceil(Math.log10(Math.abs(value)))), 10);
  return formatNumber(Number(value.toPrecision(digits)), 'plain');
}

/** "2.9 to 5.1" or "“dry” to “light”" */
export function rangeText({ from, to }: EffectChange): string {
  if (typeof from === 'string') return `${quoted(from)} to ${quoted(String(to))}`;
  return `${valueText(from, to)} to ${valueText(to, from)}`;
}

/** The fit's p-values for a predictor: the joint test of each of its parts, or else that part's slopes. */
function testsOf(effect: Effect, fit: Fit): number[] {
  return Object.entries(effect.coefficients).flatMap(([part, names]) => {
    const joint = fit.jointTests.filter(({ name }) => name === part);
    const tests = joint.length > 0 ? joint : fit.coefficients.filter(({ name, term }) => term && names.includes(name));
    return tests.flatMap(({ p }) => p ?? []);
  });
}

interface Finding {
  effect: Effect;
  change: EffectChange;
  /** Such as "“good” or higher". */
  levels: string;
  value: Estimate;
  /** The same measure of another change. */
  pick: (change: EffectChange) => Estimate;
}

function findingsOf(effect: Effect, levels: string[]): Finding[] {
  return effect.changes.flatMap((change) => [
    ...change.chances.map((value, k) => ({
      effect,
      change,
      value,
      levels: quotedLevel(levels, k + 1),
      pick: ({ chances }: EffectChange) => chances[k],
    })),
    // The two ends say the same as the lowest and the highest level alone.
    ...change.atOrAbove
      .map((value, k) => ({
        effect,
        change,
        value,
        levels: levelOrHigher(levels, k + 1),
        pick: ({ atOrAbove }: EffectChange) => atOrAbove[k],
      }))
      .slice(2, -1),
  ]);
}

/** The first of the largest, up to rounding. */
const largest = (findings: Finding[]): Finding | undefined =>
  findings.reduce<Finding | undefined>((a, b) => (a && sizeOf(b.value) < sizeOf(a.value) + 1e-3 ? a : b), undefined);

/** A saturated chain has no tests, so one change stands for it: that at the most even split of the levels. */
function middleFinding(effect: Effect, levels: string[]): Finding {
  const [change] = effect.changes;
  const ends = effect.curve.filter(({ value }) => value === change.from || value === change.to);
  const below = (k: number): number => sum(ends.flatMap(({ chances }) => chances.slice(0, k).map(sizeOf))) / 2;
  const lopsided = levels.map((_, k) => (k === 0 ? Infinity : Math.abs(below(k) - 0.5)));
  const k = lopsided.indexOf(Math.min(...lopsided));
  return {
    effect,
    change,
    value: change.atOrAbove[k],
    levels: levelOrHigher(levels, k + 1),
    pick: ({ atOrAbove }) => atOrAbove[k],
  };
}

/** What may be claimed of a predictor. Where it has several tests, the least p must pass Bonferroni's bound. */
function clearFinding(effect: Effect, fit: Fit, levels: string[]): Finding | undefined {
  const tests = testsOf(effect, fit);
  const isSaturated = Object.keys(effect.coefficients).length === 0;
  if (!isSaturated && !tests.some((p) => rejects(p * tests.length))) return undefined;
  const findings = isSaturated ? [middleFinding(effect, levels)] : findingsOf(effect, levels);
  return largest(findings.filter(({ value }) => excludesZero(value)));
}

/** A predictor that was chosen comes first, then covariates, since they are what was asked about, and the larger before the smaller. */
export function clearFindings({ effects, levels }: EffectsResult, fit: Fit, chosen?: string): Finding[] {
  const weight = ({ effect, value }: Finding): number =>
    2 * Number(effect.name === chosen) + Number(effect.kind === 'covariate') + sizeOf(value);
  return effects
    .filter(({ kind }) => kind !== 'seriesEffect')
    .flatMap((effect) => clearFinding(effect, fit, levels) ?? [])
    .sort((a, b) => weight(b) - weight(a));
}

function settingText({ effect, change }: Finding, { parts = {} }: EffectsResult): string {
  const { from, to } = change;
  if (Object.hasOwn(parts, effect.name)) {
    const { opening, covariate, isWithin } = parts[effect.name];
    return isWithin
      ? `${opening} ${covariate} is ${valueText(Number(to) - Number(from))} higher than at other times of the same series`
      : `${opening} mean ${covariate} is ${valueText(to, from)} rather than ${valueText(from, to)}`;
  }
  if (typeof from === 'number')
    return `With ${effect.name} at ${valueText(to, from)} rather than ${valueText(from, to)}`;
  const values = `${quoted(String(to))} rather than ${quoted(from)}`;
  return effect.kind === 'lastLevel'
    ? `After ${values}`
    : `With ${effectName(effect)} ${effect.kind === 'covariate' ? '' : 'at '}${values}`;
}

function findingSentence(finding: Finding, position: number, result: EffectsResult): string {
  const step = result.fineStep;
  const isLower = finding.value.estimate! < 0;
  const size = scaled(finding.value, isLower ? -100 : 100);
  // A row of nines would claim a precision that only the model's form gives.
  const [amount, interval] = size.lower! > 99 ? ['over 99', ''] : spoken(size);
  const points = `${position === 0 ? 'percentage ' : ''}point${amount === '1' ? '' : 's'}`;
  return `${settingText(finding, result)}, the chance of ${finding.levels}${step ? ` ${step} later` : ''} is ${amount} ${points} ${isLower ? 'lower' : 'higher'}${interval}.`;
}

/** A change at each value of a predictor that it interacts with, in percentage points of the level where it is largest. */
export function moderated(
  effect: Effect,
  change: EffectChange,
  { at }: Moderator,
  levels: string[],
): { levels: string; rows: { label: string; value: Estimate }[] } {
  const position = effect.changes.findIndex(({ to }) => to === change.to);
  const finding = largest(findingsOf({ ...effect, changes: [change] }, levels))!;
  const rows = at.map(({ value, changes }, i) => ({
    label: valueText(value, at[i === 0 ? 1 : 0].value),
    value: scaled(finding.pick(changes[position]), 100),
  }));
  return { levels: finding.levels, rows };
}

/** The least and the greatest, where the fit's test finds the interaction. */
function moderationSentence({ effect, change, pick }: Finding, fit: Fit): string {
  const interactions = Object.entries(effect.coefficients).filter(([part]) => part.includes(' × '));
  const moderator = effect.moderators.find(({ name }) => {
    const coefficients = Object.fromEntries(interactions.filter(([part]) => part.split(' × ').includes(name)));
    return testsOf({ ...effect, coefficients }, fit).some(rejects);
  });
  if (!moderator) return '';
  const position = effect.changes.indexOf(change);
  const sign = Math.sign(pick(change).estimate!);
  const sizes = moderator.at
    .map(({ value, changes }) => ({ value, size: 100 * sign * pick(changes[position]).estimate! }))
    .sort((a, b) => a.size - b.size);
  const [least, most] = [sizes[0], sizes.at(-1)!].map(
    ({ value, size }) =>
      `${formatNumber(size, 'tenths')} at ${typeof value === 'string' ? quoted(value) : valueText(value)}`,
  );
  return `That depends on ${effectName(moderator)}, from ${least} to ${most}.`;
}

export function chancesSentence(result: EffectsResult, fit: Fit, chosen?: string): string {
  const unclear = result.effects
    .filter((effect) => testsOf(effect, fit).length > 0 && !testsOf(effect, fit).some(rejects))
    .map(effectName);
  return sentences(
    ...clearFindings(result, fit, chosen)
      .slice(0, MAX_SPOKEN)
      .flatMap((finding, i) => [findingSentence(finding, i, result), moderationSentence(finding, fit)]),
    unclear.length > 0 &&
      `The fit’s tests find no clear effect of ${unclear.length > MAX_NAMED ? counted(unclear.length, 'predictor') : listed(unclear)}.`,
  );
}

export function chancesNote({ errorMethod }: EffectsResult): string {
  return sentences(
    'Means over the rows that count, one step ahead, with all else as it was.',
    'A number or a rank goes from its first to its third quartile, or further where those are equal.',
    errorsNote(errorMethod),
  );
}

export function changesTable(result: EffectsResult, effects = result.effects): Table | null {
  if (effects.length === 0) return null;
  return {
    id: 'effects',
    title: 'Changes in the chances, in percentage points',
    columns: [
      { label: 'Predictor' },
      { label: 'From, to' },
      { label: 'Level' },
      ...intervalColumns('Change', 'hundredths'),
    ],
    rows: effects.flatMap((effect) =>
      effect.changes.flatMap((change) =>
        change.chances.map((value, k) => [
          effectTitle(effect),
          rangeText(change),
          result.levels[k],
          ...intervalCells(scaled(value, 100)),
        ]),
      ),
    ),
    note: chancesNote(result),
  };
}

export function moderatedTable({ effects, levels }: EffectsResult): Table | null {
  const rows = effects.flatMap((effect) =>
    effect.moderators.flatMap((moderator) =>
      moderator.at.flatMap(({ value, changes }) =>
        changes.flatMap((change) =>
          change.chances.map((chance, k) => [
            effectTitle(effect),
            rangeText(change),
            `${effectTitle(moderator)} = ${valueText(value)}`,
            levels[k],
            ...intervalCells(scaled(chance, 100)),
          ]),
        ),
      ),
    ),
  );
  const columns = [
    ...['Predictor', 'From, to', 'Where', 'Level'].map((label) => ({ label })),
    ...intervalColumns('Change', 'hundredths'),
  ];
  return rows.length > 0 ? { id: 'interactions', title: 'Interactions, in percentage points', columns, rows } : null;
}

export function curveTable({ levels }: EffectsResult, effect: Effect): Table {
  return {
    id: 'effect-curve',
    title: `Chances along ${effectName(effect)}`,
    columns: [{ label: effectTitle(effect) }, { label: 'Level' }, ...intervalColumns('Chance', 'thousandths')],
    rows: effect.curve.flatMap(({ value, chances }) =>
      chances.map((chance, k) => [value, levels[k], ...intervalCells(chance)]),
    ),
  };
}
