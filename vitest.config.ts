import { defineConfig } from 'vitest/config';
import { wasmCore } from './scripts/vite/wasm-core.ts';

export default defineConfig({
  plugins: [wasmCore()],
  // The limit only ends a test that hangs: no test measures time.
  test: { include: ['tests/api/**/*.test.{ts,js,mjs}'], testTimeout: 120_000, hookTimeout: 120_000 },
});
