import type { Analysis } from '../../analysis/saved/document';
import { serializeAnalysis } from '../../analysis/saved/serialize';
import { download } from '../ui';

/** In characters that are safe in any file system and address. */
export function safeStem(name = 'simulation'): string {
  return name.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || 'analysis';
}

/** After the data file, without its ending. */
const stemOf = ({ source }: Analysis): string => safeStem(source?.name.replace(/\.\w*$/, ''));

/** Two figures of one file need a file each, so the name tells their settings and sizes apart. */
export function figureFileName(analysis: Analysis): string {
  const { source, settings } = analysis;
  const hash = [...JSON.stringify(settings)].reduce(
    (sum, character) => (Math.imul(sum, 31) + character.charCodeAt(0)) >>> 0,
    source?.bytes.length ?? 0,
  );
  return `${stemOf(analysis)}-${hash.toString(36)}.arosm.json`;
}

export function saveAnalysis(analysis: Analysis, name = `${stemOf(analysis)}.arosm.json`): void {
  download(name, serializeAnalysis(analysis), 'application/json');
}
