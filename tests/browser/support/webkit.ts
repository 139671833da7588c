// Playwright drives only its own build of WebKit, so the system's is driven through WebDriver.
import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function post(url: string, body: object) {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit refused ${url}: ${value.error}. ${value.message}`);
  return value;
}

export type WebKit = Awaited<ReturnType<typeof startWebKit>>;

/** A new window on a display of its own. A driven window is always a private one. */
export async function startWebKit() {
  const port = await freePort();
  const driver = spawn('xvfb-run', ['-a', '-s', '-screen 0 1440x1000x24', 'WebKitWebDriver', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });
  const stop = (): void => void process.kill(-driver.pid!);
  const address = `http://127.0.0.1:${port}`;
  let session: string;
  try {
    await expect(() => fetch(`${address}/status`)).toPass({ timeout: 60_000 });
    session = `${address}/session/${(await post(`${address}/session`, { capabilities: {} })).sessionId}`;
    await post(`${session}/window/rect`, { width: 1440, height: 1000 });
  } catch (error) {
    stop();
    throw error;
  }

  async function element(using: 'css selector' | 'xpath', value: string): Promise<string> {
    return `${session}/element/${Object.values(await post(`${session}/element`, { using, value }))[0]}`;
  }

  return {
    stop,
    goto: (url: string) => post(`${session}/url`, { url }),
    reload: () => post(`${session}/refresh`, {}),
    enterFrame: () => post(`${session}/frame`, { id: 0 }),
    evaluate: <Result>(work: (...args: string[]) => Result, ...args: string[]): Promise<Awaited<Result>> =>
      post(`${session}/execute/sync`, { script: `return (${work})(...arguments)`, args }),
    click: async (button: string) => post(`${await element('xpath', `//button[.="${button}"]`)}/click`, {}),
    upload: async (path: string) =>
      post(`${await element('css selector', 'aside input[type=file]')}/value`, { text: path }),
  };
}
