import type { ComponentChildren, JSX } from 'preact';
import { KEEP_ONE_ROW } from '../../data/wording';
import type { Answer } from '../state/useAnswer';
import { Button } from './Button';
import { KeepOneRow } from './KeepOneRow';
import { LastAnswer } from './LastAnswer';
import { Notice } from './Notice';
import { Progress } from './Progress';

interface StatusProps {
  answer: Answer<unknown>;
  /** What is being done, such as "Fitting the models". */
  label: string;
  soFar?: string;
}

/** Progress with a way to cancel, or why there is no answer. */
export function AnswerStatus({ answer, label, soFar }: StatusProps): JSX.Element | null {
  const again = (
    <Button small onClick={answer.retry}>
      Try again
    </Button>
  );
  if (answer.pending)
    return <Progress label={label} fraction={answer.progress.value} soFar={soFar} onCancel={answer.cancel} />;
  if (answer.cancelled) return <Notice action={again}>{label} was cancelled.</Notice>;
  if (!answer.error) return null;
  const remedy = answer.error.message.endsWith(KEEP_ONE_ROW) ? (
    <KeepOneRow />
  ) : (
    answer.error.name !== 'InputError' && again
  );
  return (
    <Notice tone="error" action={remedy}>
      {answer.error.message}
    </Notice>
  );
}

interface AnsweredProps<T> extends StatusProps {
  answer: Answer<T>;
  /** A part of the newer value, which stands in for the last. */
  early?: T;
  children: (value: T) => ComponentChildren;
}

/** The status, then the value. While a newer value is on its way, the last one stays, marked as busy. */
export function Answered<T>({ answer, early, children, ...status }: AnsweredProps<T>): JSX.Element {
  const value = early ?? answer.value;
  return (
    <div class={early ? 'answered early' : 'answered'}>
      <AnswerStatus answer={answer} {...status} />
      <LastAnswer isStale={answer.pending && !early}>{value !== undefined && children(value)}</LastAnswer>
    </div>
  );
}
