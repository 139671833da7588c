import { InputError } from '../../../../wasm/errors';
import { LIMITS } from '../../limits';

/** Unpacked bytes. It grows only as they arrive, and stops at the limit, whatever size a file declares. */
export class Output {
  length = 0;
  private readonly pieces: Uint8Array[] = [];
  private readonly limit: number;

  constructor(limit: number = LIMITS.bytes) {
    this.limit = limit;
  }

  append(piece: Uint8Array): void {
    if (this.length + piece.length > this.limit) {
      throw new InputError(
        `Unpacked, the file is over ${this.limit / 1e6} MB, which is the limit. Save only the columns and rows that you need.`,
      );
    }
    this.pieces.push(piece);
    this.length += piece.length;
  }

  /** All that has arrived since the last call. The limit is on the sum of what is taken. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.pieces.reduce((sum, { length }) => sum + length, 0));
    this.pieces.splice(0).reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
    return bytes;
  }
}
