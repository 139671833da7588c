import url from '../../build/wasm/core.wasm?url';
import { fetchBinary } from './fetch';

/** The compiled core as a file of the site, which keeps the scripts small. */
export const loadBinary = (): Promise<BufferSource> => fetchBinary(url);
