import { CONTROLS } from './names';

/** A section or control that an author can pick. */
export interface Piece {
  name: string;
  label: string;
}

export function sectionsOnScreen(): Piece[] {
  return [...document.querySelectorAll<HTMLElement>('[data-section]')].map((section) => ({
    name: section.dataset.section!,
    label: section.querySelector('h2')!.textContent,
  }));
}

export function controlsOnScreen(): Piece[] {
  const all = Object.entries(CONTROLS).map(([name, label]) => ({ name, label }));
  // The data panel is one control as a whole, and is always there.
  return all.filter(({ name }) => name === 'data' || document.querySelector(`[data-control="${name}"]`));
}

/** Whether a control of this name is in the side panel's part on the model. */
export const isOfModel = (name: string): boolean =>
  name !== 'data' && document.querySelector(`aside [data-control="${name}"]`) !== null;
