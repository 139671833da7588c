import type { ModelSpec } from '../../../wasm/types';
import { startingLadder } from '../../analysis/ladder';
import { distinctModels, isSameModel } from '../../analysis/models';
import { useApp } from '../state/context';

export interface ModelList {
  models: ModelSpec[];
  /** Whether it is still the starting ladder, which follows the current model. */
  isLadder: boolean;
  has: (model: ModelSpec) => boolean;
  isCurrent: (model: ModelSpec) => boolean;
  add: (model: ModelSpec) => void;
  remove: (model: ModelSpec) => void;
  adopt: (model: ModelSpec) => void;
  reset: () => void;
}

/** The models under comparison. */
export function useModelList(): ModelList {
  const { store } = useApp();
  const { model: current, compare } = store.settings.value;
  const models = compare.models ?? startingLadder(current, store.summary.value?.spacing);
  // A bootstrap names its pair by position, so it ends with the list that it was asked of.
  const replace = (list?: ModelSpec[]): void => store.updatePart('compare', { models: list, bootstrap: undefined });
  return {
    models,
    isLadder: !compare.models,
    has: (model) => models.some((other) => isSameModel(model, other)),
    isCurrent: (model) => isSameModel(model, current),
    add: (model) => replace(distinctModels([...models, model])),
    remove: (model) => replace(models.filter((other) => !isSameModel(model, other))),
    adopt(model) {
      // The table stays as it is, so that the choice can be taken back.
      store.updatePart('compare', { models });
      store.setModel(model);
    },
    reset: () => replace(undefined),
  };
}
