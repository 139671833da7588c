import type { Coefficient, Fit, Parameters, Status } from '../../../wasm/types';
import { counted, formatNumber, formatP, levelLabel, listed, quotedLevel, sentences } from '../format';
import { familyOf } from '../models';
import { rejects } from '../significance';
import type { Cell, Column, Table } from '../table';
import { spacingSentence } from './scores';
import { trueCoefficient, truthFor } from './truth';
import type { FitResult } from './types';

export const STATUS_NAMES: Record<Status, string> = {
  converged: 'Converged',
  boundary: 'Scores tie',
  separated: 'Separated',
  unidentified: 'Not identified',
  failed: 'Failed',
};

/** The fit just as the library returns it. */
export function engineFit({ model, name, clustered, knotLabels, ...fit }: FitResult): Fit {
  return fit;
}

const MAX_NAMED_EFFECTS = 4;
const isClear = ({ p }: Coefficient): boolean => rejects(p);
const isPositive = ({ estimate }: Coefficient): boolean => (estimate ?? 0) > 0;

function lagSentence({ coefficients, model }: FitResult): string {
  const lag = coefficients.find(({ kind }) => kind === 'lag');
  if (!lag || lag.p === null || model.lags === 'factor') return '';
  if (!isClear(lag)) return `The slope of ${lag.name} is not clearly different from 0 (${formatP(lag.p)}).`;
  return `The higher the last level, the ${isPositive(lag) ? 'higher' : 'lower'} the next tends to be.`;
}

function persistenceSentence({ coefficients }: FitResult): string {
  const delta = coefficients.find(({ kind }) => kind === 'persistence');
  if (!delta || delta.p === null) return '';
  if (!isClear(delta)) return `Persistence adds little (${formatP(delta.p)}).`;
  return `The series stays put ${isPositive(delta) ? 'more' : 'less'} often than the slopes alone would say.`;
}

function covariateSentence({ coefficients }: FitResult): string {
  const tested = coefficients.filter(({ kind, p }) => kind === 'covariate' && p !== null);
  const clause = (chosen: Coefficient[], one: string, many: string): string[] => {
    const names = chosen.map(({ name }) => name);
    const subject = names.length > MAX_NAMED_EFFECTS ? counted(names.length, 'term') : listed(names);
    return names.length > 0 ? [`${subject} ${names.length === 1 ? one : many}`] : [];
  };
  const clear = tested.filter(isClear);
  const [raising, lowering] = [clear.filter(isPositive), clear.filter((each) => !isPositive(each))];
  const unclear = tested.filter((each) => !isClear(each));
  const clauses = [
    ...clause(raising, 'goes with higher levels', 'go with higher levels'),
    ...clause(lowering, 'goes with lower levels', 'go with lower levels'),
    ...clause(unclear, 'has no clear effect', 'have no clear effect'),
  ];
  return clauses.length > 0 ? `Other things equal, ${clauses.join('; ')}.` : '';
}

/** The status has a sentence of its own, `fit.message`; this one never interprets estimates that the status voids. */
export function fitSentence(fit: FitResult): string {
  if (fit.status === 'failed') return `${fit.name} could not be fitted.`;
  if (fit.df === 0) return `These data are too few, or too alike, to estimate ${fit.name}.`;
  const logLik = formatNumber(fit.logLik, 'hundredths');
  if (fit.status === 'separated') return `${fit.name} has no finite best fit: its log-likelihood approaches ${logLik}.`;
  const size = `${counted(fit.df, 'parameter')} on ${counted(fit.n, 'row')}`;
  const overall = `${fit.name} reaches a log-likelihood of ${logLik} with ${size}.`;
  if (fit.status === 'unidentified') return `${overall} The data do not settle every parameter.`;
  if (familyOf(fit.model) === 'multinomial') return overall;
  return sentences(spacingSentence(fit) || overall, lagSentence(fit), persistenceSentence(fit), covariateSentence(fit));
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

function termName({ name, kind, level }: Coefficient, levels: readonly string[]): string {
  if (kind === 'intercept') return `Intercept: ${name}`;
  if (kind === 'threshold') return `Threshold: ${name}`;
  return level === null ? name : `${name}: ${levelLabel(levels, level)}`;
}

const estimates = (...labels: string[]): Column[] => labels.map((label) => ({ label, format: 'estimate' }));

function coefficientCells(coefficient: Coefficient): Cell[] {
  const { diverges, estimate, se, lower, upper, p } = coefficient;
  return diverges ? [isPositive(coefficient) ? '+∞' : '−∞', null, null, null, null] : [estimate, se, lower, upper, p];
}

export function coefficientsTable(fit: FitResult, simulatedFrom?: Parameters): Table | null {
  if (fit.status === 'failed' || fit.coefficients.length === 0) return null;
  const truth = truthFor(fit, simulatedFrom);
  return {
    id: 'coefficients',
    title: 'Coefficients',
    columns: [
      { label: 'Term' },
      ...estimates('Estimate', 'Std. error', '95% from', '95% to'),
      { label: 'p', format: 'p' },
      ...(truth ? estimates('True value') : []),
    ],
    rows: fit.coefficients.map((coefficient) => [
      termName(coefficient, fit.levels),
      ...coefficientCells(coefficient),
      ...(truth ? [trueCoefficient(fit, coefficient, truth)] : []),
    ]),
    note: sentences(
      'Wald intervals and tests, in the units of the data.',
      fit.clustered && 'Standard errors are clustered by series.',
      fit.status === 'boundary' && 'Errors take the tied scores as given.',
      fit.coefficients.some(({ diverges }) => diverges) && 'An estimate shown as ∞ grows without limit.',
    ),
  };
}

export function traceTable({ trace }: FitResult): Table | null {
  if (trace.length === 0) return null;
  return {
    id: 'trace',
    title: 'The search for the peak',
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
    note: 'Where each climb ended. The decrement is 0 at a peak; the size is the largest standardised parameter.',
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
