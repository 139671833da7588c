import type { Family, ModelSpec } from '../../../wasm/types';
import { counted, formatNumber, formatShare, listed, quoted, quotedLevel, sentences } from '../format';
import { HALF_LIFE_RANGE, LAG } from '../model-options';
import { familyOf, hasStays, interactionsOf, orderOf, scoredCovariatesOf } from '../models';
import { futureSentence } from '../results/backtest';
import { estimatesScores } from '../results/scores';
import type { Results } from '../results/sections';
import type { FitResult, GroupsResult } from '../results/types';
import type { Settings } from '../saved/settings';

/** By the short form that the text uses, in alphabetical order. */
const REFERENCES = {
  'Anderson, 1984':
    'Anderson, J. A. (1984). Regression and ordered categorical variables. Journal of the Royal Statistical ' +
    'Society, Series B, 46(1), 1–30.',
  'Czado, Gneiting and Held, 2009':
    'Czado, C., Gneiting, T. and Held, L. (2009). Predictive model assessment for count data. Biometrics, 65(4), ' +
    '1254–1261.',
  'Davies, 1977':
    'Davies, R. B. (1977). Hypothesis testing when a nuisance parameter is present only under the alternative. ' +
    'Biometrika, 64(2), 247–254.',
  'Fokianos and Kedem, 2003':
    'Fokianos, K. and Kedem, B. (2003). Regression theory for categorical time series. Statistical Science, 18(3), ' +
    '357–376.',
  'McCullagh, 1980':
    'McCullagh, P. (1980). Regression models for ordinal data. Journal of the Royal Statistical Society, Series B, ' +
    '42(2), 109–142.',
  'Nalpantidi, Karlis and Fernández, 2026':
    'Nalpantidi, A., Karlis, D. and Fernández, D. (2026). Beyond equidistant assumptions: an autoregressive ordered ' +
    'stereotype model for ordinal time series.',
  'Rohde, French, Stewart and Harrell, 2024':
    'Rohde, M. D., French, B., Stewart, T. G. and Harrell, F. E. (2024). Bayesian transition models for ordinal ' +
    'longitudinal outcomes. Statistics in Medicine, 43(18), 3539–3561.',
  'Weiß, 2019':
    'Weiß, C. H. (2019). Distance-based analysis of ordinal data and ordinal time series. Journal of the American ' +
    'Statistical Association.',
  'Wooldridge, 2005':
    'Wooldridge, J. M. (2005). Simple solutions to the initial conditions problem in dynamic, nonlinear panel data ' +
    'models with unobserved heterogeneity. Journal of Applied Econometrics, 20(1), 39–54.',
};

const cite = (...works: (keyof typeof REFERENCES)[]): string => `(${works.join('; ')})`;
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
    ...pairs.map((pair) => `The model included the interaction of ${pair}.`),
    random &&
      'A normal random effect for each series joined the lags, and was integrated out by adaptive Gauss–Hermite quadrature.',
    firstValue && `Each series’ first observed rank was a predictor ${cite('Wooldridge, 2005')}.`,
    absorbing.length > 0 &&
      `${listed(absorbing.map((rank) => quotedLevel(levels, rank)))} ${absorbing.length > 1 ? 'were' : 'was'} ` +
        'absorbing, and later rows did not count.',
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
  const { model, levels, n, clustered, rulers, halfLife } = fit;
  const covariates = scoredCovariatesOf(model);
  const profiled = [
    ...(rulers.some(({ scores }) => scores.some(({ lower }) => lower !== null)) ? ['scores'] : []),
    ...(halfLife && halfLife.lower !== null ? ['the half-life'] : []),
  ];
  return sentences(
    `The levels were ordered ${levels.map(quoted).join(' < ')}.`,
    `We fitted ${FAMILY_PHRASES[familyOf(model)]} of order ${orderOf(model)}` +
      `${covariates.length > 0 ? `, with ${listed(covariates)},` : ''} by conditional maximum likelihood, on the ` +
      `${counted(n, 'row')} whose response, lags and covariates were all observed.`,
    optionsText(model),
    predictorsText(fit),
    fit.starts > 1 && `The maximum was sought from ${fit.starts} starting points.`,
    fit.coefficients.length > 0 &&
      (clustered ? 'Standard errors are clustered by series.' : 'Standard errors come from the observed information.'),
    estimatesScores(fit) &&
      `As the scores are not identified without an effect ${cite('Davies, 1977')}, slopes had score tests over the ` +
        'cone of ordered scores, with a chi-bar-square law, wherever other predictors left the scores unsure. ' +
        'Equal spacing had a score test, and no interval took a tie of scores as known.',
    !clustered &&
      !!fit.seriesSd?.estimate &&
      'Tests and intervals of what differs only between series took their degrees of freedom from the number of series.',
    profiled.length > 0 && `Intervals for ${listed(profiled)} are profile-likelihood intervals.`,
    fit.status !== 'converged' && fit.message,
  );
}

function groupsText({ by, name, series, horizon, paths, clustered }: GroupsResult, seed: number): string {
  return sentences(
    `Groups were compared by state occupancy ${cite('Rohde, French, Stewart and Harrell, 2024')}: each of the`,
    `${counted(series, 'series', 'series')} was given each value of ${by} in turn, and run forward from its own start`,
    `for ${counted(horizon, 'step')} under ${name}${paths > 0 ? `, along ${counted(paths, 'simulated path')} (seed ${seed})` : ''}.`,
    `Their intervals come from the delta method${clustered ? ', clustered by series' : ''}.`,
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
    compare &&
      `Models were compared by AIC and BIC on their ${counted(compare.n, 'common row')}, and nested pairs by ` +
        'likelihood-ratio tests.',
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
    backtest &&
      'Differences in the ranked probability score have t intervals, from the slowest cosine waves of their course ' +
        'in time and, for five or more series, from the totals of the series too.',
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
  const references = Object.entries(REFERENCES).flatMap(([short, full]) => (text.includes(short) ? [full] : []));
  return { text, references };
}
