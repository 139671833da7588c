/** A list of whole numbers that grows by doubling. */
export class IntList {
  length = 0;
  private items = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

const BLOCK_BITS = 10;
const BLOCK = 1 << BLOCK_BITS;

/** A list of texts, joined in blocks: a million strings of their own would cost more time and memory than the file. */
export class TextList {
  length = 0;
  private readonly blocks: { text: string; ends: Int32Array }[] = [];
  private unjoined: string[] = [];

  static of(texts: Iterable<string>): TextList {
    const list = new TextList();
    for (const text of texts) list.push(text);
    return list;
  }

  push(text: string): void {
    this.length++;
    if (this.unjoined.push(text) < BLOCK) return;
    const ends = new Int32Array(BLOCK);
    for (let i = 0, end = 0; i < BLOCK; i++) ends[i] = end += this.unjoined[i].length;
    this.blocks.push({ text: this.unjoined.splice(0).join(''), ends });
  }

  /** A substring keeps its whole source in memory; a copy lets the file's text go. */
  detached(): this {
    this.unjoined = structuredClone(this.unjoined);
    return this;
  }

  at(position: number): string {
    const block = position >> BLOCK_BITS;
    const i = position & (BLOCK - 1);
    if (block === this.blocks.length) return this.unjoined[i];
    const { text, ends } = this.blocks[block];
    return text.slice(i === 0 ? 0 : ends[i - 1], ends[i]);
  }

  findIndex(holds: (text: string) => boolean): number {
    for (let i = 0; i < this.length; i++) if (holds(this.at(i))) return i;
    return -1;
  }

  some(holds: (text: string) => boolean): boolean {
    return this.findIndex(holds) >= 0;
  }

  toNumbers(numberOf: (text: string, position: number) => number): Float64Array {
    const numbers = new Float64Array(this.length);
    for (let i = 0; i < this.length; i++) numbers[i] = numberOf(this.at(i), i);
    return numbers;
  }
}
