// The three ways in which R writes numbers and strings: big-endian (XDR), in the machine's own order, or as ASCII.
import { ByteReader, byteText } from '../byte-reader';

const NA_INTEGER = -(2 ** 31);

export interface RStream {
  readonly input: ByteReader;
  integer(): number;
  /** Passes a vector, and gives the way to its elements. NA is NaN. */
  numbers(count: number, kind: 'integer' | 'real'): (position: number) => number;
  string(length: number): Uint8Array;
  skipRaw(count: number): void;
}

function binaryStream(input: ByteReader): RStream {
  const { view, littleEndian } = input;
  return {
    input,
    integer: () => input.int32(),
    numbers(count, kind) {
      const start = input.skip(count * (kind === 'real' ? 8 : 4));
      if (kind === 'real') return (i) => view.getFloat64(start + 8 * i, littleEndian);
      return (i) => {
        const value = view.getInt32(start + 4 * i, littleEndian);
        return value === NA_INTEGER ? NaN : value;
      };
    },
    string: (length) => input.take(length),
    skipRaw: (count) => void input.skip(count),
  };
}

const BLANK = 32;
const BACKSLASH = 92;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const NAMED_NUMBERS = new Map(Object.entries({ NA: NaN, NaN: NaN, Inf: Infinity, '-Inf': -Infinity }));

function asciiStream(input: ByteReader): RStream {
  const skipBlanks = (): void => {
    while (input.bytes[input.position] <= BLANK) input.position++;
  };
  function word(): string {
    skipBlanks();
    const start = input.skip(1);
    while (input.bytes[input.position] > BLANK) input.position++;
    return byteText(input.bytes.subarray(start, input.position));
  }
  function number(): number {
    const text = word();
    const [, sign, whole, fraction = '', power] = /^(-?)0x([01])(?:\.([\da-f]+))?p([-+]\d+)$/.exec(text) ?? [];
    const value = power
      ? (parseInt(sign + whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(power)
      : Number(text);
    if (Number.isNaN(value) && !NAMED_NUMBERS.has(text)) throw input.damage('a number is lacking');
    return NAMED_NUMBERS.get(text) ?? value;
  }
  function character(): number {
    const byte = input.uint8();
    if (byte !== BACKSLASH) return byte;
    const escape = input.text(1);
    return /[0-7]/.test(escape) ? parseInt(escape + input.text(2), 8) : (ESCAPES[escape] ?? escape.charCodeAt(0));
  }
  function checked(count: number, leastBytesEach: number): number {
    input.position = input.skip(count * leastBytesEach);
    return count;
  }
  return {
    input,
    integer: number,
    numbers(count) {
      const values = new Float64Array(checked(count, 2));
      for (let i = 0; i < count; i++) values[i] = number();
      return (i) => values[i];
    },
    string(length) {
      skipBlanks();
      return new Uint8Array(checked(length, 1)).map(character);
    },
    skipRaw(count) {
      for (let i = 0; i < count; i++) word();
    },
  };
}

/** `input` stands at the letter that names the way. */
export function openRStream(input: ByteReader): RStream {
  const way = input.text(2)[0];
  if (way === 'A') return asciiStream(input);
  // The version follows, and is a small number.
  input.littleEndian = way === 'B' && input.bytes[input.position] !== 0;
  return binaryStream(input);
}
