import type { Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError } from '../../wasm/errors';
import { wholeFrom } from '../options/values';
import { printJson } from '../output/print';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4173;
const ANY_PORT = 0;

function siteServer(folder: string): Server {
  // `dev` looks for each file when it is asked for, so that a rebuilt site is served without a restart.
  const serveFile = sirv(folder, { dev: true, etag: true });
  return createServer((request, response) => {
    // The files are small, and sirv throws on a backward range.
    delete request.headers.range;
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // A page's links are relative to its folder, so its address needs the last slash.
    const [, path, query = ''] = /^((?:\/[\w-]+)+)(\?[ -~]*)?$/.exec(request.url!) ?? [];
    if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (path && existsSync(join(folder, path, 'index.html')))
      response.writeHead(302, { Location: `${path}/${query}` }).end();
    else serveFile(request, response);
  });
}

async function listen(server: Server, port?: number): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, ANY_PORT);
    const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${reason}. Choose another with --port, or --port 0 for any free one.`);
  }
}

export function addServe(program: Command, entry: URL): void {
  program
    .command('serve')
    .description('serve the page to this computer alone')
    .option('--port <n>', `0 takes any free port (default: ${DEFAULT_PORT} if it is free)`, wholeFrom(0, 65535))
    .option('--json', 'print the address as one JSON object')
    .action(async ({ port, json }: { port?: number; json?: boolean }) => {
      const site = new URL('../site/', entry);
      if (!existsSync(new URL('index.html', site))) {
        throw new InputError(`There is no built page in ${fileURLToPath(site)}. Run "npm run build" first.`);
      }
      const server = siteServer(fileURLToPath(site));
      await listen(server, port);
      const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
      if (json) printJson({ url, warnings: [], notices: [] });
      else process.stdout.write(`arosm is at ${url} (Ctrl+C stops it)\n`);
    });
}
