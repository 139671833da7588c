import type { Coefficient, Fit, ModelSpec, Parameters, Ruler, Status } from '../../../wasm/types';
import { counted, formatNumber, formatP, levelLabel, listed, quotedLevel, sentences } from '../format';
import { LAG } from '../model-options';
import { estimatesHalfLife, familyOf, hasDynamics, interactionsOf } from '../models';
import type { Cell, Column, Table } from '../table';
import { covariatesSentence, isClear, isPositive } from './effects';
import { errorsNote, isTextbook, usedError } from './errors';
import { estimatesScores } from './scores';
import { blamesLag, spacingSentence } from './spacing';
import { trueCoefficient, truthFor } from './truth';
import type { FitResult } from './types';

const STATUS_NAMES: Record<Status, string> = {
  converged: 'Converged',
  boundary: 'At a limit',
  separated: 'Separated',
  unidentified: 'Not identified',
  failed: 'Failed',
};

interface Outcome {
  status: Status;
  model?: ModelSpec;
  rulers?: Ruler[];
}

/** Whether the status is known to come from a tie. It may also come from a half-life, or σ, at an end of its range. */
export function tiesScores({ status, model, rulers = [] }: Outcome): boolean {
  if (status !== 'boundary' || !model) return false;
  const hasOwnTie = ({ group, fixed, distances }: Ruler): boolean =>
    !fixed && distances.some(({ tied, from }) => tied && !(group === 0 && model.ties?.includes(from)));
  return !(estimatesHalfLife(model) || model.random) || rulers.some(hasOwnTie);
}

export function statusName(outcome: Outcome): string {
  const { status, model, rulers } = outcome;
  if (tiesScores(outcome)) return 'Scores tie';
  // A row among other models has no rulers to tell which.
  const mayTie = status === 'boundary' && !rulers && model && familyOf(model) === 'stereotype' && !model.scores;
  return mayTie ? 'Tie or limit' : STATUS_NAMES[status];
}

/** The fit just as the library returns it. */
export function engineFit({ model, name, knotLabels, stepLength, ownSlope, ...fit }: FitResult): Fit {
  return fit;
}

/** The sign of one slope says nothing of a predictor that has a curve or an interaction. */
function standsAlone({ name, kind, term }: Coefficient, model: ModelSpec): boolean {
  const entangled = [...Object.keys(model.splines ?? {}), ...interactionsOf(model).flat()];
  if (kind === 'lag') return !entangled.includes(LAG);
  const isColumnOf = (covariate: string): boolean =>
    name === covariate || name.startsWith(`${covariate} = `) || name.startsWith(`${covariate} (spline `);
  return term !== 'interactions' && !entangled.some(isColumnOf);
}

function lagSentence(fit: FitResult): string {
  const { coefficients, model } = fit;
  const lag = coefficients.find(({ kind }) => kind === 'lag');
  if (!lag || lag.p === null || model.lags === 'factor' || blamesLag(fit) || !standsAlone(lag, model)) return '';
  if (!isClear(lag)) return `The slope of ${lag.name} is not clearly different from 0 (${formatP(lag.p)}).`;
  return `The higher the last level, the ${isPositive(lag) ? 'higher' : 'lower'} the next tends to be.`;
}

function persistenceSentence({ coefficients }: FitResult): string {
  const delta = coefficients.find(({ kind }) => kind === 'persistence');
  if (!delta || delta.p === null) return '';
  if (!isClear(delta)) return `Persistence adds little (${formatP(delta.p)}).`;
  return `The series stays put ${isPositive(delta) ? 'more' : 'less'} often than the slopes alone would say.`;
}

/**
 * The status has a sentence of its own, `fit.message`; this one never interprets estimates that the status voids.
 * Without the slopes, it is for a page that has a section on them.
 */
export function fitSentence(fit: FitResult, { withSlopes = true } = {}): string {
  if (fit.status === 'failed') return `${fit.name} could not be fitted.`;
  if (fit.df === 0) return `These data are too few, or too alike, to estimate ${fit.name}.`;
  const logLik = formatNumber(fit.logLik, 'hundredths');
  if (fit.status === 'separated') return `${fit.name} has no finite best fit: its log-likelihood approaches ${logLik}.`;
  const size = `${counted(fit.df, 'parameter')} on ${counted(fit.n, 'row')}`;
  const overall = `${fit.name} reaches a log-likelihood of ${logLik} with ${size}.`;
  if (fit.status === 'unidentified') return `${overall} The data do not settle every parameter.`;
  if (familyOf(fit.model) === 'multinomial') return overall;
  if (!withSlopes && spacingSentence(fit))
    return sentences(spacingSentence(fit), !hasDynamics(fit.model) && persistenceSentence(fit));
  const covariates = fit.coefficients.filter((each) => each.kind === 'covariate' && standsAlone(each, fit.model));
  // Where other terms share the work of the last level, its slope alone would mislead.
  const ofLastLevel = hasDynamics(fit.model) ? [] : [lagSentence(fit), persistenceSentence(fit)];
  return sentences(
    spacingSentence(fit) || overall,
    ...ofLastLevel,
    covariatesSentence('Other things equal', covariates, 'higher levels', 'lower levels'),
  );
}

export function fitSummaryTable({ name, status, logLik, df, n, aic, bic }: FitResult): Table {
  return {
    id: 'fit',
    title: 'Fit',
    columns: [
      { label: 'Model' },
      { label: 'Status' },
      { label: 'Log-likelihood', format: 'hundredths' },
      { label: 'df', format: 'count' },
      { label: 'n', format: 'count' },
      { label: 'AIC', format: 'hundredths' },
      { label: 'BIC', format: 'hundredths' },
    ],
    rows: [[name, status, logLik, df, n, aic, bic]],
  };
}

function termName({ name, kind, term, level }: Coefficient, levels: readonly string[]): string {
  if (kind === 'intercept') return `Intercept: ${name}`;
  if (kind === 'threshold') return `Threshold: ${name}`;
  return level === null || kind === 'persistence' || term === 'duration'
    ? name
    : `${name}: ${levelLabel(levels, level)}`;
}

const estimates = (...labels: string[]): Column[] => labels.map((label) => ({ label, format: 'estimate' }));

function coefficientCells(coefficient: Coefficient, se: number | null): Cell[] {
  const { diverges, estimate, lower, upper, p } = coefficient;
  return diverges ? [isPositive(coefficient) ? '+∞' : '−∞', null, null, null, null] : [estimate, se, lower, upper, p];
}

export function coefficientsTable(fit: FitResult, simulatedFrom?: Parameters): Table | null {
  if (fit.status === 'failed' || fit.coefficients.length === 0) return null;
  const truth = truthFor(fit, simulatedFrom);
  const chosen = [...(estimatesScores(fit) ? ['scores'] : []), ...(estimatesHalfLife(fit.model) ? ['half-life'] : [])];
  const [errorLabel, errorOf] = usedError(fit.errorMethod);
  return {
    id: 'coefficients',
    title: 'Coefficients',
    columns: [
      { label: 'Term' },
      ...estimates('Estimate', errorLabel, '95% from', '95% to'),
      { label: 'p', format: 'p' },
      ...(truth ? estimates('True value') : []),
    ],
    rows: fit.coefficients.map((coefficient) => [
      termName(coefficient, fit.levels),
      ...coefficientCells(coefficient, errorOf(coefficient)),
      ...(truth ? [trueCoefficient(fit, coefficient, truth)] : []),
    ]),
    note: sentences(
      'In the units of the data.',
      errorsNote(fit.errorMethod),
      chosen.length > 0 &&
        !isTextbook(fit.errorMethod) &&
        `Intervals and p-values also allow for the choice of ${listed(chosen)}.`,
      fit.coefficients.some(({ diverges }) => diverges) && 'An estimate shown as ∞ grows without limit.',
    ),
  };
}

export function jointTestsTable({ jointTests }: FitResult): Table | null {
  if (jointTests.length === 0) return null;
  return {
    id: 'joint-tests',
    title: 'Tests of whole predictors',
    columns: [{ label: 'Predictor' }, { label: 'Slopes', format: 'count' }, { label: 'p', format: 'p' }],
    rows: jointTests.map(({ name, df, p }) => [name, df, p]),
    note: 'A small p says that not all of a predictor’s slopes are 0. Go by this before the p of any one of them.',
  };
}

export function traceTable({ trace }: FitResult): Table | null {
  if (trace.length === 0) return null;
  return {
    id: 'trace',
    title: 'The search for the maximum',
    columns: [
      { label: 'Start' },
      { label: 'Distinct rows', format: 'count' },
      { label: 'Steps', format: 'count' },
      ...estimates('Log-likelihood', 'Decrement', 'Size'),
    ],
    rows: trace.map(({ start, rows, steps }) => {
      const { logLik, decrement, size } = steps.at(-1)!;
      return [start, rows, steps.length - 1, logLik, decrement, size];
    }),
    note: 'Where each optimisation ended. The decrement is 0 at a local maximum; the size is the largest standardised parameter.',
  };
}

export function oddsRatiosTable(fit: FitResult): Table | null {
  if (fit.status === 'failed' || fit.oddsRatios.length === 0) return null;
  const [from, to] = fit.contrast.map((rank) => quotedLevel(fit.levels, rank));
  const odds = familyOf(fit.model) === 'cumulative' ? 'higher against lower levels' : `${to} against ${from}`;
  return {
    id: 'odds-ratios',
    title: `Odds ratios: ${odds}`,
    columns: [{ label: 'Predictor' }, ...estimates('Odds ratio', '95% from', '95% to')],
    rows: fit.oddsRatios.map(({ name, estimate, lower, upper }) => [name, estimate, lower, upper]),
    note: sentences(
      `One more unit of a predictor multiplies the odds of ${odds} by this much.`,
      fit.status === 'separated' && 'A ratio whose slope grows without limit is left out.',
    ),
  };
}
