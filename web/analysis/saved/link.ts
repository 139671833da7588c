import { Gunzip, gzipSync, strToU8 } from 'fflate';
import { InputError } from '../../../wasm/errors';
import { fromBase64, toBase64Url } from './base64';
import { parseAnalysis, serializeAnalysis, type Analysis } from './document';

const KEY = 'analysis';
const MAX_UNPACKED_BYTES = 32_000_000;
/** Firefox opens no address of over 1,048,576 characters, and the page's own address needs some. Longer links are read. */
const MAX_FRAGMENT_CHARACTERS = 1_040_000;
/** Deflate grows at most about a thousandfold, so the cap is overrun by 4 MB at most. */
const STEP_BYTES = 4096;

const tooLarge = (): InputError => new InputError('This analysis is too large for a link. Share it as a file instead.');

const broken = (): InputError =>
  new InputError('This link is damaged or was cut short. Copy the whole link again, or ask for the saved file.');

/** The fragment, without "#", that carries an analysis, data included. */
export function encodeLink(analysis: Analysis): string {
  if ((analysis.source?.bytes.length ?? 0) > MAX_UNPACKED_BYTES) throw tooLarge();
  const document = strToU8(serializeAnalysis(analysis));
  if (document.length > MAX_UNPACKED_BYTES) throw tooLarge();
  const fragment = `${KEY}=${toBase64Url(gzipSync(document, { level: 9, mtime: 0 }))}`;
  if (fragment.length > MAX_FRAGMENT_CHARACTERS) throw tooLarge();
  return fragment;
}

/** The CRC-32 that gzip ends with. fflate does not check it, and a changed character must not change the data. */
function checksum(bytes: Uint8Array): string {
  return gzipSync(bytes, { level: 0 }).subarray(-8).join();
}

function unpack(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const gunzip = new Gunzip((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  for (let start = 0; start < packed.length; start += STEP_BYTES) {
    try {
      gunzip.push(packed.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= packed.length);
    } catch {
      throw broken();
    }
    if (size > MAX_UNPACKED_BYTES) {
      throw new InputError(`This link unpacks to over ${MAX_UNPACKED_BYTES / 1e6} MB. Ask for the saved file instead.`);
    }
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  if (checksum(bytes) !== packed.subarray(-8).join()) throw broken();
  return bytes;
}

/** Takes a whole link or its fragment, which may hold other parameters too. `null` where it carries no analysis. */
export function decodeLink(link: string): Analysis | null {
  const payload = new URLSearchParams(link.slice(link.indexOf('#') + 1)).get(KEY);
  if (payload === null) return null;
  const packed = fromBase64(payload);
  if (!packed) throw broken();
  return parseAnalysis(unpack(packed));
}
