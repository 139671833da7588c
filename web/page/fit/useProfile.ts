import { estimatesHalfLife } from '../../analysis/models';
import { isTextbook } from '../../analysis/results/errors';
import { estimatesScores } from '../../analysis/results/scores';
import type { FitResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';
import { useLasted } from '../ui';

export interface Profile {
  answer: Answer<FitResult>;
  /** The fit with its profile intervals once they have come, and until then without. */
  shown: FitResult;
}

/** Profile intervals take many refits, so they follow the fit. */
export function useProfile(fit: FitResult): Profile {
  const { store, sections } = useApp();
  const { extraStarts } = store.settings.value.fit;
  const { errors, cluster } = fit.errorMethod;
  const isShown = (name: string): boolean => sections?.includes(name) ?? true;
  const isNeeded =
    (estimatesScores(fit) && isTextbook(fit.errorMethod) && (isShown('scores') || isShown('distances'))) ||
    (estimatesHalfLife(fit.model) && isShown('fading'));
  const input = { model: fit.model, fit: { errors, cluster, extraStarts } };
  const answer = useAnswer('profile', isNeeded ? input : null, { long: true });
  const isLate = useLasted(answer.pending);
  // The last answer stays for a moment, which spares a drawing without intervals where those come quickly.
  return { answer, shown: (!isLate && answer.value) || fit };
}
