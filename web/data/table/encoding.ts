import { InputError } from '../../../wasm/errors';
import type { Notice } from '../types';
import { quote } from '../wording';
import { decodeAs, knownEncoding } from './decoder';

export interface Decoded {
  text: string;
  encoding: string;
  notices: Notice[];
}

/** By its mark, or else by the zero bytes that ASCII characters leave. */
export function utf16Of(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < start.length / 10) return null;
  return odd > 4 * even ? 'utf-16le' : even > 4 * odd ? 'utf-16be' : null;
}

function refuseUtf32(bytes: Uint8Array): void {
  if (['255,254,0,0', '0,0,254,255'].includes(bytes.subarray(0, 4).join())) {
    throw new InputError('The file is in the UTF-32 encoding, which cannot be read here. Save it as UTF-8.');
  }
}

/** UTF-8 with a few damaged bytes is still UTF-8: legacy text seldom forms valid sequences. */
function isMostlyUtf8(text: string): boolean {
  const first = text.indexOf('\ufffd');
  if (first < 0) return true;
  const near = text.slice(Math.max(0, first - 500_000), first + 500_000);
  const damaged = near.match(/\ufffd/g)?.length ?? 0;
  return (near.match(/[\u0080-\ufffc]/g)?.length ?? 0) > 5 * damaged;
}

export function withDamageNotice(text: string, encoding: string, notices: Notice[] = []): Decoded {
  const first = text.indexOf('\ufffd');
  if (first < 0) return { text, encoding, notices };
  const near = text.slice(Math.max(0, first - 15), first + 15).replace(/\s+/g, ' ');
  const warning = `Some characters are not valid ${encoding}, first in ${quote(near)}. Try another encoding.`;
  return {
    text,
    encoding,
    notices: [...notices, { code: 'invalid-characters', about: 'encoding', severity: 'warning', text: warning }],
  };
}

/** Or in the given encoding. `null` where that has to be guessed. */
export function decodeUnicode(bytes: Uint8Array, given?: string): Decoded | null {
  refuseUtf32(bytes);
  const known = given === undefined ? utf16Of(bytes) : knownEncoding(given);
  if (known) return withDamageNotice(decodeAs(bytes, known), known);
  const asUtf8 = decodeAs(bytes, 'utf-8');
  return isMostlyUtf8(asUtf8) ? withDamageNotice(asUtf8, 'utf-8') : null;
}
