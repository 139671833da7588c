/* global RELEASE -- { version, files }, which the build writes above this line */

// Several copies of the site may share an origin, and with it the caches.
const { scope } = self.registration;
const PREFIX = `arosm ${scope} `;
const CACHE = PREFIX + RELEASE.version;

/** How long a page waits for a poor network before the kept copy is shown. */
const PATIENCE_MS = 3000;

const FILES = new Set(RELEASE.files.map((file) => new URL(file, scope).href));

/** Files in assets/ are named after their content, so a kept copy is never out of date. */
const isImmutable = (url) => url.startsWith(`${scope}assets/`);

/** A page cannot be answered with a redirected response, and some hosts redirect index.html to its folder. */
async function download(url) {
  const response = await fetch(url, { cache: isImmutable(url) ? 'default' : 'no-cache' });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return new Response(await response.blob(), { headers: response.headers });
}

/** All or nothing: if a file is missing, the release before stays in charge. */
async function install() {
  const downloads = await Promise.all([...FILES].map(async (url) => [url, await download(url)]));
  const cache = await caches.open(CACHE);
  await Promise.all(downloads.map(([url, response]) => cache.put(url, response)));
  await self.skipWaiting();
}

/** The release before this one is kept too: a tab that is still open may yet ask for its files. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function keptFirst(request) {
  return (await caches.match(request.url, { ignoreVary: true })) ?? fetch(request);
}

async function networkFirst(request, file) {
  const kept = await caches.match(file, { cacheName: CACHE, ignoreVary: true });
  const fresh = fetch(request, { cache: 'no-cache' });
  if (!kept) return fresh;
  const tooSlow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  const usable = fresh.then((response) => (response.status < 500 ? response : kept));
  return Promise.race([usable.catch(() => kept), tooSlow]);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const { origin, pathname, search } = new URL(request.url);
  const file = origin + pathname.replace(/\/$/, '/index.html');
  if (isImmutable(file)) event.respondWith(keptFirst(request));
  else if (FILES.has(file)) event.respondWith(networkFirst(request, file));
  // A page's links are relative to its folder, so its address needs the last slash, as a host would add it.
  else if (FILES.has(`${file}/index.html`)) event.respondWith(Response.redirect(`${file}/${search}`));
});
