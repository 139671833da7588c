import { InputError } from '../../wasm/errors';
import { looksLikeAnalysis, parseAnalysis, type Analysis } from '../analysis/saved/document';
import { decodeLink } from '../analysis/saved/link';
import { defaultSettings } from '../analysis/saved/settings';
import { checkFileSize } from '../data/limits';

async function fetchFile(src: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(src, { signal }).catch(() => {
    throw new InputError(
      `${src} could not be fetched. It must come from this page's web server, or from one that allows it by CORS. ` +
        'The Embed button writes a snippet with the data inside, which needs no server.',
    );
  });
  if (!response.ok) throw new InputError(`${src} could not be fetched (HTTP ${response.status}). Check the address.`);
  return response;
}

/** `src` is a share link or its fragment, or the address of a saved analysis or a data file. Without it: no data. */
export async function loadAnalysis(src: string | null, signal: AbortSignal): Promise<Analysis> {
  if (!src) return { source: null, settings: defaultSettings({ view: 'simulate' }) };
  const linked = src.includes('#') && decodeLink(src);
  if (linked) return linked;
  const file = await (await fetchFile(src, signal)).blob();
  checkFileSize(file.size);
  const name = src.replace(/[?#].*/, '').replace(/.*\//, '');
  const source = { name, bytes: new Uint8Array(await file.arrayBuffer()) };
  return looksLikeAnalysis(source) ? parseAnalysis(source.bytes) : { source, settings: defaultSettings() };
}
