import type { JSX } from 'preact';
import { NumberField } from './inputs';

export const MAX_SEED = 2 ** 31 - 1;

export function SeedField({
  seed,
  onChange,
}: {
  seed: number;
  onChange: (change: { seed: number }) => void;
}): JSX.Element {
  return (
    <NumberField name="seed" label="Seed" value={seed} min={0} max={MAX_SEED} onChange={(n) => onChange({ seed: n })} />
  );
}
