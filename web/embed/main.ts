// The entry of embed.js, the one script that a host page includes.
import { ArosmElement } from './element';

/** Gives each frame of embed.html the height that it asks for. */
function resizeFrame({ data, source }: MessageEvent): void {
  if (data?.type !== 'arosm-resize' || !Number.isFinite(data.height)) return;
  const frame = [...document.querySelectorAll('iframe')].find(({ contentWindow }) => contentWindow === source);
  if (frame) Object.assign(frame.style, { boxSizing: 'content-box', height: `${data.height}px` });
}

// Snippets pasted one after another each bring the script. A browser that is too old keeps the fallback content.
if ('adoptedStyleSheets' in document && !customElements.get('ar-osm')) {
  customElements.define('ar-osm', ArosmElement);
  addEventListener('message', resizeFrame);
}
