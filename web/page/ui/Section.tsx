import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { useApp } from '../state/context';

interface SectionProps {
  /** Public: authors of lessons pick sections by it. */
  name: string;
  title: string;
  /** The sentence computed from the numbers. The children are the picture, then the table. */
  lead?: ComponentChildren;
  children?: ComponentChildren;
}

export function Section({ name, title, lead, children }: SectionProps): JSX.Element | null {
  const { sections } = useApp();
  const id = useId();
  if (sections && !sections.includes(name)) return null;
  return (
    <section class="section stack" data-section={name} aria-labelledby={id}>
      <header>
        <h2 id={id} class="section-title">
          {title}
        </h2>
        {lead && <p class="lead">{lead}</p>}
      </header>
      {children}
    </section>
  );
}
