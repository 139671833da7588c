// A new browser context compiles the engine and the scripts anew, which is a third of a short test. So a worker's
// tests share one, and with `--process-per-site` one process, in which an idle page holds on to the compiled engine.
import type { Browser, BrowserContext, BrowserContextOptions, Frame } from '@playwright/test';
import { readFileSync } from 'node:fs';

const ENGINES = ['build/wasm/core.wasm', 'build/wasm/core-fit.wasm'];

export type SharedContext = Awaited<ReturnType<typeof shareContext>>;

export async function shareContext(browser: Browser, options: BrowserContextOptions) {
  const context = await browser.newContext(options);
  const holder = await context.newPage();
  await holder.goto('./icon.svg');
  await holder.evaluate(
    (engines) => {
      const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
      Object.assign(window, { held: engines.map((base64) => new WebAssembly.Module(bytesOf(base64))) });
    },
    ENGINES.map((file) => readFileSync(file, 'base64')),
  );
  const session = await context.newCDPSession(holder);
  const origins = new Set<string>();
  const note = (frame: Frame) => frame.url().startsWith('http') && origins.add(new URL(frame.url()).origin);
  context.on('page', (page) => page.on('framenavigated', note));

  return {
    /** Afterwards, no page, stored work or permission is left. */
    async lend(use: (context: BrowserContext) => Promise<void>) {
      await use(context);
      for (const page of context.pages()) if (page !== holder) await page.close();
      for (const origin of origins) await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
      origins.clear();
      await context.clearPermissions();
    },
  };
}
