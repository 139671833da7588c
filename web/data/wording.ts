/** A user's text inside a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}

export function quoteList(texts: readonly string[], most = 8): string {
  const shown = texts.slice(0, most).map(quote).join(', ');
  return texts.length > most ? `${shown} and ${texts.length - most} more` : shown;
}

/** Such as `"Baseline" = 0, "Week 2" = 2`. Of a long list, the first few and the last. */
export function pairList(names: readonly string[], values: readonly (string | number)[]): string {
  const pairs = names.map((name, i) => `${quote(name)} = ${values[i]}`);
  return (pairs.length > 12 ? [...pairs.slice(0, 8), '…', pairs.at(-1)] : pairs).join(', ');
}

/** Such as "1 row" or "1,204 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** It ends an error that the page has buttons for. */
export const KEEP_ONE_ROW = 'Remove the wrong row, or keep the first or the last of repeated rows.';

export const DATE_ORDER_NAMES = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' } as const;

/** It ends the error about an unlisted level, for which new data get a question. */
export const LACKS_LEVEL = ', which the list of levels lacks. Add each to the levels, or name it as a missing value.';
