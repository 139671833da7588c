// fflate inflates, but checks no sums and sets no limit.
import { Gunzip, Unzlib } from 'fflate';
import { ByteReader } from '../byte-reader';
import { adler32, checkSum, crc32 } from './checksums';
import type { Output } from './output';

/** A piece inflates to a thousand times its size at most, so a bomb is stopped soon after the limit. */
const PIECE = 1 << 14;

function feed(stream: Gunzip | Unzlib, bytes: Uint8Array): void {
  for (let start = 0; start < bytes.length; start += PIECE) {
    stream.push(bytes.subarray(start, start + PIECE), start + PIECE >= bytes.length);
  }
}

/** A gzip file is one or more members, each of which ends in its checksum and its size. */
export function unpackGzip(bytes: Uint8Array, output: Output): void {
  const { view } = new ByteReader(bytes);
  let start = 0;
  const endMember = (end: number): void => {
    checkSum(crc32(output.since(start)), view.getUint32(end - 8, true));
    checkSum(output.length - start, view.getUint32(end - 4, true));
    start = output.length;
  };
  const stream = new Gunzip((piece) => output.append(piece));
  stream.onmember = endMember;
  feed(stream, bytes);
  endMember(bytes.length);
}

export function unpackZlib(bytes: Uint8Array, output: Output): void {
  const start = output.length;
  feed(new Unzlib((piece) => output.append(piece)), bytes);
  checkSum(adler32(output.since(start)), new ByteReader(bytes).view.getUint32(bytes.length - 4));
}
