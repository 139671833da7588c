// What the terms of staying and of jumping have found.
import type { Coefficient } from '../../../wasm/types';
import { formatP, formatShare, quotedLevel, sentences } from '../format';
import { hasDynamics, hasStays } from '../models';
import type { Table } from '../table';
import type { Units } from '../time-span';
import { coefficientsOf, covariatesSentence, isSettled, signClauses, signOf, type Sign, type Wording } from './effects';
import { leavingTable, stepSizeTable } from './movement';
import type { FitResult } from './types';

/** For a term with one slope. The unclear finding gets its p-value. */
function finding([slope]: Coefficient[], findings: Record<Sign, string>): string {
  if (!slope || slope.p === null) return '';
  const sign = signOf(slope);
  return sign === 'unclear' ? `${findings[sign]} (${formatP(slope.p)}).` : `${findings[sign]}.`;
}

/** The wording gives whole sentences. */
function findingByLevel({ levels }: FitResult, slopes: Coefficient[], wording: Wording): string {
  return sentences(...signClauses(slopes, ({ level }) => quotedLevel(levels, level ?? 0), 'level', wording));
}

function durationSentence(fit: FitResult): string {
  const slopes = coefficientsOf(fit, 'duration');
  if (!fit.model.stayByLevel) {
    return finding(slopes, {
      positive: 'Other things equal, the longer a stay has lasted, the likelier it is to go on',
      negative: 'Other things equal, the longer a stay has lasted, the likelier it is to end',
      unclear: 'How long a stay has lasted has no clear effect on whether it ends',
    });
  }
  return findingByLevel(fit, slopes, {
    positive: (levels) =>
      `At ${levels}, other things equal, the longer a stay has lasted, the likelier it is to go on.`,
    negative: (levels) => `At ${levels}, other things equal, the longer a stay has lasted, the likelier it is to end.`,
    unclear: (levels) => `At ${levels}, the length of a stay has no clear effect of its own.`,
  });
}

function pullSentence(fit: FitResult): string {
  const { stayByLevel, duration, stayCovariates } = fit.model;
  // With covariates, persistence is the pull where they are all 0, which may be far from any row.
  if (stayCovariates?.length) return '';
  const slopes = coefficientsOf(fit, 'persistence');
  const at = duration ? 'On arriving at' : 'At';
  if (stayByLevel) {
    return findingByLevel(fit, slopes, {
      positive: (levels) => `${at} ${levels}, the series stays put more often than the other terms would say.`,
      negative: (levels) => `${at} ${levels}, the series stays put less often than the other terms would say.`,
      unclear: (levels) => `${at} ${levels}, there is no clear pull to stay beyond the other terms.`,
    });
  }
  const opening = duration ? `${at} a level, the series` : 'The series';
  return finding(slopes, {
    positive: `${opening} stays put more often than the other terms would say`,
    negative: `${opening} stays put less often than the other terms would say`,
    unclear: `${opening} has no clear pull to stay, beyond the other terms`,
  });
}

/** Empty for a plain persistence, of which the fit's own sentence speaks. */
export function staysSentence(fit: FitResult): string {
  if (!isSettled(fit) || !hasDynamics(fit.model)) return '';
  const covariates = coefficientsOf(fit, 'stayCovariates');
  return sentences(
    durationSentence(fit),
    pullSentence(fit),
    covariatesSentence('Among the covariates of staying', covariates, 'longer stays', 'shorter stays'),
  );
}

export function jumpsSentence(fit: FitResult): string {
  const slopes = coefficientsOf(fit, 'jumps');
  const [still, next] = fit.movement?.stepObserved ?? [];
  if (!isSettled(fit) || slopes.length === 0) return '';
  return sentences(
    finding(slopes, {
      positive: 'Other things equal, the more levels a step crosses, the rarer it is',
      negative: 'Long steps are commoner than the other terms would say',
      unclear: 'The size of a step has no clear effect on its chance, beyond the other terms',
    }),
    typeof still === 'number' &&
      typeof next === 'number' &&
      `In the data, ${formatShare(still)} of the steps stay put and ${formatShare(next)} go to a neighbour.`,
  );
}

/** Its id differs from that of Check's table, since an export holds both. */
export function staysTable({ model, movement, levels }: FitResult, units?: Units): Table | null {
  return movement && hasStays(model) ? { ...leavingTable(movement, levels, units), id: 'fit-leaving' } : null;
}

export function jumpsTable({ model, movement }: FitResult): Table | null {
  return movement && model.jumps ? stepSizeTable(movement) : null;
}
