import { defineConfig } from 'vitest/config';
import { boundedParquetRuns } from './scripts/vite/parquet-runs.ts';
import { wasmCore } from './scripts/vite/wasm-core.ts';

// The limits only end a test that hangs: no test measures time.
const MINUTE = 60_000;

export default defineConfig({
  plugins: [wasmCore(), boundedParquetRuns()],
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // Plugins see only the packages that are inlined.
    server: { deps: { inline: ['hyparquet'] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'api',
          // A worker's files share their modules, which are then loaded and compiled once.
          isolate: false,
          setupFiles: 'tests/api/around-each-file.ts',
          include: ['tests/api/**/*.test.{ts,js,mjs}'],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      {
        test: {
          name: 'install',
          include: ['tests/install/*.test.ts'],
          fileParallelism: false,
          testTimeout: 40 * MINUTE,
          hookTimeout: 40 * MINUTE,
        },
      },
    ],
  },
});
