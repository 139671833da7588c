import { defineConfig } from 'vitest/config';
import { wasmCore } from './scripts/vite/wasm-core.ts';

// The limits only end a test that hangs: no test measures time.
const MINUTE = 60_000;

export default defineConfig({
  plugins: [wasmCore()],
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'api',
          pool: 'threads',
          // Node would read these certificates for each of several hundred commands, none of which uses the network.
          env: { NODE_EXTRA_CA_CERTS: '' },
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
