import { readFile } from 'node:fs/promises';
import type { Plugin } from 'vite';

const BASE64_QUERY = '?base64';

/** Fits Emscripten's output to a bundler: `core.wasm?base64` is its text, and the glue looks for no file itself. */
export function wasmCore(): Plugin {
  return {
    name: 'arosm:wasm-core',
    enforce: 'pre',
    load: {
      filter: { id: /\.wasm\?base64$/ },
      async handler(id) {
        const file = id.slice(0, -BASE64_QUERY.length);
        this.addWatchFile(file);
        return `export default "${await readFile(file, 'base64')}";`;
      },
    },
    transform: {
      filter: { id: /\/build\/wasm\/core\.js/ },
      handler(glue) {
        // The glue is always handed the binary. Left alone, its URL would make bundlers add a second copy.
        const code = glue
          .replace(/new URL\((["'])core\.wasm\1,\s*import\.meta\.url\)(\.href|\.toString\(\))?/g, '"core.wasm"')
          .replaceAll('import.meta.url', '""');
        return { code, map: null };
      },
    },
  };
}
