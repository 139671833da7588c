import type { Page } from '@playwright/test';

/** Counts a job's requests, and keeps each one's result back until `release`: so it is under way for as long as needed. */
export async function holdResults(page: Page, job: string) {
  await page.addInitScript((job) => {
    window['requests'] = 0;
    window.Worker = class extends Worker {
      postMessage(request, transfer) {
        super.postMessage(request, transfer);
        if (request.job !== job) return;
        window['requests']++;
        const receive = this.onmessage!.bind(this);
        this.onmessage = (event) => {
          if (event.data.type === 'result') window['release'] = () => (this.onmessage = receive)(event);
          else receive(event);
        };
      }
    };
  }, job);
  return {
    requests: () => page.evaluate(() => window['requests']),
    async release() {
      await page.waitForFunction(() => 'release' in window);
      await page.evaluate(() => window['release']());
    },
  };
}
