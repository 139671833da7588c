import { isStamp } from './dates';
import { isMissing } from './labels';
import { isNumber } from './numbers';

export type CellKind = 'empty' | 'number' | 'date' | 'text';

export function cellKind(cell: string): CellKind {
  if (isMissing(cell)) return 'empty';
  if (isNumber(cell)) return 'number';
  return isStamp(cell) ? 'date' : 'text';
}
