import { InputError } from '../../../wasm/errors';
import { quote, quoteList } from '../wording';

/**
 * By name or by position from 1. Without either, the first that is not much shorter than the longest, so that cover
 * sheets are passed over; a hidden one only where the others are empty. `lacks` opens the message for a wrong name.
 */
export function chooseSheet<Sheet extends { name: string; length: number; isHidden?: boolean }>(
  sheets: Sheet[],
  wanted: string | undefined,
  lacks: string,
): Sheet {
  if (wanted !== undefined) {
    const found = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
    if (found) return found;
    throw new InputError(`${lacks} ${quote(wanted)}. It has ${quoteList(sheets.map(({ name }) => name))}.`);
  }
  const shown = sheets.filter((sheet) => !sheet.isHidden && sheet.length > 0);
  const candidates = shown.length > 0 ? shown : sheets;
  const longest = candidates.reduce((most, { length }) => Math.max(most, length), 0);
  return candidates.find(({ length }) => length >= longest / 2)!;
}
