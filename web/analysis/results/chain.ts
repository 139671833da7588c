import type { Kappa, MaybeNumber, Transitions } from '../../../wasm/types';
import { LIMITS } from '../../data/limits';
import {
  counted,
  formatNumber,
  formatShare,
  levelLabel,
  listed,
  quotedLevel,
  sentences,
  type NumberFormat,
} from '../format';
import { sum } from '../sum';
import { levelColumns, type Column, type Table } from '../table';
import { exactSpan, IN_STEPS, type TimeUnit, type Units } from '../time-span';
import { withoutStaying } from './effects';
import type { ChainResult } from './types';

/** The rank with the largest value, or `null` where none has one. */
function largest(values: readonly MaybeNumber[]): number | null {
  const best = Math.max(...values.map((value) => value ?? -Infinity));
  return best === -Infinity ? null : values.indexOf(best) + 1;
}

function meanSpan(steps: number, units: Units): string {
  const { name, perStep } = units(steps);
  return `${formatNumber(steps * perStep, 'duration')} ${name}s on average`;
}

/** A mean stay beyond the longest series that can be read says only that the level is hardly ever left. */
function longestStaySentence(level: string, steps: number, units: Units): string {
  return steps > LIMITS.rows
    ? `Once at ${level}, it practically never leaves.`
    : `Stays are longest at ${level}: ${meanSpan(steps, units)}.`;
}

function simulatedNote({ simulatedSteps }: ChainResult): string {
  return simulatedSteps > 0 ? `Estimated from ${counted(simulatedSteps, 'simulated step')}.` : '';
}

/** A simulation proves neither property. */
function structureSentence({ simulatedSteps, irreducible, aperiodic }: ChainResult): string {
  if (simulatedSteps > 0) return '';
  return sentences(
    !irreducible && 'The chain is not irreducible: some level cannot be reached from another.',
    !aperiodic && 'The chain is periodic: it moves in a cycle.',
  );
}

/** The absorbing levels that another leads to. */
const reachedEnds = ({ absorbing = [], transition }: ChainResult): number[] =>
  absorbing.filter((rank) => transition.some((row, k) => k !== rank - 1 && row[rank - 1]));

function absorbedSentence(chain: ChainResult, absorbing: number[], units: Units): string {
  const { levels, meanStay } = chain;
  const stickiest = largest(meanStay);
  return sentences(
    `Sooner or later a series reaches ${absorbing.map((rank) => quotedLevel(levels, rank)).join(' or ')}, and stays.`,
    stickiest !== null &&
      `Until then, stays are longest at ${quotedLevel(levels, stickiest)}: ` +
        `${meanSpan(meanStay[stickiest - 1]!, units)}.`,
    simulatedNote(chain),
  );
}

function observedSentence({ counts, meanStay }: Transitions, chain: ChainResult, units: Units): string {
  const [commonest, stickiest] = [largest(chain.stationary), largest(chain.meanStay)];
  const share =
    commonest && reachedEnds(chain).length === 0 && sum(counts.map((row) => row[commonest - 1])) / sum(counts.flat());
  const stay = stickiest && meanStay[stickiest - 1]?.estimate;
  const figures = [
    share && `${formatShare(share)} of the time`,
    stay && meanSpan(stay, () => units(chain.meanStay[stickiest - 1]!)),
  ];
  return figures.some(Boolean) ? `The data show ${listed(figures.filter((text) => typeof text === 'string'))}.` : '';
}

/** With what was observed, where that is given and the covariates are at their means. */
export function chainSentence(chain: ChainResult, units: Units = IN_STEPS, observed?: Transitions): string {
  if (!observed || chain.isAtChosenValues) return modelledSentence(chain, units);
  return sentences(
    observed.miss && 'The model misses the observed transitions, so its long run is not to be trusted.',
    modelledSentence(chain, units),
    observedSentence(observed, chain, units),
  );
}

function modelledSentence(chain: ChainResult, units: Units): string {
  if (reachedEnds(chain).length > 0) return absorbedSentence(chain, reachedEnds(chain), units);
  const { levels, transition, stationary } = chain;
  const meanStay = chain.meanStay.map((steps, k) => (transition[k][k] === 1 ? Infinity : steps));
  const [commonest, stickiest] = [largest(stationary), largest(meanStay)];
  return sentences(
    commonest === null
      ? 'Where the model ends up depends on where it starts, so it has no single long run.'
      : `In the long run the model is most often at ${quotedLevel(levels, commonest)} ` +
          `(${formatShare(stationary[commonest - 1] ?? 0)} of the time).`,
    stickiest !== null && longestStaySentence(quotedLevel(levels, stickiest), meanStay[stickiest - 1] ?? 0, units),
    structureSentence(chain),
    simulatedNote(chain),
  );
}

export function heldNote({ at }: ChainResult): string {
  const values = [
    ...new Set(at.map(({ name, value }) => `${withoutStaying(name)} at ${formatNumber(value, 'estimate')}`)),
  ];
  return values.length > 0 ? `With ${listed(values)}.` : '';
}

/** Rows are the previous level, and columns the next. */
export function levelMatrix(
  levels: readonly string[],
  matrix: readonly MaybeNumber[][],
  format: NumberFormat,
): Pick<Table, 'columns' | 'rows'> {
  return {
    columns: [{ label: 'Previous level' }, ...levelColumns(levels, format)],
    rows: matrix.map((row, i) => [levelLabel(levels, i + 1), ...row]),
  };
}

export function transitionTable(chain: ChainResult): Table {
  return {
    id: 'transitions',
    title: 'Transition probabilities',
    ...levelMatrix(chain.levels, chain.transition, 'thousandths'),
    note: sentences(
      'Each row gives the chances of the next level.',
      chain.simulatedSteps > 0
        ? 'The earlier past is averaged over a long simulation.'
        : chain.order > 1 &&
            `Earlier lags are averaged over the ${reachedEnds(chain).length > 0 ? 'time until absorption' : 'long run'}.`,
      heldNote(chain),
    ),
  };
}

/** Across the span that was asked for. */
export function overTable(chain: ChainResult, units: Units): Table | null {
  if (chain.askedSpan === undefined) return null;
  return {
    id: 'transitions-over',
    title: `Transition probabilities over ${exactSpan(chain.askedSpan, units)}`,
    ...levelMatrix(chain.levels, chain.over, 'thousandths'),
    note: sentences('Each row gives the chances of the level at the end of that time.', heldNote(chain)),
  };
}

export function historiesTable(chain: ChainResult): Table | null {
  const { histories, levels } = chain;
  if (histories.length === 0) return null;
  return {
    id: 'histories',
    title: 'Transition probabilities by history',
    columns: [{ label: 'History, oldest first' }, ...levelColumns(levels, 'thousandths')],
    rows: histories.map(({ history, probabilities }) => {
      const labels = history.map((rank) => levelLabel(levels, rank)).reverse();
      return [labels.join(' → '), ...probabilities];
    }),
    note: heldNote(chain),
  };
}

export function logOddsTable(chain: ChainResult): Table {
  return {
    id: 'log-odds',
    title: 'Log-odds by previous level',
    ...levelMatrix(chain.levels, chain.logOdds, 'hundredths'),
    note: sentences(
      'Of each next level against the lowest that occurs.',
      chain.simulatedSteps > 0
        ? 'They are those of the simulated transition probabilities.'
        : chain.order > 1 && 'Every lag is at the previous level.',
      heldNote(chain),
    ),
  };
}

/** In the unit that suits the middle one, since the longest may be far beyond the rest. */
export function meanStays({ meanStay }: ChainResult, units: Units): { stays: MaybeNumber[]; unit: TimeUnit } {
  const rising = meanStay.filter((steps) => steps !== null).sort((a, b) => a - b);
  const unit = units(rising[rising.length >> 1] ?? 0);
  return { stays: meanStay.map((steps) => steps && steps * unit.perStep), unit };
}

export function longRunTable(chain: ChainResult, units: Units = IN_STEPS): Table {
  const { levels, stationary, irreducible, aperiodic } = chain;
  const { stays, unit } = meanStays(chain, units);
  return {
    id: 'long-run',
    title: 'Stationary distribution and mean stays',
    columns: [
      { label: 'Level' },
      { label: 'Long-run share', format: 'thousandths' },
      { label: `Mean stay (${unit.name}s)`, format: 'duration' },
    ],
    rows: levels.map((label, k) => [label, stationary[k] ?? null, stays[k] ?? null]),
    note:
      simulatedNote(chain) ||
      (irreducible && aperiodic ? 'The chain is irreducible and aperiodic: it forgets its start.' : undefined),
  };
}

export function impliedDependenceTable(chain: ChainResult, sample?: Kappa | null): Table {
  const { kappa, acf } = chain;
  const sampleColumn: Column[] = sample ? [{ label: 'Sample κ', format: 'thousandths' }] : [];
  return {
    id: 'implied-dependence',
    title: 'Dependence that the model implies',
    columns: [
      { label: 'Lag', format: 'count' },
      { label: 'Implied κ', format: 'thousandths' },
      ...sampleColumn,
      { label: 'Implied ρ', format: 'thousandths' },
    ],
    rows: kappa.map((value, h) => [h + 1, value, ...(sample ? [sample.kappa[h] ?? null] : []), acf[h] ?? null]),
    note: sentences('ρ is the Pearson autocorrelation of the ranks.', simulatedNote(chain)),
  };
}
