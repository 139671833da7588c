import { inflateSync } from 'fflate';
import base64 from '../../build/wasm/core.wasm?packed';

/** The compiled core, carried inside the script: no bundler, host or file system has to find it. */
export async function loadBinary(): Promise<BufferSource> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return inflateSync(bytes) as BufferSource;
}
