import { InputError } from '../../wasm/errors';
import type { Fix, Notice, Problem, Question, Reading } from './types';

/** An `InputError` that knows which option would mend it. */
export class OptionError extends InputError {
  readonly about: Problem['about'];
  readonly fixes: Problem['fixes'];

  constructor(about: Problem['about'], message: string, fixes?: Problem['fixes']) {
    super(message);
    this.about = about;
    this.fixes = fixes;
  }
}

export function question(code: string, about: Notice['about'], text: string, answers: Fix[]): Question {
  return { code, about, severity: 'warning', text, answers };
}

/** Where there is no call to ask, as of what the user has named, the first answer is only offered. */
export const asWarning = ({ answers, ...notice }: Question): Notice => ({ ...notice, fix: answers[0] });

/** A question without whose answer there is no reading at all. */
export class Unanswered extends OptionError {
  constructor(readonly question: Question) {
    super(question.about, question.text, question.answers);
  }
}

/** No result rests on a reading while a question about it is open. */
export function unlessAsking(reading: Reading): Reading {
  const { summary, dataset } = reading;
  if (summary.questions.length === 0) return reading;
  const [{ about, text: message }] = summary.questions;
  return { summary: { ...summary, problem: { about, message } }, dataset: null, provisional: dataset };
}

/** `null` where the cells cannot be read in that way. */
export function attempt<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
