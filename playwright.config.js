import { defineConfig } from '@playwright/test';
import { findChromium, findHeadlessChromium } from './scripts/setup/requirements.mjs';

// With AROSM_URL, the tests use that running server (such as `npm run dev`) in place of the built site.
const runningServer = process.env.AROSM_URL;
const port = Number(process.env.AROSM_PORT ?? 4179);
const OTHER_ENGINES = ['firefox.spec.ts', 'webkit.spec.ts'];
// A test's page is gone before most optimised code has paid for its compiling, so V8 waits longer to make it.
const SHORT_LIVED_PAGES = [
  '--invocation-count-for-maglev=10000',
  '--invocation-count-for-maglev-osr=2000',
  '--invocation-count-for-turbofan=100000',
  '--invocation-count-for-osr=10000',
  '--min-semi-space-size=16',
];

export default defineConfig({
  testDir: 'tests/browser',
  outputDir: `test-results/${runningServer ? new URL(runningServer).port : port}`,
  // The limits only end a test that hangs.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', testIgnore: OTHER_ENGINES },
    { name: 'other-engines', testMatch: OTHER_ENGINES, fullyParallel: false },
  ],
  use: {
    baseURL: runningServer ?? `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findHeadlessChromium() ?? findChromium(),
      args: ['--disable-gpu', '--disable-quic', '--process-per-site', `--js-flags=${SHORT_LIVED_PAGES.join(' ')}`],
    },
  },
  webServer: runningServer ? undefined : { command: `node dist/cli/arosm.js serve --port ${port}`, port },
});
