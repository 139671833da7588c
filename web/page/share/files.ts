import { serializeAnalysis, type Analysis } from '../../analysis/saved/document';
import { download } from '../ui';

/** In characters that are safe in any file system and address. */
export function safeStem(name = 'simulation'): string {
  return name.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || 'analysis';
}

/** After the data file, without its ending. */
export function analysisFileName({ source }: Analysis): string {
  return `${safeStem(source?.name.replace(/\.\w*$/, ''))}.arosm.json`;
}

export function saveAnalysis(analysis: Analysis): void {
  download(analysisFileName(analysis), serializeAnalysis(analysis), 'application/json');
}
