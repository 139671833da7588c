import type { EffectsResult, FitResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';

export function useEffects(fit: FitResult, isWanted: boolean): Answer<EffectsResult> {
  const { store, sections } = useApp();
  const input = {
    model: fit.model,
    fit: {
      errors: fit.errorMethod.errors,
      cluster: fit.errorMethod.cluster,
      extraStarts: store.settings.value.fit.extraStarts,
    },
  };
  const isShown = sections?.some((name) => name === 'coefficients' || name === 'series-effect') ?? true;
  return useAnswer('effects', isWanted && isShown ? input : null, { yields: true });
}
