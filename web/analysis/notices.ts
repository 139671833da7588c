import type { Notice, Warned } from '../../wasm/types';

/** A result's two lists, from its notices. A text stands once. */
export function warned(notices: readonly Notice[]): Warned {
  const distinct = [...new Map(notices.map(({ code, text }) => [text, { code, text }])).values()];
  return { warnings: distinct.map(({ text }) => text), notices: distinct };
}
