import { capitalized, counted, formatNumber, listed, sentences } from '../format';
import { familyOf, nameBeside } from '../models';
import { rejects, TEST_LEVEL } from '../significance';
import type { Cell, Column, Table } from '../table';
import { errorsNote } from './errors';
import { statusName } from './fit';
import type { CompareResult } from './types';

type Entry = CompareResult['models'][number];

/** Criteria closer than this are equal: the same model can come out a rounding error apart in two families. */
const EQUAL = 0.005;
/** The usual reading of BIC: a gap under 2 is hardly evidence. */
const CLOSE = 2;
const NONE_FITTED = 'None of the models could be fitted.';

const bicOf = ({ bic }: Entry): number => bic ?? Number.MAX_VALUE;
const bicText = ({ bic }: Entry): string => formatNumber(bic, 'tenths');
const statusText = (entry: Entry): string => statusName(entry).toLowerCase();

/** Positions in `models`, lowest BIC first and failed fits last. */
export function rankedModels({ models }: CompareResult): number[] {
  const rounded = (position: number): number => Math.round(Math.min(bicOf(models[position]!), 1e15) / EQUAL);
  return models.map((_, position) => position).sort((a, b) => rounded(a) - rounded(b));
}

function fittedByRank(result: CompareResult): Entry[] {
  return rankedModels(result)
    .map((position) => result.models[position]!)
    .filter(({ bic }) => bic !== null);
}

export function compareSentence(result: CompareResult): string {
  const [best, second] = fittedByRank(result);
  if (!best) return NONE_FITTED;
  const rows = `On the ${counted(result.n, 'row')} that the models have in common`;
  if (!second)
    return `Only ${best.name} has a fit here (BIC ${bicText(best)}), so there is nothing to compare it with.`;
  const byAic = result.models[result.bestAic ?? -1];
  return sentences(
    `${rows}, ${best.name} has the lowest BIC (${bicText(best)}).`,
    bicOf(second) - bicOf(best) < CLOSE && `${capitalized(second.name)} is about as good (${bicText(second)}).`,
    (best.deltaAic ?? 0) > EQUAL && byAic && `AIC, which charges less for parameters, prefers ${byAic.name}.`,
    best.status === 'separated' &&
      'The leader is separated: its likelihood is a limit that no finite estimate reaches.',
  );
}

/** Says so when a model of another family has a lower BIC than the table's first AR-OSM with estimated scores. */
export function rivalSentence(result: CompareResult): string | null {
  const isOsm = ({ model }: Entry): boolean => familyOf(model) === 'stereotype' && !model.scores;
  const own = result.models.find((entry) => isOsm(entry) && entry.bic !== null);
  if (!own) return null;
  const ranked = fittedByRank(result);
  const rivals = ranked.filter((entry) => !isOsm(entry) && bicOf(entry) < bicOf(own) - EQUAL);
  if (rivals.length === 0) return null;
  const names = rivals.map(({ model }) => nameBeside(model, own.model, result.levels));
  const leader = ranked[0]!;
  return sentences(
    `${rivals.length === 1 ? 'A rival beats' : 'Rivals beat'} the AR-OSM ${isOsm(leader) ? 'as it stands' : 'here'}`,
    `(BIC ${bicText(own)}): ${listed(names)}.`,
    isOsm(leader) && `${leader.name} does better still.`,
  );
}

const CRITERIA: Column[] = [
  { label: 'Log-likelihood', format: 'hundredths' },
  { label: 'df', format: 'count' },
  { label: 'AIC', format: 'hundredths' },
  { label: 'BIC', format: 'hundredths' },
  { label: 'ΔBIC', format: 'hundredths' },
];

const criteria = ({ logLik, df, aic, bic, deltaBic }: Entry): Cell[] => [logLik, df, aic, bic, deltaBic];

const commonRowsNote = (n: number): string =>
  `All are fitted to the same ${counted(n, 'row')}. Lower AIC and BIC are better; ΔBIC is the gap to the best.`;

export function compareTable(result: CompareResult): Table {
  const entries = rankedModels(result).map((position) => result.models[position]!);
  return {
    id: 'models',
    title: 'Models, ranked by BIC',
    columns: [{ label: 'Model' }, ...CRITERIA, { label: 'Status' }],
    rows: entries.map((entry) => [entry.name, ...criteria(entry), statusText(entry)]),
    note: commonRowsNote(result.n),
  };
}

/** Numbers the distinct caveats, to be given once each under the table. */
function footnotes(caveats: string[]): { mark: (caveat: string) => string; notes: string[] } {
  const distinct = [...new Set(caveats.filter(Boolean))];
  const mark = (caveat: string): string => (caveat ? `(${distinct.indexOf(caveat) + 1})` : '');
  return { mark, notes: distinct.map((caveat) => `${mark(caveat)} ${caveat}`) };
}

/** What the tests say of the model at this position. Empty where it is in none. */
export function testsSentence({ tests }: CompareResult, position: number): string {
  const tally = (side: 'smaller' | 'larger'): [clear: number, all: number] => {
    const own = tests.filter((test) => test[side] === position);
    return [own.filter(({ p, caveat, bootstrapP }) => rejects(caveat ? (bootstrapP ?? p) : p)).length, own.length];
  };
  const some = ([clear, all]: [number, number], kind: string): string =>
    all === 1
      ? `the one ${kind} model`
      : clear === all
        ? `each of the ${all} ${kind} models`
        : `${clear} of the ${all} ${kind} models`;
  const [larger, simpler] = [tally('smaller'), tally('larger')];
  const findings = [
    larger[0] > 0 && `fits clearly worse than ${some(larger, 'larger')}`,
    larger[0] === 0 && larger[1] > 0 && 'is not clearly beaten by a larger model',
    simpler[0] > 0 && `fits clearly better than ${some(simpler, 'simpler')}`,
    simpler[0] === 0 && simpler[1] > 0 && 'does not clearly beat a simpler model',
  ].filter(Boolean);
  if (findings.length === 0) return '';
  const [first, second] = findings;
  return sentences(`At the ${TEST_LEVEL} level, the current model ${first}.`, second && `It ${second}.`);
}

export function testsTable({ models, tests, errorMethod }: CompareResult): Table | null {
  if (tests.length === 0) return null;
  const { mark, notes } = footnotes(tests.map(({ caveat }) => caveat));
  const bootstrapped = tests.some(({ bootstrapP }) => bootstrapP !== null);
  const bootstrapColumns: Column[] = [
    { label: 'Bootstrap p', format: 'p' },
    { label: 'Replicates', format: 'count' },
  ];
  return {
    id: 'tests',
    title: 'Tests of nested models',
    columns: [
      { label: 'Smaller model' },
      { label: 'Larger model' },
      { label: 'Likelihood ratio', format: 'hundredths' },
      { label: 'df', format: 'count' },
      { label: 'p', format: 'p' },
      ...(bootstrapped ? bootstrapColumns : []),
      ...(notes.length > 0 ? [{ label: 'Caveat' }] : []),
    ],
    rows: tests.map(({ smaller, larger, statistic, df, p, caveat, bootstrapP, replicates }) => [
      models[smaller]!.name,
      models[larger]!.name,
      statistic,
      df,
      p,
      ...(bootstrapped ? [bootstrapP, bootstrapP === null ? null : replicates] : []),
      ...(notes.length > 0 ? [mark(caveat)] : []),
    ]),
    note: sentences('A small p favours the larger model.', errorsNote(errorMethod), ...notes),
  };
}

export function orderSearchSentence({ models, bestAic, bestBic, n }: CompareResult): string {
  if (bestBic === null) return NONE_FITTED;
  const last = models.length - 1;
  return sentences(
    `Of orders 0 to ${last}, on ${counted(n, 'common row')},`,
    bestAic === bestBic
      ? `AIC and BIC both choose order ${bestBic}.`
      : `BIC chooses order ${bestBic}, and AIC order ${bestAic}.`,
    bestBic === last && 'That is the highest tried, so a higher one may be better still.',
  );
}

export function orderSearchTable({ models, tests, n, errorMethod }: CompareResult): Table {
  const steps = models.map((_, order) =>
    tests.find(({ smaller, larger }) => larger === order && smaller === order - 1),
  );
  const { mark, notes } = footnotes(steps.map((test) => test?.caveat ?? ''));
  return {
    id: 'orders',
    title: 'Search over orders',
    columns: [
      { label: 'Order', format: 'count' },
      ...CRITERIA,
      { label: 'p of the last lag', format: 'p' },
      ...(notes.length > 0 ? [{ label: 'Caveat' }] : []),
      { label: 'Status' },
    ],
    rows: models.map((entry, order) => [
      order,
      ...criteria(entry),
      steps[order]?.p ?? null,
      ...(notes.length > 0 ? [mark(steps[order]?.caveat ?? '')] : []),
      statusText(entry),
    ]),
    note: sentences(commonRowsNote(n), errorsNote(errorMethod), ...notes),
  };
}
