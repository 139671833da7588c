import type { Parameters } from '../../../wasm/types';

/** What the controls of the playground's model share. */
export interface ParameterEditor {
  parameters: Parameters;
  levels: string[];
  change: (parameters: Parameters) => void;
}

/** Whether two plain values would be saved alike, whatever the order of their fields. */
export function isSame(a: unknown, b: unknown): boolean {
  const sorted = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1)))
      : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}
