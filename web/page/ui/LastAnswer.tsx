import type { ComponentChildren, JSX } from 'preact';
import { useLasted } from './useLasted';

interface LastAnswerProps {
  /** A newer answer is on its way. */
  isStale: boolean;
  narrow?: boolean;
  children: ComponentChildren;
}

/** Keeps an answer in view until the next arrives, and fades it if that takes a while. */
export function LastAnswer({ isStale, narrow, children }: LastAnswerProps): JSX.Element {
  // A delay in CSS would have the browser repaint every chart inside at the start of each wait.
  const isFaded = useLasted(isStale);
  return (
    <div class={narrow ? 'answer narrow' : 'answer'} aria-busy={isStale} data-faded={isFaded}>
      {children}
    </div>
  );
}
