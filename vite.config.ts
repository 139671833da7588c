import { defaultClientConditions, defineConfig, mergeConfig, type UserConfig } from 'vite';
import { wasmCore } from './scripts/vite/wasm-core.ts';

const shared: UserConfig = {
  base: './',
  plugins: [wasmCore()],
  worker: { format: 'iife', plugins: () => [wasmCore()] },
  server: { watch: { ignored: ['**/dist/**', '**/test-results/**', '**/build/{native,sanitize}/**'] } },
};

const TARGETS: Record<string, UserConfig> = {
  site: {
    resolve: { conditions: ['arosm-site', ...defaultClientConditions] },
    build: { outDir: 'dist/site' },
  },
  cli: {
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'cli/main.ts',
      outDir: 'dist/cli',
      target: 'node20',
      rolldownOptions: { output: { entryFileNames: 'arosm.js' } },
    },
  },
};

export default defineConfig(({ mode }) => mergeConfig(shared, TARGETS[mode] ?? {}));
