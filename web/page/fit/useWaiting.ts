import type { RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useApp } from '../state/context';

/** Put it on what stands in the place of the results that wait. */
export interface Waiting {
  ref: RefObject<HTMLDivElement | null>;
  start: () => void;
}

/** The effects and the chain need the whole engine. An untouched example fetches it only once the reader moves on. */
export function useWaiting(isNeededNow: boolean): Waiting | undefined {
  const { store, isEmbedded } = useApp();
  const [isNear, setNear] = useState(false);
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = isNear || isNeededNow || store.isWorthKeeping || Boolean(isEmbedded);
  const start = (): void => setNear(true);
  useEffect(() => {
    if (isWanted) return;
    const observer = new IntersectionObserver((entries) => entries.some((each) => each.isIntersecting) && start());
    if (ref.current) observer.observe(ref.current);
    addEventListener('scroll', start, { once: true });
    return () => {
      observer.disconnect();
      removeEventListener('scroll', start);
    };
  }, [isWanted]);
  return isWanted ? undefined : { ref, start };
}
