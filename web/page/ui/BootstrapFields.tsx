import type { JSX } from 'preact';
import { NumberField } from './inputs';
import { SeedField } from './SeedField';

/** Fewer replicates cannot give a p-value as small as 0.05. */
const MIN_REPLICATES = 19;
const MAX_REPLICATES = 99_999;

interface Bootstrap {
  replicates: number;
  seed: number;
}

export function BootstrapFields({
  replicates,
  seed,
  onChange,
}: Bootstrap & { onChange: (change: Partial<Bootstrap>) => void }): JSX.Element {
  return (
    <>
      <NumberField
        name="replicates"
        label="Replicates"
        value={replicates}
        min={MIN_REPLICATES}
        max={MAX_REPLICATES}
        onChange={(count) => onChange({ replicates: count })}
      />
      <SeedField seed={seed} onChange={onChange} />
    </>
  );
}
