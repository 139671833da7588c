import type { ComponentChildren, JSX } from 'preact';
import { useApp } from '../state/context';

/** Whether a control is shown: always on the page, and in an embedded view where its author picked it. */
export function useShown(name: string | undefined): boolean {
  const { controls } = useApp();
  return name === undefined || !controls || controls.includes(name);
}

/** Gives a name to controls that take none themselves. The names are public: authors of lessons use them. */
export function Control({ name, children }: { name: string; children: ComponentChildren }): JSX.Element | null {
  return useShown(name) ? <>{children}</> : null;
}
