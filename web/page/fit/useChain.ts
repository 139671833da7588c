import type { ChainResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer, type Answer } from '../state/useAnswer';

const SHOWN_IN = ['spans', 'transitions', 'long-run'];

export function useChain(isWanted: boolean): Answer<ChainResult> {
  const { store, sections } = useApp();
  const settings = store.settings.value;
  const isShown = sections?.some((name) => SHOWN_IN.includes(name)) ?? true;
  return useAnswer(
    'chain',
    isWanted && isShown ? { model: settings.model, chain: settings.chain, ...errorsInput(settings) } : null,
  );
}
