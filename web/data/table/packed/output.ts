import { InputError } from '../../../../wasm/errors';
import { LIMITS } from '../../limits';

/** Unpacked bytes. It grows only as they arrive, and stops at the limit, whatever size a file declares. */
export class Output {
  bytes = new Uint8Array(1 << 16);
  length = 0;
  private readonly limit: number;

  constructor(limit: number = LIMITS.bytes) {
    this.limit = limit;
  }

  /** Makes room for `count` more bytes; `bytes` may then be another array. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.bytes.length) return;
    if (needed > this.limit) {
      throw new InputError(
        `Unpacked, the file is over ${this.limit / 1e6} MB, which is the limit. Save only the columns and rows that you need.`,
      );
    }
    const larger = new Uint8Array(Math.min(Math.max(needed, 2 * this.bytes.length), this.limit));
    larger.set(this.since(0));
    this.bytes = larger;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  repeat(byte: number, count: number): void {
    this.reserve(count);
    if (count === 1) this.bytes[this.length] = byte;
    else this.bytes.fill(byte, this.length, this.length + count);
    this.length += count;
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.length);
  }
}
