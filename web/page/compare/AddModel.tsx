import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ModelSpec } from '../../../wasm/types';
import { adaptModel, changeModel, modelName } from '../../analysis/models';
import { ModelFields } from '../model/ModelFields';
import { useApp } from '../state/context';
import { Button, Fold } from '../ui';
import { useModelList } from './model-list';

export function AddModel(): JSX.Element {
  const { store } = useApp();
  const list = useModelList();
  const summary = store.summary.value!;
  const levels = summary.levels.map(({ label }) => label);
  const [draft, setDraft] = useState<ModelSpec | null>(null);
  const model = adaptModel(
    draft ?? store.settings.value.model,
    levels.length,
    summary.covariates.map(({ name }) => name),
  );
  const isListed = list.has(model);
  return (
    <Fold name="models" title="Add a model">
      <div class="stack add-model">
        <ModelFields
          model={model}
          summary={summary}
          change={(change) => setDraft(changeModel(model, change))}
          named={() => undefined}
        />
        <div class="row">
          <Button kind="primary" disabled={isListed} onClick={() => list.add(model)}>
            Add to the table
          </Button>
          <span class="hint">
            {modelName(model, levels)}
            {isListed && ' is in the table.'}
          </span>
        </div>
      </div>
    </Fold>
  );
}
