import type { JSX } from 'preact';
import { lagCount, withLagCount, withLevelCount } from '../../analysis/lab/edits';
import { PLAYGROUND_PRESETS, type Preset } from '../../analysis/lab/presets';
import { LIMITS } from '../../data/limits';
import { MAX_ORDER } from '../model/ModelFields';
import { useApp } from '../state/context';
import { Button, MAX_SEED, NumberField, SeedField, SelectField, type Choice } from '../ui';
import { isSame, type ParameterEditor } from './editor';

const MAX_LENGTH = 1_000_000;

export function PlaygroundFields({ parameters, levels, change }: ParameterEditor): JSX.Element {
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
        onChange={(chosen) =>
          store.updatePart('playground', { parameters: chosen!.parameters, levels: chosen!.levels })
        }
      />
      <NumberField
        name="level-count"
        label="Levels q"
        value={levels.length}
        min={2}
        max={LIMITS.levels}
        onChange={(count) => change(withLevelCount(parameters, count))}
      />
      <NumberField
        name="order"
        label="Order p"
        value={lagCount(parameters)}
        min={0}
        max={MAX_ORDER}
        onChange={(order) => change(withLagCount(parameters, order))}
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
