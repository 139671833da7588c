import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/setup/requirements.mjs';

// With AROSM_URL, the tests use that running server (such as `npm run dev`) in place of the built site.
const runningServer = process.env.AROSM_URL;
const port = Number(process.env.AROSM_PORT ?? 4179);

export default defineConfig({
  testDir: 'tests/browser',
  outputDir: `test-results/${runningServer ? new URL(runningServer).port : port}`,
  // The limits only end a test that hangs.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: runningServer ?? `http://localhost:${port}/`,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    },
  },
  webServer: runningServer ? undefined : { command: `npx vite preview --mode site --port ${port} --strictPort`, port },
});
