import type { Effect } from '../../../wasm/types';
import { counted, formatNumber, formatShare, levelOrHigher, sentences } from '../format';
import { familyOf } from '../models';
import { sum } from '../sum';
import type { Column, Table } from '../table';
import { sideOf, sizeOf, spoken } from './intervals';
import type { EffectsResult, FitResult, OwnSlope } from './types';

export function seriesEffectSentence({ seriesSd, seriesEffects }: FitResult): string {
  if (!seriesSd || seriesSd.lower === null) return '';
  const [sd, lower, upper] = [seriesSd.estimate, seriesSd.lower, seriesSd.upper].map((value) =>
    formatNumber(value, 'hundredths'),
  );
  const spread = `their effects have a standard deviation of ${sd} (95%: ${lower} to ${upper})`;
  if (seriesSd.lower === 0) return `The series do not clearly differ: ${spread}.`;
  const [above, below] = [1, -1].map((side) => seriesEffects.filter((each) => sideOf(each) === side).length);
  return sentences(
    `The series differ in their usual levels: ${spread}.`,
    above! + below! > 0 &&
      `Of ${counted(seriesEffects.length, 'series', 'series')}, ${formatNumber(above, 'count')} ${above === 1 ? 'lies' : 'lie'} clearly above a typical one, and ${formatNumber(below, 'count')} below.`,
  );
}

export function ownSlopeSentence({ pooled, own }: OwnSlope = {}): string {
  if (!pooled || !own) return '';
  const [slope, within] = [formatNumber(pooled.estimate, 'hundredths'), spoken(own).join('')];
  return pooled.estimate! > own.lower! && pooled.estimate! < own.upper!
    ? `The series differ in their usual levels. The slope of the last level is ${slope} pooled, and ${within} within a series.`
    : `The series differ in their usual levels, so the pooled slope of the last level, ${slope}, is not a series’ own inertia. With a series effect it is ${within}.`;
}

export const seriesChancesOf = (result?: EffectsResult): Effect | undefined =>
  result?.effects.find(({ kind }) => kind === 'seriesEffect');

/** At the split of the levels where the series differ most. */
export function seriesChancesSentence(result?: EffectsResult): string {
  const effect = seriesChancesOf(result);
  if (!result || !effect) return '';
  const sizes = effect.changes[0].atOrAbove.map(sizeOf);
  const k = sizes.indexOf(Math.max(...sizes));
  const [low, typical, high] = effect.curve.map(({ chances }) => formatShare(sum(chances.slice(k).map(sizeOf))));
  return `After the same past, the chance of ${levelOrHigher(result.levels, k + 1)} is ${low} in a low series, ${typical} in a typical one and ${high} in a high one.`;
}

const ESTIMATES: Column[] = ['Std. error', '95% from', '95% to'].map((label) => ({ label, format: 'thousandths' }));

const unitNote = ({ model }: FitResult): string =>
  `An effect adds to the log-odds of ${familyOf(model) === 'cumulative' ? 'higher against lower levels' : 'the highest level against the lowest'}, as a slope times its predictor does.`;

export function seriesSpreadTable(fit: FitResult): Table | null {
  if (!fit.seriesSd) return null;
  const { estimate, se, lower, upper } = fit.seriesSd;
  return {
    id: 'series-spread',
    title: 'Standard deviation of the series effect',
    columns: [{ label: 'Term' }, { label: 'Estimate', format: 'thousandths' }, ...ESTIMATES],
    rows: [['Standard deviation (σ)', estimate, se, lower, upper]],
    note: unitNote(fit),
  };
}

/** With a standard deviation of 0 every effect is 0, which needs no table. */
export function seriesEffectsTable({ seriesSd, seriesEffects }: FitResult): Table | null {
  if (!seriesSd?.estimate) return null;
  return {
    id: 'series-effects',
    title: 'Each series’ own effect',
    columns: [{ label: 'Series' }, { label: 'Effect', format: 'thousandths' }, ...ESTIMATES],
    rows: seriesEffects.map(({ name, estimate, se, lower, upper }) => [name, estimate, se, lower, upper]),
    note: 'A typical series has 0. The less is known of a series, the more its effect is drawn towards 0.',
    printedRows: 10,
  };
}
