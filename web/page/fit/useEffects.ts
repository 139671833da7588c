import type { RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { EffectsResult, FitResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';

export interface Effects {
  answer: Answer<EffectsResult>;
  /** Present while they have not been asked for: put it on what stands in their place. */
  waiting?: { ref: RefObject<HTMLDivElement | null>; start: () => void };
}

/** The effects as chances need the whole engine. An untouched example fetches it only once the reader moves on. */
export function useEffects(fit: FitResult): Effects {
  const { store, sections, isEmbedded } = useApp();
  const [isNear, setNear] = useState(false);
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = isNear || store.isWorthKeeping || Boolean(isEmbedded);
  useEffect(() => {
    if (!ref.current) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some((each) => each.isIntersecting) && setNear(true),
    );
    observer.observe(ref.current);
    const start = (): void => setNear(true);
    addEventListener('scroll', start, { once: true });
    return () => {
      observer.disconnect();
      removeEventListener('scroll', start);
    };
  }, [isWanted]);
  const input = {
    model: fit.model,
    fit: {
      errors: fit.errorMethod.errors,
      cluster: fit.errorMethod.cluster,
      extraStarts: store.settings.value.fit.extraStarts,
    },
  };
  const isShown = sections?.some((name) => name === 'coefficients' || name === 'series-effect') ?? true;
  const answer = useAnswer('effects', isWanted && isShown ? input : null, { yields: true });
  return { answer, waiting: isWanted ? undefined : { ref, start: () => setNear(true) } };
}
