// Values as R source. The user's text enters a script only through `rString`, and never in a comment or a name.
import type { MaybeNumber } from '../../../wasm/types';

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  // R's strings hold neither a nul nor half of a surrogate pair.
  const valid = code === 0 || (code >= 0xd800 && code <= 0xdfff) ? 0xfffd : code;
  return `\\U{${valid.toString(16)}}`;
}

/** In ASCII, so that the script reads the same in any locale. */
export function rString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[^ -~]/gu, escaped)}"`;
}

export function rNumber(value: MaybeNumber | undefined): string {
  return typeof value === 'number' && Number.isFinite(value) ? String(value) : 'NA';
}

export function rStrings(texts: readonly string[]): string {
  return `c(${texts.map(rString).join(', ')})`;
}

export function rNumbers(values: readonly MaybeNumber[]): string {
  return `c(${values.map(rNumber).join(', ')})`;
}
