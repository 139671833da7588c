import type { ComponentChildren, JSX } from 'preact';
import { Term } from './Term';

export interface Stat {
  label: string;
  value: ComponentChildren;
  /** Explains the label. */
  means?: string;
}

/** A row of headline figures. */
export function Stats({ items }: { items: readonly Stat[] }): JSX.Element {
  return (
    <dl class="stats">
      {items.map(({ label, value, means }) => (
        <div key={label} data-stat={label}>
          <dt>{means ? <Term means={means}>{label}</Term> : label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
