import type { JSX } from 'preact';
import type { ModelSpec } from '../../../wasm/types';
import { listed } from '../../analysis/format';
import { featuresOf } from '../../analysis/models';
import { useApp } from '../state/context';
import { Button } from '../ui';

interface AdoptProps {
  model: ModelSpec;
  label: string;
  /** The model's name, where the label does not say which it is. */
  name?: string;
  kind?: 'primary' | 'plain';
}

/** It names the terms of the current model that would go. */
export function AdoptButton({ model, label, name, kind }: AdoptProps): JSX.Element {
  const { store } = useApp();
  const levels = store.summary.value!.levels.map((level) => level.label);
  const kept = featuresOf(model, levels, { withImplied: true });
  const lost = featuresOf(store.settings.value.model, levels).filter((feature) => !kept.includes(feature));
  const dropping = lost.length > 0 ? `, dropping ${listed(lost)}` : '';
  return (
    <Button
      name="adopt"
      kind={kind}
      small={name !== undefined}
      aria-label={name && `${label}${dropping}${dropping && ':'} ${name}`}
      onClick={() => store.setModel(model)}
    >
      {label}
      {dropping}
    </Button>
  );
}
