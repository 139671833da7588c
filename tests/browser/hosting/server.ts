import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

export const STRICT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

// As plain as a host can be: no encodings are declared, and .wasm has no type of its own.
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export type Host = Awaited<ReturnType<typeof startHost>>;

/** A static host on an origin of its own: dist/site under `sitePath`, and whatever a test puts into `files`. */
export async function startHost({ sitePath = '/arosm/', headers = {} } = {}) {
  const files = new Map<string, string | Buffer | null>();
  const served: { path: string; body: Buffer }[] = [];

  function find(path: string) {
    if (files.has(path)) return files.get(path);
    const file = join('dist/site', path.slice(sitePath.length));
    return path.startsWith(sitePath) && existsSync(file) && statSync(file).isFile() ? readFileSync(file) : null;
  }

  const server = createServer((request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    const body = find(path);
    if (body == null) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    served.push({ path, body: Buffer.from(body) });
    response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream', ...headers });
    response.end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    origin,
    site: origin + sitePath,
    files,
    served,
    /** Publishes a page with this body, and returns its address. */
    page(body: string) {
      files.set('/host.html', `<!doctype html><html lang="en"><title>Host</title><body>${body}</body></html>`);
      return `${origin}/host.html`;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
