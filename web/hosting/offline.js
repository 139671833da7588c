// Asks the browser to keep the site for use without a network. The site works just as well where it declines.
(() => {
  const worker = new URL('service-worker.js', document.currentScript.src);
  window.addEventListener('load', async () => {
    try {
      await navigator.serviceWorker.register(worker);
    } catch {
      // Plain HTTP, sandboxed frames and some private windows have no service workers.
    }
  });
})();
