import { Inflate } from 'pako';
import { Damage } from '../damage';
import type { Output } from './output';

/** Of gzip or zlib. The platform's own stream refuses a second member, and the padding that tapes and archives leave. */
export function inflate(bytes: Uint8Array, output: Output): void {
  const stream = new Inflate();
  stream.onData = (piece) => output.append(piece);
  if (!stream.push(bytes, true)) throw new Damage(stream.msg === 'buffer error' ? 'it ends early' : stream.msg);
}
