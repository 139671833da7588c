import type { JSX } from 'preact';
import { modelName } from '../../analysis/models';
import { ModelFields } from '../model/ModelFields';
import { useDraftModel } from '../model/useDraftModel';
import { Button, Fold } from '../ui';
import { useModelList } from './model-list';

export function AddModel(): JSX.Element {
  const list = useModelList();
  const editor = useDraftModel();
  const { model, summary } = editor;
  const levels = summary.levels.map(({ label }) => label);
  const isListed = list.has(model);
  return (
    <Fold name="models" title="Add a model">
      <div class="stack add-model">
        <ModelFields {...editor} named={() => undefined} />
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
