// Node's own decoders lack letters that browsers read: 8,822 syllables of CP949, Hong Kong's part of Big5, and some of
// GBK and KOI8-U. This import is the platform's decoder in a browser, and one that follows the Encoding Standard in Node.
import { TextDecoder as StandardDecoder } from '@exodus/bytes/encoding-browser.js';
import { InputError } from '../../../wasm/errors';
import { quote } from '../wording';

/** The standard name for one of an encoding's labels, or `null`. */
export function encodingNamed(label: string): string | null {
  try {
    return new StandardDecoder(label).encoding;
  } catch {
    return null;
  }
}

export function knownEncoding(label: string): string {
  const encoding = encodingNamed(label.replace(/^(?:cp|ms)-?949$/i, 'euc-kr').replace(/^cp-?932$/i, 'shift_jis'));
  if (encoding) return encoding;
  throw new InputError(`There is no encoding ${quote(label)}. Use a name such as utf-8, windows-1252 or gbk.`);
}

export function decoderOf(encoding: string): (bytes: Uint8Array) => string {
  const decoder = encoding === 'utf-8' ? new TextDecoder() : new StandardDecoder(encoding);
  return (bytes) => decoder.decode(bytes);
}

export const decodeAs = (bytes: Uint8Array, encoding: string): string => decoderOf(encoding)(bytes);
