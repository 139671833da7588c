// Tables hold too few non-ASCII bytes for detectors that were trained on prose: chardetng reads "µg/m³" as "ľg/mł", and
// chardet takes the Chinese classes of air quality for Arabic. Documents of version 1 also rest on this guess. Each
// candidate decodes the distinct non-ASCII words, and is graded on how many of them look like words of its script.
import { decodeAs } from './decoder';
import { type Decoded, withDamageNotice } from './encoding';

/** How much a decoded word looks right, from 0 to 1. */
type Grader = (word: string, bytes: Uint8Array) => number;

const MOST_WORDS = 500;
const WELL_CASED = /^(?:\p{Lu}?\p{Ll}+|\p{Lu}+)$/u;
const SYMBOLS = /[°µ€£§²³±×·–—‘’“”„«»…‰½¼¾®©™\u00a0]/g;

function latin(usualLetters: RegExp): Grader {
  return (word) => {
    if (/\p{Ll}[°€£§²³±¹¼½¾]\p{Ll}/u.test(word) || /[^ -~]{4}/.test(word)) return 0;
    const letters = word.replace(SYMBOLS, ' ').match(/[a-z]*[^ -~][^ -@[-`{-~]*/gi) ?? [];
    if (letters.length === 0) return /[^ -~]{2}/.test(word) ? 0.6 : 1;
    const grades = letters.map((part): number => {
      const accented = part.replace(/[a-z]/gi, '');
      if (!/^\p{L}+$/u.test(part)) return 0;
      if (accented === part) return part.length === 1 ? 0.7 : 0.1;
      return (usualLetters.test(accented) ? 1 : 0.6) * (WELL_CASED.test(part) ? 1 : 0.5);
    });
    return Math.min(...grades);
  };
}

function alphabet(script: RegExp, commonLetters: RegExp): Grader {
  return (word) => {
    const letters = word.replace(SYMBOLS, '').replace(/[[-`{-~@]/g, '');
    if (!script.test(letters) || !WELL_CASED.test(letters)) return 0;
    const common = (letters.match(commonLetters)?.length ?? 0) / letters.length;
    return (/\p{Ll}/u.test(letters) ? 0.7 : 0.45) + 0.3 * common;
  };
}

/** The share of two-byte characters that lie where the encoding keeps its everyday ones. */
function twoByte(isEveryday: (lead: number, trail: number) => boolean, best = 0.95): Grader {
  return (_, bytes) => {
    let [characters, everyday] = [0, 0];
    for (let i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0x80) continue;
      characters++;
      if (isEveryday(bytes[i], bytes[++i] ?? 0)) everyday++;
    }
    return (best * everyday) / characters;
  };
}

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;
const CYRILLIC = alphabet(/^\p{Script=Cyrillic}+$/u, /[оеаинтсрвл]/gi);
const hangul = twoByte((lead, trail) => within(lead, 0xb0, 0xc8) && trail > 0xa0, 0.96);

/** A tie goes to the earlier one. */
const CANDIDATES: Record<string, Grader> = {
  'windows-1252': latin(/^[àáâãäåæçèéêëíîïñóôõöøùúûüßœìò]+$/i),
  gbk: twoByte((lead, trail) => (within(lead, 0xa1, 0xa3) || within(lead, 0xb0, 0xd7)) && trail > 0xa0),
  'windows-1251': CYRILLIC,
  'windows-1250': latin(/^[áäéíóöúüýčďěňřšťůžąćęłńśźżőűăâîşţ]+$/i),
  'windows-1254': latin(/^[çğıöşüİ]+$/i),
  shift_jis: twoByte((lead, trail) => within(lead, 0x81, 0x98) && trail >= 0x40),
  big5: twoByte((lead, trail) => within(lead, 0xa1, 0xc6) && trail >= 0x40),
  'euc-kr': hangul,
  'windows-1253': alphabet(/^\p{Script=Greek}+$/u, /[αοειτνηςάόέίή]/gi),
  'koi8-r': CYRILLIC,
  ibm866: CYRILLIC,
  macintosh: latin(/^[àáâãäåæçèéêëíîïñóôõöøùúûüß]+$/i),
};

/** Runs of letters with a byte above 127. No encoding here uses a byte below 64 inside a character. */
function nonAsciiWords(bytes: Uint8Array): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  let [start, high, looked] = [0, false, 0];
  for (let i = 0; i <= bytes.length && words.size < MOST_WORDS && looked < 100 * MOST_WORDS; i++) {
    const byte = bytes[i] ?? 0;
    if (byte >= 0x80) high = true;
    if (byte >= 0x40) continue;
    if (high) {
      const word = bytes.subarray(start, Math.min(i, start + 200));
      words.set(word.join(), word);
      looked++;
    }
    [start, high] = [i + 1, false];
  }
  return [...words.values()];
}

export function guessLegacyEncoding(bytes: Uint8Array): string {
  const words = nonAsciiWords(bytes);
  const highBytes = words.map((word) => word.filter((byte) => byte >= 0x80).length);
  const total = highBytes.reduce((sum, count) => sum + count, 0);
  let best = { encoding: 'windows-1252', grade: 0 };
  for (const [encoding, grader] of Object.entries(CANDIDATES)) {
    // Hangul lies inside GBK's everyday range: only many characters, all of them in it, tell the two apart.
    if (grader === hangul && total < 12) continue;
    const grade = words.reduce((sum, word, i) => {
      const text = decodeAs(word, encoding);
      return sum + highBytes[i] * (text.includes('\ufffd') ? -1 : grader(text, word));
    }, 0);
    if (grade > best.grade + 1e-9) best = { encoding, grade };
  }
  return best.encoding;
}

export function decodeLegacy(bytes: Uint8Array): Decoded {
  const encoding = guessLegacyEncoding(bytes);
  const text = `The file is not UTF-8, and was read as ${encoding}. If labels look garbled, choose another encoding.`;
  return withDamageNotice(decodeAs(bytes, encoding), encoding, [
    { code: 'legacy-encoding', about: 'encoding', severity: 'note', text },
  ]);
}
