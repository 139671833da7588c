import type { BacktestEntry, Estimate, ModelDifferences } from '../../../wasm/types';
import { capitalized, counted, formatNumber, listed, quoted, sentences } from '../format';
import { endsOf } from '../guessed-model';
import { isSameModel } from '../models';
import { levelColumns, type Cell, type Table } from '../table';
import { exactSpan, IN_STEPS, spanLabels, stepUnit, unitLabel, type Units } from '../time-span';
import { errorsNote } from './errors';
import { sideOf } from './intervals';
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

const scoreOf = ({ overall }: BacktestEntry): number => overall.rankedProbability ?? Infinity;

/** "−0.045 (95%: −0.071 to −0.019)", with more digits where one of them would round to 0. */
export function differenceText({ estimate, lower, upper }: Estimate): string {
  const numbers = [estimate, lower, upper];
  const format = numbers.some((each) => each && Math.abs(each) < 0.0005) ? 'estimate' : 'thousandths';
  const [value, from, to] = numbers.map((each) => formatNumber(each, format));
  return lower === null ? value : `${value} (95%: ${from} to ${to})`;
}

type Ranked = BacktestResult['models'][number] & ModelDifferences;

function baselineSentence(ranked: Ranked[], model: Ranked, { baselines, future, unforeseen }: BacktestResult): string {
  const [rule, entry] =
    scoreOf(baselines.marginal) < scoreOf(baselines.lastLevel)
      ? (['the marginal frequencies', baselines.marginal] as const)
      : (['the last level', baselines.lastLevel] as const);
  const told = future === 'known' && unforeseen.length > 0 ? ', when told the covariates’ real future' : '';
  const [own, theirs] = [model, entry].map((each) => formatNumber(scoreOf(each)));
  const scores = `is ${own}, against ${theirs} for ${rule}: a difference of ${differenceText(model.baseline)}.`;
  if (sideOf(model.baseline) < 0)
    return `${model.name} beats both baselines${told}. Its ranked probability score ${scores}`;
  const isOneOfSeveral = ranked.length > 1;
  const finding = ranked.every(({ baseline }) => sideOf(baseline) > 0)
    ? `Simply using ${rule} beats ${isOneOfSeveral ? 'every model' : model.name}.`
    : model.baseline.lower === null
      ? 'The backtest has too little to go on to name a winner.'
      : `The backtest cannot tell ${isOneOfSeveral ? 'the leading model' : model.name} from simply using ${rule}.`;
  return `${finding} The ranked probability score of ${isOneOfSeveral ? model.name : 'the model'}${told && `${told},`} ${scores}`;
}

function rivalSentence([best, second]: Ranked[], named: Ranked): string {
  if (!second || best.rival.lower === null) return '';
  const differs = `${best === named ? 'It' : best.name} differs from ${second.name} by ${differenceText(best.rival)}`;
  return `${differs}, so ${sideOf(best.rival) < 0 ? 'it beats every other model' : 'no model is clearly the best'}.`;
}

const CHOSEN_LATER =
  'A model that was chosen on all the data, as by the search or Check, has seen the later half, which flatters it.';

/** Whether it has anything that the search, Check or Compare could have chosen. */
const isSelectable = ({ model }: Ranked): boolean =>
  !isSameModel(model, { ...endsOf(model), covariates: model.covariates, references: model.references });

/** It names a winner only where the interval of the difference excludes 0. */
export function backtestSentence(result: BacktestResult): string {
  const ranked = result.models
    .map((model, i) => ({ ...model, ...result.differences[i]! }))
    .filter((model) => scoreOf(model) < Infinity)
    .sort((a, b) => scoreOf(a) - scoreOf(b));
  if (ranked.length === 0) return 'No forecast could be scored.';
  const named = ranked.find(({ baseline }) => sideOf(baseline) < 0) ?? ranked[0];
  return sentences(
    ...[baselineSentence(ranked, named, result), rivalSentence(ranked, named)].map(capitalized),
    ranked.some(isSelectable) && CHOSEN_LATER,
  );
}

/** For a table's note and the report's methods. Empty where known and held values are the same. */
export function futureSentence({ future, unforeseen }: BacktestResult): string {
  if (unforeseen.length === 0) return '';
  const names = listed(unforeseen.map(quoted));
  return future === 'held'
    ? `Forecasts hold ${names} at the last value known at the origin.`
    : `Forecasts are told the real future of ${names}.`;
}

function logScoreNote(result: BacktestResult): string {
  return sentences(
    backtestEntries(result).some(({ overall }) => overall.impossible > 0) &&
      'A forecaster has no log score once it gave chance 0 to a level that came.',
    result.unseen > 0 && `Log scores leave out ${counted(result.unseen, 'outcome')} at a level not seen in training.`,
  );
}

/** Short series end before the longer horizons. */
export const scoredHorizon = ({ baselines }: BacktestResult): number =>
  baselines.lastLevel.byHorizon.findLastIndex(({ count }) => count > 0) + 1;

export function backtestTable(result: BacktestResult, units: Units = IN_STEPS): Table {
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
      `From ${counted(result.origins, 'origin')}, up to ${exactSpan(scoredHorizon(result), units)} ahead, with ` +
        `${counted(result.refits, 'fit')} to the past alone as the origin rolls on.`,
      result.future === 'held' && futureSentence(result),
      'Lower scores and a higher hit rate are better.',
      logScoreNote(result),
    ),
  };
}

export function backtestHorizonTable(result: BacktestResult, measure: Measure, units: Units = IN_STEPS): Table {
  const entries = backtestEntries(result);
  const horizons = entries[0]?.byHorizon.map((_, h) => `${exactSpan(h + 1, units)} ahead`) ?? [];
  return {
    id: `backtest-${MEASURE_NAMES[measure].toLowerCase().replaceAll(' ', '-')}`,
    title: `${MEASURE_NAMES[measure]} by horizon`,
    columns: [{ label: 'Forecaster' }, ...levelColumns(horizons, measure === 'hitRate' ? 'percent' : 'thousandths')],
    rows: entries.map(({ name, byHorizon }) => [name, ...byHorizon.map((score) => score[measure])]),
  };
}

export function backtestDifferencesTable(
  { models, differences, errorMethod }: BacktestResult,
  units: Units = IN_STEPS,
): Table {
  const rows = differences.flatMap(({ baseline, baselineByHorizon, rival }, i) => {
    const row = (against: string, steps: string, { estimate, lower, upper }: Estimate): Cell[] => {
      return [models[i]!.name, against, steps, estimate, lower, upper];
    };
    return [
      row('the better baseline', 'all', baseline),
      ...spanLabels(baselineByHorizon, units).map((span, h) => row('the better baseline', span, baselineByHorizon[h])),
      ...(models.length > 1 ? [row('the best other model', 'all', rival)] : []),
    ];
  });
  return {
    id: 'backtest-differences',
    title: 'Differences in the ranked probability score',
    columns: [
      ...['Model', 'Against', `${unitLabel(stepUnit(units))} ahead`].map((label) => ({ label })),
      ...levelColumns(['Difference', '95% from', 'to'], 'estimate'),
    ],
    rows,
    note: sentences(
      'Below 0 the model is better. The intervals of single horizons hold together.',
      errorsNote(errorMethod, 'together'),
    ),
  };
}
