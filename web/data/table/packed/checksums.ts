// Damage to packed data mostly unpacks to other data, and only a checksum tells.
import { Damage } from '../damage';

export function checkSum(found: number | bigint, stored: number | bigint): void {
  if (found !== stored) throw new Damage('its checksum does not match its data');
}

/** The remainder of each byte, for a polynomial that is written lowest bit first. */
function remainders(polynomial: bigint): bigint[] {
  return Array.from({ length: 256 }, (_, byte) => {
    let remainder = BigInt(byte);
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1n) ^ (remainder & 1n ? polynomial : 0n);
    return remainder;
  });
}

const wordsOf = (values: bigint[], shift = 0n): Int32Array =>
  Int32Array.from(values, (value) => Number(BigInt.asIntN(32, value >> shift)));

const CRC32 = wordsOf(remainders(0xedb88320n));
const CRC64 = remainders(0xc96c5795d7870f42n);
const [CRC64_LOW, CRC64_HIGH] = [wordsOf(CRC64), wordsOf(CRC64, 32n)];

const BZIP2_CRC = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 24;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? 0x04c11db7 : 0);
  return remainder;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC32[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function crc64(bytes: Uint8Array): bigint {
  let [low, high] = [-1, -1];
  for (let i = 0; i < bytes.length; i++) {
    const entry = (low ^ bytes[i]) & 255;
    low = CRC64_LOW[entry] ^ ((low >>> 8) | (high << 24));
    high = CRC64_HIGH[entry] ^ (high >>> 8);
  }
  return (BigInt(~high >>> 0) << 32n) | BigInt(~low >>> 0);
}

/** CRC-32 with the highest bit first. */
export function bzip2Crc(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = BZIP2_CRC[(crc >>> 24) ^ bytes[i]] ^ (crc << 8);
  return ~crc >>> 0;
}

export function adler32(bytes: Uint8Array): number {
  let [sum, sumOfSums] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    sum = (sum + bytes[i]) % 65521;
    sumOfSums = (sumOfSums + sum) % 65521;
  }
  return 65536 * sumOfSums + sum;
}
