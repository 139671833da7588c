import type { BacktestEntry } from '../../../wasm/types';
import { counted, formatNumber, sentences } from '../format';
import { levelColumns, type Table } from '../table';
import type { BacktestResult } from './types';

export const MEASURE_NAMES = {
  rankedProbability: 'Ranked probability score',
  logScore: 'Log score',
  hitRate: 'Hit rate',
};
export type Measure = keyof typeof MEASURE_NAMES;

export interface NamedEntry extends BacktestEntry {
  name: string;
  baseline: boolean;
}

/** The models, then the two baselines. */
export function backtestEntries({ models, baselines }: BacktestResult): NamedEntry[] {
  return [
    ...models.map(({ name, byHorizon, overall }) => ({ name, byHorizon, overall, baseline: false })),
    { name: 'Last level', ...baselines.lastLevel, baseline: true },
    { name: 'Marginal frequencies', ...baselines.marginal, baseline: true },
  ];
}

export function backtestSentence(result: BacktestResult): string {
  const score = ({ overall }: NamedEntry): number => overall.rankedProbability ?? Infinity;
  const ranked = backtestEntries(result)
    .filter((entry) => score(entry) < Infinity)
    .sort((a, b) => score(a) - score(b));
  const [model, baseline] = [ranked.find((entry) => !entry.baseline), ranked.find((entry) => entry.baseline)];
  if (!model || !baseline) return 'No forecast could be scored.';
  const over = `Over ${counted(result.origins, 'origin')} and up to ${counted(model.byHorizon.length, 'step')} ahead,`;
  const rule = `the ${baseline.name.toLowerCase()}`;
  const [ours, theirs] = [model, baseline].map((entry) => formatNumber(score(entry)));
  return score(model) < score(baseline)
    ? `${over} ${model.name} forecasts best: its ranked probability score is ${ours}, against ${theirs} for the ` +
        `better baseline, ${rule}.`
    : `${over} no model beats simply using ${rule}: its ranked probability score is ${theirs}, against ${ours} for ` +
        `${model.name}.`;
}

function logScoreNote(result: BacktestResult): string {
  return sentences(
    backtestEntries(result).some(({ overall }) => overall.impossible > 0) &&
      'A forecaster has no log score once it gave chance 0 to a level that came.',
    result.unseen > 0 && `Log scores leave out ${counted(result.unseen, 'outcome')} at a level not seen in training.`,
  );
}

export function backtestTable(result: BacktestResult): Table {
  return {
    id: 'backtest',
    title: 'Backtest, over all horizons',
    columns: [
      { label: 'Forecaster' },
      { label: MEASURE_NAMES.rankedProbability, format: 'thousandths' },
      { label: MEASURE_NAMES.logScore, format: 'thousandths' },
      { label: MEASURE_NAMES.hitRate, format: 'percent' },
      { label: 'Forecasts', format: 'count' },
    ],
    rows: backtestEntries(result).map(({ name, overall }) => {
      return [name, overall.rankedProbability, overall.logScore, overall.hitRate, overall.count];
    }),
    note: sentences(
      `Each forecast uses the past alone, with ${counted(result.refits, 'fit')} as the origin rolls on.`,
      'Lower scores and a higher hit rate are better.',
      logScoreNote(result),
    ),
  };
}

export function backtestHorizonTable(result: BacktestResult, measure: Measure): Table {
  const entries = backtestEntries(result);
  const horizons = entries[0]?.byHorizon.map((_, h) => `${h + 1} ahead`) ?? [];
  return {
    id: `backtest-${MEASURE_NAMES[measure].toLowerCase().replaceAll(' ', '-')}`,
    title: `${MEASURE_NAMES[measure]} by horizon`,
    columns: [{ label: 'Forecaster' }, ...levelColumns(horizons, measure === 'hitRate' ? 'percent' : 'thousandths')],
    rows: entries.map(({ name, byHorizon }) => [name, ...byHorizon.map((score) => score[measure])]),
  };
}
