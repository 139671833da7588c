import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { HtmlTagDescriptor, Plugin } from 'vite';
import { hostingScript, NO_SCRIPT_MESSAGE, withPolicy } from './html.ts';

const SCRIPTS = ['browser-check.js', 'offline.js'];
const EMBED_SCRIPT = 'build/embed/embed.js';

function pageTags(root: string): HtmlTagDescriptor[] {
  const link = (rel: string, file: string): HtmlTagDescriptor => ({ tag: 'link', attrs: { rel, href: root + file } });
  const head = [
    link('icon', 'icon.svg'),
    link('apple-touch-icon', 'icon-192.png'),
    link('manifest', 'manifest.webmanifest'),
    // Not deferred: the check must be listening when the page's own script fails to load.
    { tag: 'script', attrs: { src: `${root}browser-check.js` } },
    { tag: 'script', attrs: { src: `${root}offline.js`, defer: true } },
  ];
  return [...head.map((tag): HtmlTagDescriptor => ({ ...tag, injectTo: 'head' })), NO_SCRIPT_MESSAGE];
}

/** The service worker lists the site's files. A change to any of them changes its text, which installs it anew. */
function writeServiceWorker(folder: string): void {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .sort();
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(folder, file)));
  const release = { version: hash.digest('hex').slice(0, 16), files };
  const script = `const RELEASE = ${JSON.stringify(release)};\n${hostingScript('service-worker.js')}`;
  writeFileSync(join(folder, 'service-worker.js'), script);
}

/** What makes the built pages a site: a policy, icons, the check of the browser, and working offline. */
export function staticSite(): Plugin {
  return {
    name: 'arosm:static-site',
    apply: 'build',
    transformIndexHtml: {
      order: 'post',
      handler(html, { path }) {
        const root = '../'.repeat(path.split('/').length - 2) || './';
        const directives = ["default-src 'self'", "script-src 'self' 'wasm-unsafe-eval'"];
        return { html: withPolicy(html, directives), tags: pageTags(root) };
      },
    },
    generateBundle() {
      for (const fileName of SCRIPTS) this.emitFile({ type: 'asset', fileName, source: hostingScript(fileName) });
    },
    writeBundle({ dir = '' }) {
      writeServiceWorker(dir);
      // Added last, to stay out of the offline copy: it repeats the whole app, for other people's pages.
      if (existsSync(EMBED_SCRIPT)) copyFileSync(EMBED_SCRIPT, join(dir, 'embed.js'));
    },
  };
}
