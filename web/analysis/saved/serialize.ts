// Writing a document. The page keeps its work from the start, and fetches the code that reads one only when it must.
import type { Analysis, Source } from './analysis';
import { toBase64 } from './base64';
import { FORMAT, VERSION } from './version';

/** UTF-8 stays readable, and packs better in a link; anything else is kept as base64. */
function storeSource({ name, bytes }: Source): object {
  try {
    return { name, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { name, base64: toBase64(bytes) };
  }
}

export function serializeAnalysis({ source, settings, resting }: Analysis): string {
  const rests = resting && Object.values(resting).flat().length > 0;
  const data = source && storeSource(source);
  return JSON.stringify({ format: FORMAT, version: VERSION, settings, ...(rests && { resting }), data }, null, 2);
}
