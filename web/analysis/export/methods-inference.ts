// The sentences of the methods paragraph that name the tests and intervals, as they were computed.
import type { ErrorMethod } from '../../../wasm/types';
import { listed, sentences } from '../format';
import { isTextbook, sumsText } from '../results/errors';
import { estimatesScores } from '../results/scores';
import type { FitResult } from '../results/types';
import { cite } from './references';

function varianceText(method: ErrorMethod): string {
  if (method.cluster) {
    return `Errors were clustered over ${sumsText(method)} ${cite('Liang and Zeger, 1986')}, with Student’s t on one degree of freedom fewer.`;
  }
  const sources = cite(
    ...(method.series > 0 ? (['Liang and Zeger, 1986'] as const) : []),
    ...(method.cosines > 0 ? (['Lazarus, Lewis, Stock and Watson, 2018'] as const) : []),
  );
  if (method.series === 0 && method.cosines === 0) return 'The rows were too few for a sandwich variance.';
  return (
    `The variance was a sandwich from ${sumsText(method)} ${sources}, with a correction of bias and of the degrees of ` +
    `freedom ${cite('Bell and McCaffrey, 2002')}. No interval was narrower than the model’s own.`
  );
}

function profiledText({ rulers, halfLife, errorMethod }: FitResult): string {
  const hasScoreIntervals = rulers.some(({ scores }) => scores.some(({ lower }) => lower !== null));
  const profiled = [
    ...(hasScoreIntervals && isTextbook(errorMethod) ? ['scores', 'distances'] : []),
    ...(halfLife && halfLife.lower !== null ? ['the half-life'] : []),
  ];
  if (profiled.length === 0) return '';
  const cutOff = isTextbook(errorMethod) ? '' : `, with the cut-off scaled to that variance ${cite('Stafford, 1996')}`;
  return `Intervals for ${listed(profiled)} came from the profile likelihood${cutOff}.`;
}

function scoresText({ rulers, model }: FitResult): string {
  return sentences(
    `As the scores are not identified without an effect ${cite('Davies, 1977')}, a slope was tested for scores of a fixed`,
    'standard deviation. Its critical value was the lesser of that for the largest statistic over all ordered scores',
    `${cite('Bartholomew, 1959')} and that given the other slopes’ evidence ${cite('Moreira, 2003')}.`,
    `Scores and distances had Fieller intervals ${cite('Fieller, 1954')}, and no interval took a tie as known.`,
    rulers.some(({ equalP }) => equalP !== null) &&
      (model.order === 0
        ? 'Equal spacing was tested with the same variance.'
        : 'Equal spacing was rejected only where it was also rejected with persistence in the model.'),
  );
}

export function fitInferenceText(fit: FitResult): string {
  const { coefficients, errorMethod, rulers, seriesSd } = fit;
  if (coefficients.length === 0) return '';
  const ofSigma = seriesSd && 'The interval of σ was Wald’s in its log or, near 0, the profile likelihood’s.';
  if (isTextbook(errorMethod)) {
    return sentences(
      'Tests and intervals were Wald’s, from the observed information, and take the model and any tied scores as true.',
      profiledText(fit),
      rulers.some(({ equalP }) => equalP !== null) && 'Equal spacing had a likelihood-ratio test.',
      ofSigma,
    );
  }
  return sentences(
    'Tests and intervals were Wald’s.',
    varianceText(errorMethod),
    estimatesScores(fit) && rulers.some(({ noEffectP }) => noEffectP !== null) && scoresText(fit),
    errorMethod.weakHalfLife && `Critical values allowed for the choice of the half-life ${cite('Davies, 1987')}.`,
    profiledText(fit),
    ofSigma,
  );
}

export function compareInferenceText(method: ErrorMethod): string {
  if (isTextbook(method)) return 'Nested pairs had likelihood-ratio tests.';
  return (
    'Added slopes had the larger model’s own test, a series effect the likelihood ratio, and other nested pairs the ' +
    `likelihood ratio scaled by a sandwich variance from ${sumsText(method)} ${cite('Satorra and Bentler, 2001')}.`
  );
}

export function backtestInferenceText(method: ErrorMethod): string {
  return isTextbook(method)
    ? 'Intervals for differences in the ranked probability score took the origins as independent.'
    : `Differences in the ranked probability score had t intervals from ${sumsText(method, 'together')}.`;
}
