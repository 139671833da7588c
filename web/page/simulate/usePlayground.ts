import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Parameters } from '../../../wasm/types';
import type { PlaygroundResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';
import { useAwaiting } from '../state/useAwaiting';

/** A value that has rested this long goes into the analysis. */
const REST_MS = 200;

interface LivePlayground {
  parameters: Parameters;
  /** For changes that come in a stream. Until they rest, they redraw the playground and not the whole page. */
  move: (parameters: Parameters) => void;
  /** Puts the values under the hand into the analysis now. */
  settle: () => void;
  answer: Answer<PlaygroundResult>;
}

export function usePlayground(): LivePlayground {
  const { store, sections } = useApp();
  const { playground: saved } = store.settings.value;
  const [draft, setDraft] = useState<{ from: Parameters; to: Parameters } | null>(null);
  const moved = draft?.from === saved.parameters ? draft.to : null;
  const latest = useMemo(() => (moved ? { ...saved, parameters: moved } : saved), [saved, moved]);

  // A stream of changes would supersede every request. Each waits for the answer before it, so the charts keep moving.
  const [due, setDue] = useState(latest);
  const input = moved ? due : latest;
  const answer = useAnswer('playground', sections?.includes('playground') === false ? null : input, {
    usesData: false,
  });
  useLayoutEffect(() => {
    if (!moved || !answer.pending) setDue(latest);
  }, [latest, answer.pending]);

  const settle = useRef(() => {});
  settle.current = () => {
    if (moved) store.updatePart('playground', { parameters: moved });
    setDraft(null);
  };
  useAwaiting(moved !== null);
  useLayoutEffect(() => {
    if (!draft) return;
    const timer = setTimeout(() => settle.current(), REST_MS);
    return () => clearTimeout(timer);
  }, [draft]);

  return {
    parameters: latest.parameters,
    move: (to) => setDraft({ from: saved.parameters, to }),
    settle: () => settle.current(),
    answer,
  };
}
