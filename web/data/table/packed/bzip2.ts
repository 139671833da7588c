// bzip2 shortens runs, sorts a block's rotations (Burrows–Wheeler), moves each byte to the front of a list, counts the
// zeros that result, and writes Huffman codes. This undoes those steps from the last to the first.
import { ByteReader } from '../byte-reader';
import { bzip2Crc, checkSum } from './checksums';
import type { Output } from './output';

const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const LARGEST_BLOCK = 900_000;
const LONGEST_CODE = 20;
const SYMBOLS_PER_CHOICE = 50;

class BitReader extends ByteReader {
  private byte = 0;
  private unread = 0;

  bit(): number {
    if (this.unread === 0) {
      this.byte = this.uint8();
      this.unread = 8;
    }
    return (this.byte >> --this.unread) & 1;
  }

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = 2 * value + this.bit();
    return value;
  }

  alignToByte(): void {
    this.unread = 0;
  }
}

/** A canonical Huffman code: how many codes each length has, and the symbols in the order of their codes. */
interface Code {
  counts: Int32Array;
  symbols: number[];
}

function readCode(input: BitReader, symbolCount: number): Code {
  const counts = new Int32Array(LONGEST_CODE + 1);
  let length = input.bits(5);
  const lengths = input.list(symbolCount, () => {
    while (input.bit()) length += input.bit() ? -1 : 1;
    if (length < 1 || length > LONGEST_CODE) throw input.damage('a code has an impossible length');
    counts[length]++;
    return length;
  });
  return { counts, symbols: [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]) };
}

function readSymbol(input: BitReader, { counts, symbols }: Code): number {
  // `rank` is the code's place among those of its length, after all the shorter ones.
  for (let length = 1, rank = 0, shorter = 0; length <= LONGEST_CODE; length++) {
    rank = 2 * rank + input.bit();
    if (rank < counts[length]) return symbols[shorter + rank];
    rank -= counts[length];
    shorter += counts[length];
  }
  throw input.damage('a code is unknown');
}

function moveToFront(list: Uint8Array, position: number): number {
  const item = list[position];
  // The call pays only for longer moves.
  if (position > 16) list.copyWithin(1, 0, position);
  else for (let i = position; i > 0; i--) list[i] = list[i - 1];
  return (list[0] = item);
}

function readBytesInUse(input: BitReader): Uint8Array {
  const sixteenFlags = (): number[] => input.list(16, (i) => (input.bit() ? [i] : [])).flat();
  return Uint8Array.from(sixteenFlags().flatMap((high) => sixteenFlags().map((low) => 16 * high + low)));
}

/** The code of each stretch of symbols. */
function readCodeChoices(input: BitReader, symbolCount: number): Code[] {
  const recent = Uint8Array.from({ length: input.bits(3) }, (_, i) => i);
  const choices = input.list(input.bits(15), () => {
    let position = 0;
    while (input.bit()) position++;
    if (position >= recent.length) throw input.damage('a code is unknown');
    return moveToFront(recent, position);
  });
  const codes = input.list(recent.length, () => readCode(input, symbolCount));
  return choices.map((choice) => codes[choice]);
}

/** The last bytes of the sorted rotations, as a part of `space`. */
function readSorted(input: BitReader, space: Uint8Array): Uint8Array {
  const recent = readBytesInUse(input);
  const endSymbol = recent.length + 1;
  const codes = readCodeChoices(input, endSymbol + 1);
  let [length, digitValue] = [0, 1];
  for (const code of codes) {
    for (let i = 0; i < SYMBOLS_PER_CHOICE; i++) {
      const symbol = readSymbol(input, code);
      if (symbol === endSymbol) return space.subarray(0, length);
      // Symbols 0 and 1 are the digits 1 and 2 of a count in base 2: so many times the front byte.
      const isDigit = symbol < 2;
      const count = isDigit ? (symbol + 1) * digitValue : 1;
      if (length + count > space.length) throw input.damage('a block is too long');
      if (isDigit) space.fill(recent[0], length, length + count);
      else space[length] = moveToFront(recent, symbol - 1);
      length += count;
      digitValue = isDigit ? 2 * digitValue : 1;
    }
  }
  throw input.damage('a block has no end');
}

/** For each rotation, the one that starts a byte later. */
function successors(sorted: Uint8Array): Int32Array {
  const firstOfByte = new Int32Array(257);
  for (let i = 0; i < sorted.length; i++) firstOfByte[sorted[i] + 1]++;
  for (let byte = 1; byte < 256; byte++) firstOfByte[byte] += firstOfByte[byte - 1];
  const next = new Int32Array(sorted.length);
  for (let i = 0; i < sorted.length; i++) next[firstOfByte[sorted[i]]++] = i;
  return next;
}

/** Gives the block's checksum. */
function readBlock(input: BitReader, space: Uint8Array, output: Output): number {
  const [storedSum, start] = [input.bits(32), output.length];
  if (input.bit()) throw input.damage('a block is of a kind that was given up in 1999');
  let rotation = input.bits(24);
  const sorted = readSorted(input, space);
  if (rotation >= sorted.length) throw input.damage('a block starts outside itself');
  const next = successors(sorted);
  // Four equal bytes are followed by the count of further ones.
  for (let i = 0, previous = -1, run = 0; i < sorted.length; i++) {
    rotation = next[rotation];
    const byte = sorted[rotation];
    if (run === 4) {
      output.repeat(previous, byte);
      run = 0;
    } else {
      output.repeat(byte, 1);
      run = byte === previous ? run + 1 : 1;
      previous = byte;
    }
  }
  checkSum(bzip2Crc(output.since(start)), storedSum);
  return storedSum;
}

export function unpackBzip2(bytes: Uint8Array, output: Output): void {
  const input = new BitReader(bytes);
  const space = new Uint8Array(LARGEST_BLOCK);
  // Parallel packers write several streams in a row.
  while (input.remaining > 0) {
    input.expect('BZh');
    input.skip(1);
    let sum = 0;
    for (let mark = input.bits(48); mark !== END_MARK; mark = input.bits(48)) {
      if (mark !== BLOCK_MARK) throw input.damage('a block is lacking');
      sum = ((sum << 1) | (sum >>> 31)) ^ readBlock(input, space, output);
    }
    checkSum(sum >>> 0, input.bits(32));
    input.alignToByte();
  }
}
