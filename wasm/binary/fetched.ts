import url from '../../build/wasm/core.wasm?url';

/** The compiled core as a file of the site, which keeps the scripts small. */
export async function loadBinary(): Promise<BufferSource> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The engine could not be downloaded (HTTP ${response.status}).`);
  return response.arrayBuffer();
}
