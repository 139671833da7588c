// Since 3.5, R can store a recipe for a vector (ALTREP): 1:n, numbers yet to become text, or a wrapped vector.
import { InputError } from '../../../../wasm/errors';
import { LIMITS } from '../../limits';
import { numberText } from '../cell-text';
import { OTHER, type RValue } from './r-value';

/** A sequence takes a few bytes whatever its length, so the size of the file sets no limit. */
function checkUnfolded(values: number): void {
  if (values <= LIMITS.sheetCells) return;
  throw new InputError(
    `The table unfolds to more than ${LIMITS.sheetCells / 1e6} million cells, which is the limit. Save only the columns and rows that you need.`,
  );
}

/** Makes the vectors of one file from each recipe's name and state. */
export function recipeReader(): (name: string, state: RValue) => RValue {
  let unfolded = 0;

  function sequence(length: number, start: number, step: number): RValue {
    if (!Number.isInteger(length) || length < 0) return OTHER;
    // One that is never used, as elsewhere in a workspace, costs nothing.
    let isCounted = false;
    const at = (position: number): number => {
      if (!isCounted) checkUnfolded((unfolded += length));
      isCounted = true;
      return start + position * step;
    };
    return { kind: 'number', length, at };
  }

  return (name, state) => {
    if (/^compact_(?:int|real)seq$/.test(name) && state.kind === 'number' && state.length === 3) {
      return sequence(state.at(0), state.at(1), state.at(2));
    }
    const source = ('items' in state ? state.items[0] : state) ?? OTHER;
    if (name === 'deferred_string' && source.kind === 'number') {
      return { kind: 'text', length: source.length, at: (i) => numberText(source.at(i)) };
    }
    return /^(?:wrap_|arrow::)/.test(name) ? source : OTHER;
  };
}
