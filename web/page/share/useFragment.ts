import { useMemo } from 'preact/hooks';
import { InputError } from '../../../wasm/errors';
import type { Analysis } from '../../analysis/saved/document';
import { encodeLink } from '../../analysis/saved/link';

/** The fragment that carries an analysis, or why none can. */
export function useFragment(analysis: Analysis | null): string | InputError | null {
  return useMemo(() => {
    try {
      return analysis && encodeLink(analysis);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }, [analysis]);
}
