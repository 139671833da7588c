import type { Kappa } from '../../../wasm/types';
import { formatNumber, sentences } from '../format';
import type { Table } from '../table';
import { IN_STEPS, inUnit, lagTitle, stepUnit, type Units } from '../time-span';
import type { KappaResult } from './types';

/** The κ to show, and what its lags count. */
export function shownKappa(result: KappaResult, units: Units): [Kappa, Units] {
  return result.byVisit ? [result.byVisit, () => ({ name: 'visit', perStep: 1 })] : [result, units];
}

function strength(size: number): string {
  if (size >= 0.7) return 'strongly';
  return size >= 0.3 ? 'moderately' : 'weakly';
}

function firstLagSentence({ kappa, lower, upper }: KappaResult): string {
  const first = kappa[0] ?? null;
  if (first === null) return 'No two observations are one step apart, so κ(1) does not exist.';
  const value = `κ(1) = ${formatNumber(first)}`;
  if (first > (upper[0] ?? Infinity)) return `The series depends ${strength(first)} on its last value: ${value}.`;
  if (first < (lower[0] ?? -Infinity)) return `The series tends to swing away from its last value: ${value}.`;
  return `The data show no clear dependence on the last value: ${value} is within the band for independence.`;
}

export function kappaSentence(result: KappaResult): string {
  if (result.byVisit) return `${firstLagSentence(result.byVisit)} The lags count visits, however far apart.`;
  const { clearLags: order, suggestedOrder, partial } = result;
  if (suggestedOrder < order)
    return `${firstLagSentence(result)} Partial κ stands out up to lag ${order}, but order ${suggestedOrder + 1} would cost over a third of the rows. That suggests order ${suggestedOrder}.`;

  const lags = order === 1 ? 'at lag 1' : `up to lag ${order}`;
  const seesTheEnd = typeof partial[order] === 'number';
  return sentences(
    firstLagSentence(result),
    order > 0 &&
      seesTheEnd &&
      `Partial κ stands out ${lags} and not at lag ${order + 1}, which suggests order ${order}.`,
    order > 0 &&
      !seesTheEnd &&
      `Partial κ stands out at every lag that has one, which suggests order ${order} or more.`,
    order === 0 && typeof partial[0] === 'number' && 'That suggests order 0.',
  );
}

export function kappaTable({ kappa, partial, lower, upper, pairs }: KappaResult, units: Units = IN_STEPS): Table {
  const unit = stepUnit(units);
  return {
    id: 'kappa',
    title: 'Ordinal κ and partial κ',
    columns: [
      { label: lagTitle(units), format: 'plain' },
      { label: 'κ', format: 'thousandths' },
      { label: 'Partial κ', format: 'thousandths' },
      { label: 'Band from', format: 'thousandths' },
      { label: 'Band to', format: 'thousandths' },
      { label: 'Pairs', format: 'count' },
    ],
    rows: kappa.map((value, h) => [
      inUnit(h + 1, unit),
      value,
      ...[partial, lower, upper, pairs].map((each) => each[h] ?? null),
    ]),
    note:
      'κ is 1 where values this far apart always agree, and near 0 where they are independent. Partial κ is what a ' +
      'lag adds to the shorter ones. The band holds 95% of values under independence; for partial κ it is approximate.',
  };
}
