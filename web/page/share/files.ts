import { serializeAnalysis, type Analysis } from '../../analysis/saved/document';
import { download } from '../ui';

/** The name of the data file without its ending, in characters that are safe in any file system and address. */
export function fileStem({ source }: Analysis): string {
  const stem = source?.name.replace(/\.[^.]*$/, '') ?? 'simulation';
  return stem.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || 'analysis';
}

export function analysisFileName(analysis: Analysis): string {
  return `${fileStem(analysis)}.arosm.json`;
}

export function saveAnalysis(analysis: Analysis): void {
  download(analysisFileName(analysis), serializeAnalysis(analysis), 'application/json');
}
