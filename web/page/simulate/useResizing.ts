import { useRef } from 'preact/hooks';
import type { Parameters } from '../../../wasm/types';
import { isSame, type ParameterEditor } from './editor';

type Resize = (parameters: Parameters, count: number) => Parameters;

/**
 * Gives the handler of a field that sets a count, such as that of the levels. Shrinking a model loses values, so a run
 * of changes to one count all start from the same model: typing 23 does not pass through 2.
 */
export function useResizing({ parameters, change }: ParameterEditor): (resize: Resize) => (count: number) => void {
  const run = useRef<{ resize: Resize; from: Parameters; to: Parameters }>(null);
  return (resize) => (count) => {
    const last = run.current;
    const from = last?.resize === resize && isSame(last.to, parameters) ? last.from : parameters;
    run.current = { resize, from, to: resize(from, count) };
    change(run.current.to);
  };
}
