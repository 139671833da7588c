import type { Notice } from '../../types';
import { byteText } from '../byte-reader';
import { decoderOf, encodingNamed, knownEncoding } from '../decoder';
import { decodeUnicode, withDamageNotice } from '../encoding';
import { decodeLegacy } from '../legacy-encoding';

const MOST_SAMPLES = 2000;
const SAMPLE_BYTES = 200;

/** Windows code pages that the Encoding Standard knows by other names. */
const CODE_PAGES: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  20866: 'koi8-r',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** ASCII says nothing of the other bytes that a file may hold after all. */
function declaredEncoding(name: string): string | null {
  if (/ascii|ansi_x3/i.test(name)) return null;
  const page = /^(?:cp|ms|windows)?-?(\d+)$/i.exec(name)?.[1];
  if (!page) return encodingNamed(name);
  const isoPart = Number(page) - 28590;
  return encodingNamed(CODE_PAGES[page] ?? (isoPart > 0 ? `iso-8859-${isoPart}` : `windows-${page}`));
}

/** Decodes the texts of a binary file: as the user says, else as the file says, else as UTF-8 until `guess` is asked. */
export class Strings {
  encoding = 'utf-8';
  private isSettled = false;
  private decoder = decoderOf('utf-8');
  private firstDamaged = '';
  /** The bytes around the first letter beyond ASCII in each text. */
  private readonly samples = new Set<string>();

  constructor(given?: string) {
    if (given !== undefined) this.declare(knownEncoding(given));
  }

  /** Takes a name or the number of a code page. The first one that is known holds. */
  declare(name: string): void {
    const encoding = this.isSettled ? null : declaredEncoding(name);
    if (!encoding) return;
    [this.encoding, this.decoder, this.isSettled] = [encoding, decoderOf(encoding), true];
  }

  decode(bytes: Uint8Array): string {
    const text = this.decoder(bytes).trim();
    if (!this.firstDamaged && text.includes('\ufffd')) this.firstDamaged = text;
    if (!this.isSettled && this.samples.size < MOST_SAMPLES && /[^\0-~]/.test(text)) {
      const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE_BYTES / 2);
      this.samples.add(byteText(bytes.subarray(start, start + SAMPLE_BYTES)));
    }
    return text;
  }

  /** Another encoding, where none was stated and the texts so far were not UTF-8. */
  guess(): { encoding: string; notices: Notice[] } | null {
    if (this.isSettled || !this.firstDamaged) return null;
    const bytes = Uint8Array.from(['', ...this.samples].join('\n'), (byte) => byte.charCodeAt(0));
    const guessed = decodeUnicode(bytes) ?? decodeLegacy(bytes);
    const notices = guessed.notices.filter(({ severity }) => severity === 'note');
    return guessed.encoding === this.encoding ? null : { encoding: guessed.encoding, notices };
  }

  notices(): Notice[] {
    return withDamageNotice(this.firstDamaged, this.encoding).notices;
  }
}
