import { InputError } from '../../wasm/errors';
import { readSavedSeries, readSavedTable, readVetted } from '../data/read-saved';
import type { Reading, Table } from '../data/types';
import type { Request } from './protocol';

/** A worker's copy of the data. Each stage is redone only when what it is made from has changed. */
export class HeldData {
  private bytes?: Uint8Array;
  private table?: { key: string; value: Table };
  private reading?: { key: string; value: Reading };

  receive(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.table = this.reading = undefined;
  }

  async read(options: Request['data']): Promise<Reading> {
    if (!options || !this.bytes) throw new InputError('There are no data yet. Open a file or an example.');
    const tableKey = JSON.stringify(options.table);
    if (this.table?.key !== tableKey) {
      this.table = this.reading = undefined;
      this.table = { key: tableKey, value: await readSavedTable(this.bytes, options.table) };
    }
    const seriesKey = JSON.stringify(options.series);
    if (this.reading?.key !== seriesKey) {
      this.reading = undefined;
      const read = options.isVetted ? readVetted : readSavedSeries;
      this.reading = { key: seriesKey, value: await read(this.table.value, options.series) };
    }
    return this.reading.value;
  }
}
