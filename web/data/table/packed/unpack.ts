import bzip2 from '@openpgp/seek-bzip';
import xz from 'xz-decompress';
import { ByteReader, byteText } from '../byte-reader';
import { Damage, explainingDamage } from '../damage';
import type { Packing } from '../formats';
import { inflate } from './deflate';
import { Output } from './output';

const PIECE = 1 << 16;

function unpackBzip2(bytes: Uint8Array, output: Output): void {
  const input = new ByteReader(bytes);
  const source = {
    readByte: () => input.uint8(),
    read: (into: Uint8Array, start: number, count: number) => (into.set(input.take(count), start), count),
  };
  const piece = new Uint8Array(PIECE);
  let filled = 0;
  function writeByte(byte: number): void {
    piece[filled++] = byte;
    if (filled < PIECE) return;
    output.append(piece.slice());
    filled = 0;
  }
  // Another stream may follow, or zeros as padding.
  while (bytes[input.position]) bzip2.decode(source, { writeByte });
  output.append(piece.subarray(0, filled));
}

/** Files that were joined, or appended to, hold several streams, and the package would stop after the first. */
function xzStreams(bytes: Uint8Array): Uint8Array[] {
  const starts: number[] = [];
  for (let at = 0; at < bytes.length; at += 4) {
    if (bytes[at] === 0xfd && byteText(bytes.subarray(at + 1, at + 6)) === '7zXZ\0') starts.push(at);
  }
  return starts.map((start, i) => bytes.subarray(start, starts[i + 1]));
}

async function unpackXz(bytes: Uint8Array, output: Output): Promise<void> {
  for (const stream of xzStreams(bytes)) {
    if (stream.findLast(Boolean) !== 'Z'.charCodeAt(0)) throw new Damage('it ends early');
    const packed = new ReadableStream({ start: (queue) => (queue.enqueue(stream), queue.close()) });
    await new xz.XzReadableStream(packed).pipeTo(new WritableStream({ write: (piece) => output.append(piece) }));
  }
}

const UNPACKERS = { gzip: inflate, bzip2: unpackBzip2, xz: unpackXz };

export async function unpack(bytes: Uint8Array, packing: Packing, output = new Output()): Promise<Uint8Array> {
  await explainingDamage(
    `The ${packing} file`,
    'Copy or save it again.',
    () => UNPACKERS[packing](bytes, output),
    'it fails its checks, or was packed with unusual settings',
  );
  return output.take();
}
