import { Damage } from './damage';

/** One character for each byte, for tags and for names that are ASCII. */
export function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096) text += String.fromCharCode(...bytes.subarray(i, i + 4096));
  return text;
}

/** A text in a field of fixed width ends at its first zero byte. */
export function beforeZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** Reads a binary file from front to back. No size that the file declares is believed beyond the file's end. */
export class ByteReader {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  littleEndian: boolean;
  position = 0;

  constructor(bytes: Uint8Array, littleEndian = true) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.littleEndian = littleEndian;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  damage(what: string): Damage {
    return new Damage(`${what} at byte ${this.position.toLocaleString('en-US')}`);
  }

  /** Gives the position of what was skipped. */
  skip(count: number): number {
    if (!(count >= 0 && count <= this.remaining)) throw this.damage('it holds less than it declares');
    return (this.position += count) - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  text(count: number): string {
    return byteText(this.take(count));
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** An unsigned number of `size` bytes; exact up to 2^53. */
  unsigned(size: number): number {
    const start = this.skip(size);
    let value = 0;
    for (let i = 0; i < size; i++) value = 256 * value + this.bytes[start + (this.littleEndian ? size - 1 - i : i)];
    return value;
  }

  /** `count` items, read one by one, so that an absurd count meets the file's end before it takes memory. */
  list<Item>(count: number, read: (position: number) => Item): Item[] {
    const items: Item[] = [];
    while (items.length < count) items.push(read(items.length));
    return items;
  }

  /** Passes `tag` if it stands next. */
  accepts(tag: string): boolean {
    const found = byteText(this.bytes.subarray(this.position, this.position + tag.length)) === tag;
    if (found) this.position += tag.length;
    return found;
  }

  expect(tag: string): void {
    if (!this.accepts(tag)) throw this.damage(`${tag} is lacking`);
  }
}
