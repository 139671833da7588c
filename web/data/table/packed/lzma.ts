// LZMA writes single bytes (literals) and copies of earlier bytes (matches). The output is its own dictionary here, so
// the dictionary's declared size plays no part.
import { Damage } from '../damage';
import type { Output } from './output';
import { evenChances, type RangeDecoder } from './range-decoder';

/** A state stands for the kinds of the last few items. Below this one, the last was a literal. */
const FIRST_STATE_AFTER_MATCH = 7;
const STATES = 12;
/** At most so many classes of positions, by their lowest bits. */
const PHASES = 16;
const SHORTEST_MATCH = 2;
const CHANCES_PER_LITERAL = 0x300;
/** From this slot on, a distance's middle bits have even chances. */
const FIRST_FAR_SLOT = 14;

class LengthModel {
  private readonly isLonger = evenChances(2);
  private readonly short = evenChances(8 * PHASES);
  private readonly middle = evenChances(8 * PHASES);
  private readonly long = evenChances(256);

  read(input: RangeDecoder, phase: number): number {
    if (!input.bit(this.isLonger, 0)) return SHORTEST_MATCH + input.tree(this.short, 8 * phase, 3);
    if (!input.bit(this.isLonger, 1)) return SHORTEST_MATCH + 8 + input.tree(this.middle, 8 * phase, 3);
    return SHORTEST_MATCH + 16 + input.tree(this.long, 0, 8);
  }
}

export class Lzma {
  private readonly previousByteBits: number;
  private readonly literalPhaseMask: number;
  private readonly phaseMask: number;
  private readonly literals: Uint16Array;
  private readonly isMatch = evenChances(STATES * PHASES);
  private readonly isRepeat = evenChances(STATES);
  /** Whether a repeat passes over the latest distance, the second and the third. */
  private readonly isOlder = evenChances(3 * STATES);
  private readonly isLongRepeat = evenChances(STATES * PHASES);
  private readonly slots = evenChances(4 * 64);
  private readonly nearBits = evenChances(128);
  private readonly lowestBits = evenChances(16);
  private readonly matchLength = new LengthModel();
  private readonly repeatLength = new LengthModel();
  /** The last four, latest first. */
  private readonly distances = [1, 1, 1, 1];
  private state = 0;

  /** `properties` is (5 pb + lp) 9 + lc, in the format's own letters. */
  constructor(properties: number) {
    const [lc, lp, pb] = [properties % 9, Math.floor(properties / 9) % 5, Math.floor(properties / 45)];
    if (lc + lp > 4 || pb > 4) throw new Damage('its packing has impossible settings');
    this.previousByteBits = lc;
    this.literalPhaseMask = (1 << lp) - 1;
    this.phaseMask = (1 << pb) - 1;
    this.literals = evenChances(CHANCES_PER_LITERAL << (lc + lp));
  }

  private readLiteral(input: RangeDecoder, { bytes, length }: Output, position: number): number {
    const { previousByteBits: bits, literals, state } = this;
    const previous = position > 0 ? bytes[length - 1] : 0;
    const offset = CHANCES_PER_LITERAL * (((position & this.literalPhaseMask) << bits) + (previous >> (8 - bits)));
    // After a match, the byte that would have continued it is a context too, for as long as their bits agree.
    let agrees = state >= FIRST_STATE_AFTER_MATCH;
    const continuation = agrees ? bytes[length - this.distances[0]] : 0;
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const expected = (continuation >> shift) & 1;
      const bit = input.bit(literals, offset + (agrees ? 256 * (1 + expected) : 0) + node);
      agrees &&= bit === expected;
      node = 2 * node + bit;
    }
    this.state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
    return node & 255;
  }

  /** A slot gives a distance's size and its two highest bits. */
  private readDistance(input: RangeDecoder, length: number): number {
    const slot = input.tree(this.slots, 64 * Math.min(length - SHORTEST_MATCH, 3), 6);
    if (slot < 4) return 1 + slot;
    const bits = (slot >> 1) - 1;
    const base = (2 + (slot & 1)) * 2 ** bits;
    if (slot < FIRST_FAR_SLOT) return 1 + base + input.reversedTree(this.nearBits, base - slot, bits);
    return 1 + base + 16 * input.plainBits(bits - 4) + input.reversedTree(this.lowestBits, 0, 4);
  }

  /** Gives the match's length, and puts its distance first. */
  private readMatch(input: RangeDecoder, phase: number): number {
    const { state, distances } = this;
    const followsLiteral = state < FIRST_STATE_AFTER_MATCH;
    if (!input.bit(this.isRepeat, state)) {
      const length = this.matchLength.read(input, phase);
      distances.pop();
      distances.unshift(this.readDistance(input, length));
      this.state = followsLiteral ? 7 : 10;
      return length;
    }
    let age = 0;
    while (age < 3 && input.bit(this.isOlder, STATES * age + state)) age++;
    if (age === 0 && !input.bit(this.isLongRepeat, PHASES * state + phase)) {
      this.state = followsLiteral ? 9 : 11;
      return 1;
    }
    if (age > 0) distances.unshift(distances.splice(age, 1)[0]);
    this.state = followsLiteral ? 8 : 11;
    return this.repeatLength.read(input, phase);
  }

  /** Appends `count` bytes. No match reaches back beyond `dictionaryStart`. */
  unpack(input: RangeDecoder, output: Output, count: number, dictionaryStart: number): void {
    output.reserve(count);
    const [{ bytes }, end] = [output, output.length + count];
    while (output.length < end) {
      const position = output.length - dictionaryStart;
      const phase = position & this.phaseMask;
      if (!input.bit(this.isMatch, PHASES * this.state + phase)) {
        const literal = this.readLiteral(input, output, position);
        bytes[output.length++] = literal;
        continue;
      }
      const matchEnd = output.length + this.readMatch(input, phase);
      const distance = this.distances[0];
      if (distance > position || matchEnd > end) throw new Damage('its packing refers to data that it does not have');
      for (let i = output.length; i < matchEnd; i++) bytes[i] = bytes[i - distance];
      output.length = matchEnd;
    }
  }
}
