// The xz container: streams hold blocks, and a block holds chunks of LZMA (together, LZMA2).
import { InputError } from '../../../../wasm/errors';
import { ByteReader } from '../byte-reader';
import { checkSum, crc32, crc64 } from './checksums';
import { Lzma } from './lzma';
import type { Output } from './output';
import { RangeDecoder } from './range-decoder';

const LZMA2_FILTER = 0x21;
const CHECK = { crc32: 1, crc64: 4 };
/** A chunk's first byte. Each LZMA kind also resets what those before it do. */
const CHUNK = { end: 0, storedAfresh: 1, stored: 2, lzma: 0x80, newState: 0xa0, newProperties: 0xc0, afresh: 0xe0 };

/** Seven bits in each byte, lowest first. */
function readSize(input: ByteReader): number {
  for (let size = 0, unit = 1; ; unit *= 128) {
    const byte = input.uint8();
    size += unit * (byte & 127);
    if (byte < 128) return size;
  }
}

const skipPadding = (input: ByteReader): number => input.skip(-input.position & 3);

function readBlockHeader(input: ByteReader): void {
  const header = new ByteReader(input.take(4 * input.bytes[input.position]));
  checkSum(crc32(header.bytes), input.unsigned(4));
  const flags = header.take(2)[1];
  for (const hasSize of [0x40, 0x80]) if (flags & hasSize) readSize(header);
  if (readSize(header) === LZMA2_FILTER) return;
  throw new InputError('This file is packed with one of the special filters of xz. Unpack it first.');
}

function readChunks(input: ByteReader, output: Output): void {
  const readCount = (): number => 256 * input.uint8() + input.uint8() + 1;
  let [dictionaryStart, properties] = [output.length, 0];
  let lzma: Lzma | undefined;
  for (let kind = input.uint8(); kind !== CHUNK.end; kind = input.uint8()) {
    if (kind === CHUNK.storedAfresh || kind >= CHUNK.afresh) dictionaryStart = output.length;
    if (kind <= CHUNK.stored) {
      output.append(input.take(readCount()));
      continue;
    }
    if (kind < (lzma ? CHUNK.lzma : CHUNK.newProperties)) throw input.damage('a chunk is of no known kind');
    const [count, packedCount] = [65536 * (kind & 31) + readCount(), readCount()];
    if (kind >= CHUNK.newProperties) properties = input.uint8();
    if (!lzma || kind >= CHUNK.newState) lzma = new Lzma(properties);
    lzma.unpack(new RangeDecoder(new ByteReader(input.take(packedCount), false)), output, count, dictionaryStart);
  }
}

function readStream(input: ByteReader, output: Output): void {
  if (!input.accepts('\xfd7zXZ\0')) throw input.damage('a stream is lacking');
  const flags = input.take(2);
  checkSum(crc32(flags), input.unsigned(4));
  const check = flags[1];
  let blocks = 0;
  for (; !input.accepts('\0'); blocks++) {
    const start = output.length;
    readBlockHeader(input);
    readChunks(input, output);
    skipPadding(input);
    const stored = input.skip(check === 0 ? 0 : 4 << Math.floor((check - 1) / 3));
    if (check === CHECK.crc32) checkSum(crc32(output.since(start)), input.view.getUint32(stored, true));
    if (check === CHECK.crc64) checkSum(crc64(output.since(start)), input.view.getBigUint64(stored, true));
  }
  // An index of two sizes for each block, its checksum, and a footer.
  if (readSize(input) !== blocks) throw input.damage('a block is lacking');
  for (let i = 0; i < 2 * blocks; i++) readSize(input);
  skipPadding(input);
  input.skip(14);
  input.expect('YZ');
}

export function unpackXz(bytes: Uint8Array, output: Output): void {
  const input = new ByteReader(bytes);
  while (input.remaining > 0) if (!input.accepts('\0\0\0\0')) readStream(input, output);
}
