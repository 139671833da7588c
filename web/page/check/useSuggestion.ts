import type { Suggestion } from '../../../wasm/types';
import { scoredCovariatesOf } from '../../analysis/models';
import { madeNames } from '../../data/made';
import type { MadeCovariate } from '../../data/types';
import { useReading } from '../data/useReading';
import { useApp } from '../state/context';

/** Follows a piece of advice. A trend or a season is made first, where it does not exist yet. */
export function useSuggestion(): (suggestion: Suggestion) => void {
  const { store } = useApp();
  const { summary, given, change: changeReading } = useReading();
  return ({ change, trend, season }) => {
    if (!trend && season === null) return store.changeModel(change);
    const recipe: MadeCovariate = season === null ? { kind: 'trend' } : { kind: 'season', period: season };
    const covariates = madeNames(recipe);
    if (summary.covariates.some(({ name }) => name === covariates[0])) {
      return store.changeModel({ covariates: [...scoredCovariatesOf(store.settings.peek().model), ...covariates] });
    }
    changeReading({ made: [...(given.made ?? []), recipe] });
    store.addWhenPossible({ covariates });
  };
}
