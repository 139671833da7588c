import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lagCount, withLagCount, withLevelCount } from '../../analysis/lab/edits';
import { PLAYGROUND_PRESETS, type Preset } from '../../analysis/lab/presets';
import { LIMITS } from '../../data/limits';
import { MAX_ORDER } from '../model/ModelFields';
import { useApp } from '../state/context';
import { Button, MAX_SEED, NumberField, SeedField, SelectField, type Choice } from '../ui';
import { isSame, type ParameterEditor } from './editor';
import { useResizing } from './useResizing';

const MAX_LENGTH = 1_000_000;

export function PlaygroundFields(editor: ParameterEditor): JSX.Element {
  const { parameters, levels } = editor;
  const resizing = useResizing(editor);
  /** As a key, it clears a refused entry when a preset replaces the model. */
  const [presetsChosen, setPresetsChosen] = useState(0);
  const { store } = useApp();
  const { length, seed } = store.settings.value.playground;
  const preset = PLAYGROUND_PRESETS.find((each) => isSame(each.parameters, parameters));
  const presets: Choice<Preset | undefined>[] = [
    ...PLAYGROUND_PRESETS.map((value) => ({ value, label: value.name })),
    { value: undefined, label: 'Your own values', disabled: true },
  ];
  return (
    <div class="controls">
      <SelectField
        name="preset"
        label="Preset"
        value={preset}
        options={presets}
        onChange={(chosen) => {
          setPresetsChosen(presetsChosen + 1);
          store.updatePart('playground', { parameters: chosen!.parameters, levels: chosen!.levels });
        }}
      />
      <NumberField
        key={`levels ${presetsChosen}`}
        name="level-count"
        label="Levels q"
        value={levels.length}
        min={2}
        max={LIMITS.levels}
        onChange={resizing(withLevelCount)}
      />
      <NumberField
        key={`order ${presetsChosen}`}
        name="order"
        label="Order p"
        value={lagCount(parameters)}
        min={0}
        max={MAX_ORDER}
        onChange={resizing(withLagCount)}
      />
      <NumberField
        name="length"
        label="Length T"
        value={length}
        min={2}
        max={MAX_LENGTH}
        onChange={(steps) => store.updatePart('playground', { length: steps })}
      />
      <SeedField seed={seed} onChange={(fields) => store.updatePart('playground', fields)} />
      <Button name="new-sample" onClick={() => store.updatePart('playground', { seed: (seed % MAX_SEED) + 1 })}>
        New sample
      </Button>
    </div>
  );
}
