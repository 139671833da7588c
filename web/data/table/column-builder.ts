import { IntList, TextList } from '../lists';
import type { Column } from '../types';

const DICTIONARY_SIZE = 1 << 16;

/** Stores each distinct cell once, and a code per row. */
export class ColumnBuilder {
  readonly values = new TextList();
  readonly codes = new IntList();
  private readonly dictionary = new Map<string, number>();
  private lastCell: string | null = null;
  private lastCode = 0;
  /** Since the dictionary filled up. In a column of times or measurements, looking cells up costs more than it saves. */
  private missesOverHits = 0;

  push(cell: string): void {
    if (cell !== this.lastCell) this.lastCode = this.codeOf(cell);
    this.lastCell = cell;
    this.codes.push(this.lastCode);
  }

  toColumn(name: string): Column {
    return { name, values: this.values, codes: this.codes.toArray() };
  }

  private codeOf(cell: string): number {
    const isFull = this.values.length >= DICTIONARY_SIZE;
    if (this.missesOverHits < 1000 || cell === '') {
      const known = this.dictionary.get(cell);
      if (isFull) this.missesOverHits += known === undefined ? 1 : -1;
      if (known !== undefined) return known;
      if (!isFull || cell === '') this.dictionary.set(cell, this.values.length);
    }
    this.values.push(cell);
    return this.values.length - 1;
  }
}
