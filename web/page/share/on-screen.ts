/** A section or control that an author can pick. */
export interface Piece {
  name: string;
  label: string;
}

const LABELS = ':scope > :is(label, legend, summary), :scope > header > h2';

function pieces(selector: string, attribute: string): Piece[] {
  const found = new Map<string, string>();
  for (const element of document.querySelectorAll(selector)) {
    const name = element.getAttribute(attribute)!;
    const label = element.ariaLabel ?? element.querySelector(LABELS)?.textContent;
    const words = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
    // A name that several controls share is better told by itself than by the label of one of them.
    found.set(name, label && !found.has(name) ? label : words);
  }
  return [...found].map(([name, label]) => ({ name, label }));
}

export const sectionsOnScreen = (): Piece[] => pieces('[data-section]', 'data-section');

export const controlsOnScreen = (): Piece[] => pieces('[data-control]', 'data-control');
