// Each result as a lead, notices and tables, in the order in which the command line and the report give them.
import type { FitSummary, Notice, Parameters, Power, Transitions } from '../../../wasm/types';
import type { RowTally } from '../../data/types';
import { sentences } from '../format';
import type { DependenceStudyResult, EstimatorStudyResult } from '../lab/studies';
import { warned } from '../notices';
import type { Settings } from '../saved/settings';
import type { Table } from '../table';
import { IN_STEPS, type Units } from '../time-span';
import { backtestDifferencesTable, backtestHorizonTable, backtestSentence, backtestTable } from './backtest';
import * as chain from './chain';
import { chancesSentence, changesTable, moderatedTable } from './chances';
import * as check from './check';
import * as compare from './compare';
import { dependenceMatrixTables, dependenceSentence, dependenceTable } from './dependence-study';
import { countsTable, describeSentence, rowsTable } from './describe';
import { estimatorSentence, estimatorTable, estimatorNotices, statusTable } from './estimator-study';
import { fadingSentence, fadingTable } from './fading';
import { coefficientsTable, fitSentence, fitSummaryTable, jointTestsTable, oddsRatiosTable, traceTable } from './fit';
import * as forecast from './forecast';
import * as groups from './groups';
import { kappaSentence, kappaTable, shownKappa } from './kappa';
import { changesSentence, oneSeriesTable, perSeriesTable } from './per-series';
import { playgroundSentence, playgroundNotices } from './playground';
import { powerSentence, powerTable } from './power';
import { distancesTable, scoresTable } from './scores';
import {
  ownSlopeSentence,
  seriesChancesSentence,
  seriesEffectSentence,
  seriesEffectsTable,
  seriesSpreadTable,
} from './series-effect';
import * as search from './search';
import { spansSentence, spansTable } from './spans';
import { jumpsSentence, jumpsTable, staysSentence, staysTable } from './stays';
import * as observed from './transitions';
import { fitNotices } from './truth';
import type {
  BacktestResult,
  ChainResult,
  CheckResult,
  CompareResult,
  DescribeResult,
  EffectsResult,
  FitResult,
  ForecastResult,
  GroupsResult,
  KappaResult,
  PerSeriesResult,
  PlaygroundResult,
  SearchResult,
  WatchListResult,
} from './types';
import { watchCountsTable, watchSentence, watchTable } from './watch-list';

export interface ResultOf {
  describe: DescribeResult;
  perSeries: PerSeriesResult;
  kappa: KappaResult;
  fit: FitResult;
  transitions: Transitions;
  effects: EffectsResult;
  chain: ChainResult;
  compare: CompareResult;
  orderSearch: CompareResult;
  search: SearchResult;
  check: CheckResult;
  forecast: ForecastResult[];
  watchList: WatchListResult;
  backtest: BacktestResult;
  groups: GroupsResult;
  power: Power;
  playground: PlaygroundResult;
  playgroundPower: Power;
  estimatorStudy: EstimatorStudyResult;
  dependenceStudy: DependenceStudyResult;
}

export type Part = keyof ResultOf;

export interface Results extends Partial<ResultOf> {
  /** Why a part that was asked for is absent. */
  problems?: Partial<Record<Part, string>>;
}

export const PART_TITLES: Record<Part, string> = {
  describe: 'Data',
  perSeries: 'Stays',
  kappa: 'Dependence',
  fit: 'Fit',
  transitions: 'Observed transitions',
  effects: 'Effects on the chances',
  chain: 'The implied chain',
  compare: 'Comparison of models',
  orderSearch: 'Search over orders',
  search: 'Search for a model',
  check: 'Check',
  forecast: 'Forecast',
  watchList: 'Watch list',
  backtest: 'Backtest',
  groups: 'Groups',
  power: 'The next trial',
  playground: 'Simulation',
  playgroundPower: 'A trial from these values',
  estimatorStudy: 'Study of the estimators',
  dependenceStudy: 'Study of dependence',
};
export const PARTS = Object.keys(PART_TITLES) as Part[];

export interface Section {
  part: Part;
  title: string;
  /** Paragraphs: the lead sentence first. */
  text: string[];
  notices: Notice[];
  tables: Table[];
}

export interface SectionContext {
  /** How the file was read, in words. */
  reading?: string;
  tally?: RowTally | null;
  truth?: Parameters;
  reachLevel?: number;
  watchList?: Settings['watchList'];
  /** Default: steps. */
  units?: Units;
  /** Results that only lend their first sentence to the fit, or their figures to the chain. */
  beside?: Results;
}

interface Body {
  text: (string | null)[];
  notices: Notice[];
  tables: (Table | null)[];
}

const statusText = ({ status, message, remedy }: FitSummary): string | null =>
  status === 'converged' ? null : sentences(message, remedy);

function chainTables(result: ChainResult, sample?: KappaResult | null, units?: Units): (Table | null)[] {
  const { transitionTable, historiesTable, logOddsTable, longRunTable, impliedDependenceTable } = chain;
  const tables = [transitionTable, historiesTable, logOddsTable].map((table) => table(result));
  return [...tables, longRunTable(result, units), impliedDependenceTable(result, sample)];
}

function forecastBody(results: ForecastResult[], { reachLevel, units }: SectionContext): Body {
  const { forecastTable, probabilitiesTable, forecastRangeTable, futureCovariatesTable } = forecast;
  const ofEveryModel = [probabilitiesTable, forecastRangeTable, forecastTable, futureCovariatesTable];
  const ofFirstModel = [forecast.reachTable, forecast.firstChangeTable];
  const tables = results.flatMap((result, i) =>
    [...ofEveryModel, ...(i === 0 ? ofFirstModel : [])].map((build) => {
      const table = build(result);
      return table && i > 0 ? { ...table, id: `${table.id}-${i + 1}` } : table;
    }),
  );
  const paragraph = (result: ForecastResult): string =>
    sentences(
      results.length > 1 && `${result.name}:`,
      forecast.forecastSentence(result, units),
      forecast.reachSentence(result, forecast.reachLevel(result, reachLevel), 'atLeast', units),
      forecast.firstChangeSentence(result, units),
    );
  return {
    text: results.flatMap((result) => [paragraph(result), statusText(result.fit)]),
    notices: results.flatMap(({ notices }) => notices),
    tables: [...tables, forecast.forecastScoresTable(results)],
  };
}

const BODIES: { [P in Part]: (result: ResultOf[P], context: SectionContext, all: Results) => Body } = {
  describe: (result, { reading, tally }, { fit }) => ({
    text: [describeSentence(result), reading ?? null],
    notices: result.notices,
    tables: [countsTable(result), tally ? rowsTable(tally, fit?.rows) : null],
  }),
  perSeries: (result) => ({
    text: [changesSentence(result)],
    notices: [],
    tables: [result.series.length > 1 ? perSeriesTable(result) : oneSeriesTable(result)],
  }),
  kappa: (result, { units }) => ({
    text: [kappaSentence(result)],
    notices: result.notices,
    tables: [kappaTable(...shownKappa(result, units ?? IN_STEPS))],
  }),
  fit: (fit, { truth, units = IN_STEPS, beside = {} }, { transitions = beside.transitions, effects }) => ({
    text: [
      beside.groups ? groups.groupsSentence(beside.groups) : null,
      beside.chain?.spans.length ? spansSentence(beside.chain, units) : null,
      transitions?.miss
        ? sentences(observed.missSentence(transitions, units), observed.remedySentence(transitions))
        : null,
      fitSentence(fit),
      ownSlopeSentence(fit.ownSlope) || null,
      statusText(fit),
      sentences(seriesEffectSentence(fit), seriesChancesSentence(effects)) || null,
      ...[fadingSentence, staysSentence, jumpsSentence].map((say) => say(fit) || null),
    ],
    notices: fitNotices(fit, truth),
    tables: [
      fit.status === 'failed' ? null : fitSummaryTable(fit),
      scoresTable(fit, truth),
      distancesTable(fit),
      coefficientsTable(fit, truth),
      jointTestsTable(fit),
      oddsRatiosTable(fit),
      fadingTable(fit, truth),
      staysTable(fit, units),
      jumpsTable(fit),
      seriesSpreadTable(fit),
      seriesEffectsTable(fit),
      traceTable(fit),
    ],
  }),
  transitions: (result, { units = IN_STEPS }, { fit }) => ({
    text: [
      observed.transitionsSentence(result, units),
      observed.differencesSentence(result) || null,
      (!fit && observed.missSentence(result, units)) || null,
    ],
    notices: result.notices,
    tables: [
      ...(result.by ? [false, true] : [false]).flatMap((isByGroup) => [
        observed.countsMatrix(result, isByGroup),
        observed.sharesTable(result, isByGroup),
        observed.observedStaysTable(result, units, isByGroup),
      ]),
      result.by ? observed.differencesTable(result) : null,
    ],
  }),
  effects: (result, _context, { fit }) => ({
    text: [
      result.effects.length === 0
        ? 'The model has no predictor.'
        : (fit && chancesSentence(result, fit)) || 'These changes have no test that would confirm them.',
    ],
    notices: fit ? [] : result.notices,
    tables: [changesTable(result), moderatedTable(result)],
  }),
  chain: (result, { units = IN_STEPS, beside }, { transitions = beside?.transitions }) => ({
    text: [
      result.spans.length > 0 ? spansSentence(result, units) : null,
      chain.chainSentence(result, units, transitions),
    ],
    notices: result.notices,
    tables: [
      chain.overTable(result, units),
      result.spans.length > 0 ? spansTable(result, units) : null,
      ...chainTables(result, null, units),
    ],
  }),
  compare: (result) => ({
    text: [compare.compareSentence(result), compare.rivalSentence(result)],
    notices: result.notices,
    tables: [compare.compareTable(result), compare.testsTable(result)],
  }),
  orderSearch: (result) => ({
    text: [compare.orderSearchSentence(result)],
    notices: result.notices,
    tables: [compare.orderSearchTable(result)],
  }),
  search: (result, _context, { fit }) => ({
    text: [
      fit && search.isOutOfDate(result, fit.model) ? search.OUT_OF_DATE : null,
      search.searchSentence(result),
      search.searchBacktestSentence(result),
      search.recommendationSentence(result),
    ],
    notices: result.notices,
    tables: [search.searchStepsTable(result), search.searchTable(result)],
  }),
  check: (result, { units }) => ({
    text: [...check.checkParagraphs(result), statusText(result.fit)],
    notices: result.notices,
    tables: [
      check.checkTestsTable(result),
      check.checkTransitionsTable(result),
      check.checkKappaTable(result, units),
      check.meanRunsTable(result, units),
      check.runCountsTable(result, units),
      check.checkLeavingTable(result, units),
      check.pitTable(result),
    ],
  }),
  forecast: forecastBody,
  watchList: (result, { watchList = { isOn: true, isAbove: false }, units = IN_STEPS }) => ({
    text: [watchSentence(result, watchList, units)],
    notices: result.notices,
    tables: [watchTable(result, watchList, units), watchCountsTable(result, units)],
  }),
  power: (result, { units }) => ({
    text: [powerSentence(result, units)],
    notices: result.notices,
    tables: [powerTable(result)],
  }),
  playgroundPower: (result) => ({
    text: [powerSentence(result)],
    notices: result.notices,
    tables: [powerTable(result, 'playground-power')],
  }),
  backtest: (result, { units }) => ({
    text: [backtestSentence(result)],
    notices: result.notices,
    tables: [
      backtestTable(result, units),
      backtestDifferencesTable(result, units),
      backtestHorizonTable(result, 'rankedProbability', units),
      backtestHorizonTable(result, 'logScore', units),
      backtestHorizonTable(result, 'hitRate', units),
    ],
  }),
  groups: (result) => ({
    text: [
      groups.groupsSentence(result),
      groups.benefitSentence(result) || null,
      groups.groupsMethod(result),
      statusText(result.fit),
    ],
    notices: result.notices,
    tables: [
      groups.groupTimeTable(result),
      groups.contrastsTable(result),
      groups.groupStepsTable(result),
      ...groups.coursesOf(result).map((part) => groups.courseExcerpt(result, part)),
    ],
  }),
  playground: (result) => ({
    text: [playgroundSentence(result), result.chain && chain.chainSentence(result.chain)],
    notices: playgroundNotices(result),
    tables: (result.chain ? chainTables(result.chain, result.kappa) : []).map(
      (table) => table && { ...table, id: `simulation-${table.id}` },
    ),
  }),
  estimatorStudy: (result) => ({
    text: [estimatorSentence(result)],
    notices: estimatorNotices(result),
    tables: [statusTable(result), estimatorTable(result)],
  }),
  dependenceStudy: (result) => ({
    text: [dependenceSentence(result)],
    notices: [],
    tables: [dependenceTable(result), ...dependenceMatrixTables(result)],
  }),
};

function bodyOf<P extends Part>(part: P, results: Results, context: SectionContext): Body | null {
  const result = (results as Partial<ResultOf>)[part] as ResultOf[P] | undefined;
  if (result) return BODIES[part](result, context, results);
  const problem = results.problems?.[part];
  return problem ? { text: [`Not available. ${problem}`], notices: [], tables: [] } : null;
}

export function sectionsOf(results: Results, context: SectionContext = {}): Section[] {
  return PARTS.flatMap((part) => {
    const body = bodyOf(part, results, context);
    if (!body) return [];
    const [text, tables] = [body.text.filter((each) => each !== null), body.tables.filter((each) => each !== null)];
    return [{ part, title: PART_TITLES[part], text, notices: warned(body.notices).notices, tables }];
  });
}
