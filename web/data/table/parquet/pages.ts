// hyparquet takes the memory that a page asks for, so the pages' sizes are held to the limits first.
import { decompress as decompressZstd } from 'fzstd';
import type { Compressors, FileMetaData } from 'hyparquet';
import { decompressBrotli, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { checkFileSize, checkRowCount } from '../../limits';
import { quote } from '../../wording';
import { Damage } from '../damage';
import { inflate } from '../packed/deflate';
import { Output } from '../packed/output';

/** Each stops at the length that the page declares. Snappy is built in. */
export const COMPRESSORS: Compressors = {
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  ZSTD: (page, length) => decompressZstd(page, new Uint8Array(length)),
  GZIP(page) {
    const output = new Output();
    inflate(page, output);
    return output.take();
  },
};

export function checkPages(file: ArrayBuffer, { row_groups: groups, num_rows: rows }: FileMetaData): void {
  checkRowCount(Number(rows));
  if (groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows) throw new Damage('it miscounts its rows');
  let unpacked = 0;
  for (const group of groups) {
    for (const { meta_data: chunk } of group.columns) {
      // Nested columns are not read.
      if (chunk?.path_in_schema.length !== 1) continue;
      const broken = new Damage(`the pages of column ${quote(chunk.path_in_schema[0])} do not hold what they declare`);
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const reader = { view: new DataView(file, start, Number(chunk.total_compressed_size)), offset: 0 };
      let values = 0;
      while (values < group.num_rows && reader.offset < reader.view.byteLength) {
        const page = parquetHeader(reader);
        const count = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
        if (!(Math.min(page.compressed_page_size, page.uncompressed_page_size, count) >= 0)) throw broken;
        checkRowCount(page.dictionary_page_header?.num_values ?? 0);
        checkFileSize((unpacked += page.uncompressed_page_size), 'Unpacked, the file');
        reader.offset += page.compressed_page_size;
        values += count;
      }
      if (values !== Number(group.num_rows)) throw broken;
    }
  }
}
