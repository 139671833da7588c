import type { ByteReader } from '../byte-reader';

const CHANCE_BITS = 11;
const CERTAIN = 1 << CHANCE_BITS;
/** A chance moves by 1/32 of the way towards each bit that is seen. */
const LEARNING_SHIFT = 5;
const LEAST_RANGE = 1 << 24;

/** Chances that a bit is 0, all even at first. */
export const evenChances = (count: number): Uint16Array => new Uint16Array(count).fill(CERTAIN / 2);

/** LZMA's arithmetic code: each bit narrows a range by the chance that it was given. */
export class RangeDecoder {
  private readonly input: ByteReader;
  private range = 0xffffffff;
  private code: number;

  /** `input` is big-endian. */
  constructor(input: ByteReader) {
    this.input = input;
    this.code = input.unsigned(5);
  }

  private refill(): void {
    if (this.range >= LEAST_RANGE) return;
    this.range *= 256;
    this.code = 256 * this.code + this.input.uint8();
  }

  bit(chances: Uint16Array, context: number): number {
    const chance = chances[context];
    const bound = (this.range >>> CHANCE_BITS) * chance;
    const isOne = this.code >= bound;
    if (isOne) {
      this.range -= bound;
      this.code -= bound;
      chances[context] -= chance >> LEARNING_SHIFT;
    } else {
      this.range = bound;
      chances[context] += (CERTAIN - chance) >> LEARNING_SHIFT;
    }
    this.refill();
    return isOne ? 1 : 0;
  }

  /** A number, highest bit first, in which each bit has the bits before it as its context. */
  tree(chances: Uint16Array, offset: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(chances, offset + node);
    return node - (1 << bits);
  }

  /** As `tree`, lowest bit first. */
  reversedTree(chances: Uint16Array, offset: number, bits: number): number {
    const forwards = this.tree(chances, offset, bits);
    let value = 0;
    for (let i = 0; i < bits; i++) value = 2 * value + ((forwards >> i) & 1);
    return value;
  }

  /** A number whose bits have even chances. */
  plainBits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      this.range >>>= 1;
      const bit = this.code >= this.range ? 1 : 0;
      this.code -= bit * this.range;
      value = 2 * value + bit;
      this.refill();
    }
    return value;
  }
}
