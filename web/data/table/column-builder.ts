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
    return this.items.slice(0, this.length);
  }
}

/** Past this many distinct cells, as in a column of times, looking each one up costs more than it saves. */
const DICTIONARY_SIZE = 1 << 16;

/** Stores each distinct cell once, and a code per row. */
export class ColumnBuilder {
  readonly values: string[] = [];
  readonly codes = new IntList();
  private readonly dictionary = new Map<string, number>();
  private previous = -1;

  push(cell: string): void {
    if (this.previous < 0 || cell !== this.values[this.previous]) this.previous = this.codeOf(cell);
    this.codes.push(this.previous);
  }

  private codeOf(cell: string): number {
    const isFull = this.values.length >= DICTIONARY_SIZE;
    const known = isFull && cell.length > 12 ? undefined : this.dictionary.get(cell);
    if (known !== undefined) return known;
    if (!isFull) this.dictionary.set(cell, this.values.length);
    return this.values.push(cell) - 1;
  }
}
