// The options of a model, by the question that each answers.
import { MODEL_OPTIONS, type ModelOption, type OptionRule } from '../../analysis/model-options';

export const QUESTIONS = {
  past: 'What the past does',
  moving: 'Staying and moving',
  covariates: 'Covariates',
  series: 'People or places differ',
  spacing: 'Spacing of the levels',
};
export type Question = keyof typeof QUESTIONS;

const QUESTION_OF: Partial<Record<ModelOption, Question>> = {
  lags: 'past',
  halfLife: 'past',
  covariates: 'covariates',
  references: 'covariates',
  splines: 'covariates',
  split: 'covariates',
  interactions: 'covariates',
  ownScores: 'covariates',
  scores: 'spacing',
  ties: 'spacing',
  scoreKnots: 'spacing',
};

/** A yes/no option finds its place by its declaration. */
function questionOf({ field, betweenSeries, ofWholeSeries }: OptionRule): Question {
  return QUESTION_OF[field] ?? (betweenSeries ? 'series' : ofWholeSeries ? 'past' : 'moving');
}

export const optionsFor = (question: Question): OptionRule[] =>
  MODEL_OPTIONS.filter((rule) => questionOf(rule) === question);
