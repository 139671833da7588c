import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fromRoot } from '../analysis/support';
import { builtArosm, COMMAND } from './support';

let server;
let url;
beforeAll(async () => {
  server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [first] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  url = new URL(JSON.parse(first).url);
});
afterAll(() => server.kill());

/** Sends the path as it stands, which `fetch` would tidy. */
async function ask(path, options = {}) {
  const [response] = await once(request({ host: url.hostname, port: url.port, path, ...options }).end(), 'response');
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

test('serves the built page on loopback', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  expect(await ask('/?a=1')).toMatchObject({
    status: 200,
    body: readFileSync(fromRoot('dist/site/index.html'), 'utf8'),
  });
  const wasm = readdirSync(fromRoot('dist/site'), { recursive: true }).find((name) => name.endsWith('.wasm'));
  expect(await ask(`/${wasm}`)).toMatchObject({ status: 200, type: 'application/wasm' });
});

test('adds the last slash to the address of a lesson', async () => {
  expect((await fetch(new URL('lesson/past?a=1', url))).url).toBe(`${url}lesson/past/?a=1`);
});

test.each(['/../cli/arosm.js', '/%2e%2e/cli/arosm.js', '/..%2fcli%2farosm.js', '/%00', '/%', '/absent'])(
  'gives nothing for %s',
  async (path) => {
    expect(await ask(path)).toMatchObject({ status: 404, body: '' });
  },
);

test('outlives odd requests', async () => {
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { range: 'bytes=9-2' } })).status).toBe(200);
});

test('says so when its port is taken', () => {
  const { status, stderr } = builtArosm(`serve --port ${url.port}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Port ${url.port} is in use`)]);
});
