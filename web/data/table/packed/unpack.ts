import { explainingDamage } from '../damage';
import type { Packing } from '../formats';
import { unpackBzip2 } from './bzip2';
import { unpackGzip } from './deflate';
import { Output } from './output';
import { unpackXz } from './xz';

const UNPACKERS = { gzip: unpackGzip, bzip2: unpackBzip2, xz: unpackXz };

export function unpack(bytes: Uint8Array, packing: Packing, output = new Output()): Uint8Array {
  explainingDamage(`The ${packing} file`, 'Copy or save it again.', () => UNPACKERS[packing](bytes, output));
  return output.since(0);
}
