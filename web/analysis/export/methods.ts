import type { Family, ModelSpec } from '../../../wasm/types';
import { counted, formatNumber, formatShare, listed, quoted, quotedLevel, sentences } from '../format';
import { HALF_LIFE_RANGE, LAG } from '../model-options';
import { familyOf, hasStays, interactionsOf, orderOf, scoredCovariatesOf } from '../models';
import { futureSentence } from '../results/backtest';
import { errorsNote } from '../results/errors';
import type { Results } from '../results/sections';
import type { FitResult, GroupsResult } from '../results/types';
import type { Settings } from '../saved/settings';
import { backtestInferenceText, compareInferenceText, fitInferenceText } from './methods-inference';
import { cite, referencesIn } from './references';

const THE_PAPER = 'Nalpantidi, Karlis and Fernández, 2026';

const FAMILY_PHRASES: Record<Family, string> = {
  stereotype: `an autoregressive ordered stereotype model ${cite('Anderson, 1984', THE_PAPER)}`,
  adjacent: 'an autoregressive adjacent-categories logit model',
  multinomial: `an autoregressive multinomial logit model ${cite('Fokianos and Kedem, 2003')}`,
  cumulative: `an autoregressive proportional odds model ${cite('McCullagh, 1980')}`,
  markov: 'a saturated Markov chain',
};

const LAG_PHRASES = { rank: 'by their ranks', factor: 'as categories', score: 'at their own scores' };

function fadingText({ memory, recurrence, halfLife }: ModelSpec): string {
  if (!memory && !recurrence) return '';
  return sentences(
    'Every earlier observation of a series was given a weight that fell exponentially with its age,',
    halfLife === undefined
      ? `with a half-life estimated between ${HALF_LIFE_RANGE.min} and ${counted(HALF_LIFE_RANGE.max, 'step')}.`
      : `with the half-life fixed at ${formatNumber(halfLife, 'plain')} time step${halfLife === 1 ? '' : 's'}.`,
    memory && 'The weighted mean of the ranks entered as a predictor (memory).',
    recurrence && 'Each level’s share of the weights entered that level’s linear predictor (recurrence).',
  );
}

function stayingText(model: ModelSpec): string {
  if (!hasStays(model)) return '';
  const { duration, stayByLevel, stayCovariates = [] } = model;
  return sentences(
    'A persistence parameter was added to the linear predictor of the previous level.',
    duration &&
      'So was a slope times the logarithm of the number of consecutive steps observed at that level (duration).',
    stayByLevel && `Each level had its own persistence${duration ? ' and its own slope of duration' : ''}.`,
    stayCovariates.length > 0 && `Persistence was linear in ${listed(stayCovariates)}.`,
  );
}

function predictorsText({ model, knots, levels }: FitResult): string {
  const { random, firstValue, absorbing = [] } = model;
  const pairs = interactionsOf(model).map((pair) =>
    listed(pair.map((name) => (name === LAG ? 'the last level' : name))),
  );
  const places = (values: number[]): string =>
    listed(values.map((x) => formatNumber(Number(x.toPrecision(6)), 'plain')));
  return sentences(
    ...Object.entries(knots).map(
      ([name, values]) => `A natural cubic spline with knots at ${places(values)} was used for ${name}.`,
    ),
    ...(model.split ?? []).map(
      (name) =>
        `${name} entered as its mean in each series, and as the difference from that mean ${cite('Mundlak, 1978')}.`,
    ),
    ...pairs.map((pair) => `The model included the interaction of ${pair}.`),
    random &&
      'A normal random effect for each series joined the lags, and was integrated out by adaptive Gauss–Hermite quadrature.',
    firstValue && `Each series’ first observed rank was a predictor ${cite('Wooldridge, 2005')}.`,
    absorbing.length > 0 &&
      `${listed(absorbing.map((rank) => quotedLevel(levels, rank)))} ${absorbing.length > 1 ? 'were' : 'was'} ` +
        'absorbing, and later rows did not count.',
  );
}

function gapsText({ model: { dated = [], moves = 'any' }, rows, levels }: FitResult): string {
  const entered = listed(dated.map((rank) => quotedLevel(levels, rank)));
  return sentences(
    rows.bridged > 0 &&
      `The ${counted(rows.bridged, 'row')} that followed a gap each contributed the product of the one-step matrices across it ${cite('Kalbfleisch and Lawless, 1985')}.`,
    rows.bridged > 0 && entered && `Rows at ${entered} were taken to give the time of entry.`,
    moves !== 'any' && `The level could only move ${moves}.`,
  );
}

function optionsText(model: ModelSpec): string {
  const { scores, ties, jumps, ownScores = [], scoreKnots = 1, lags = 'rank' } = model;
  return sentences(
    orderOf(model) > 0 && familyOf(model) !== 'markov' && `Past levels entered ${LAG_PHRASES[lags]}.`,
    scores && `The scores were fixed at ${listed(scores.map((score) => formatNumber(score, 'plain')))}.`,
    !!ties?.length && `The scores of ${counted(ties.length, 'pair')} of neighbouring levels were tied.`,
    fadingText(model),
    stayingText(model),
    jumps &&
      'Each level’s linear predictor was lowered in proportion to its distance in ranks from the previous level (jumps).',
    ...ownScores.map((group) => `A separate set of ordered scores was estimated for ${listed(group)}.`),
    scoreKnots > 1 && `The scores were linear in time between ${scoreKnots} equally spaced knots.`,
  );
}

function fitText(fit: FitResult): string {
  const { model, levels, n } = fit;
  const covariates = scoredCovariatesOf(model);
  return sentences(
    `The levels were ordered ${levels.map(quoted).join(' < ')}.`,
    `We fitted ${FAMILY_PHRASES[familyOf(model)]} of order ${orderOf(model)}` +
      `${covariates.length > 0 ? `, with ${listed(covariates)},` : ''} by conditional maximum likelihood, on the ` +
      `${counted(n, 'row')} whose response, lags and covariates were all observed.`,
    optionsText(model),
    gapsText(fit),
    predictorsText(fit),
    fit.starts > 1 && `The maximum was sought from ${fit.starts} starting points.`,
    fitInferenceText(fit),
    fit.status !== 'converged' && fit.message,
  );
}

function groupsText({ by, name, series, horizon, paths, errorMethod }: GroupsResult, seed: number): string {
  return sentences(
    `Groups were compared by state occupancy ${cite('Rohde, French, Stewart and Harrell, 2024')}: each of the`,
    `${counted(series, 'series', 'series')} was given each value of ${by} in turn, and run forward from its own start`,
    `for ${counted(horizon, 'step')} under ${name}${paths > 0 ? `, along ${counted(paths, 'simulated path')} (seed ${seed})` : ''}.`,
    'Their intervals come from the delta method.',
    errorsNote(errorMethod),
  );
}

function resultsText(results: Results, settings: Settings): string {
  const { kappa, fit, chain, compare, check, forecast, backtest, estimatorStudy, dependenceStudy, playground } =
    results;
  const { bootstrap } = settings.compare;
  const { paths, seed, holdout, uncertainty } = settings.forecast;
  return sentences(
    kappa && `Serial dependence was measured by ordinal Cohen’s κ and its partial version ${cite('Weiß, 2019')}.`,
    fit && fitText(fit),
    !!results.effects?.effects.length &&
      'Effects are mean changes in the one-step probabilities over the rows of the fit, with delta-method intervals.',
    results.groups && groupsText(results.groups, settings.groups.seed),
    !!chain?.simulatedSteps &&
      `The model’s long-run properties were estimated from ${counted(chain.simulatedSteps, 'simulated step')}.`,
    compare && `Models were compared by AIC and BIC on their ${counted(compare.n, 'common row')}.`,
    compare && compareInferenceText(compare.errorMethod),
    compare && bootstrap && `Bootstrap p-values used ${bootstrap.replicates} replicates (seed ${bootstrap.seed}).`,
    results.search &&
      'Terms were also added and dropped one at a time while BIC fell. That search was repeated on the earlier half ' +
        'of the data, and its result scored one step ahead on the later half.',
    check &&
      `Fit was checked against ${counted(check.replicates, 'series', 'series')} simulated from the model (seed ` +
        `${settings.check.seed}), and by the non-randomised PIT histogram ${cite('Czado, Gneiting and Held, 2009')}.`,
    forecast && `Forecasts used ${counted(paths, 'simulated path')} (seed ${seed}).`,
    forecast && holdout > 0 && `Their fit did not see the last ${counted(holdout, 'step')}.`,
    forecast &&
      uncertainty > 0 &&
      `They allow for parameter uncertainty by ${counted(uncertainty, 'bootstrap refit')}.`,
    backtest &&
      `The backtest forecast from ${counted(backtest.origins, 'rolling origin')} after the first ` +
        `${formatShare(settings.backtest.training)} of the data, with models fitted to the past alone.`,
    backtest && futureSentence(backtest),
    ...[results.power, results.playgroundPower].map(
      (power) =>
        power &&
        `Power was the share of ${counted(power.samples, 'simulated trial')} of each size, with two equal arms, in which the arm had p < 0.05.`,
    ),
    backtest && backtestInferenceText(backtest.errorMethod),
    (playground || estimatorStudy || dependenceStudy) && `Series were simulated from ${FAMILY_PHRASES.stereotype}.`,
    playground && `The single series has seed ${settings.playground.seed}.`,
    ...[
      estimatorStudy && { name: 'the estimators', ...estimatorStudy.study },
      dependenceStudy && { name: 'dependence', ...dependenceStudy.study },
    ].map(
      (each) =>
        each && `The study of ${each.name} drew ${counted(each.samples, 'sample')} per case (seed ${each.seed}).`,
    ),
  );
}

/** A paragraph that could stand in a paper, and the works that it cites. */
export function methodsOf(
  results: Results,
  settings: Settings,
  version: string,
): { text: string; references: string[] } {
  const text = sentences(resultsText(results, settings), `All results were computed with arosm ${version}.`);
  return { text, references: referencesIn(text) };
}
