// What copying and saving again wrap around a table.

/** A vector as R prints it: "[1] 2 3 3", over as many lines as it takes. */
function printedVector(text: string): string | null {
  if (!/^\s*\[1\] /.test(text)) return null;
  const values = text.replace(/^ *\[\d+\] |^(?:\d+ )?Levels: .*$/gm, '').match(/"[^"\n]*"|\S+/g) ?? [];
  return values.join('\n');
}

/** A spreadsheet that opened a CSV file as one column saves each line in quotes. Labels, unlike rows, recur. */
function quotedRows(text: string): string | null {
  const lines = text.slice(0, 100_000).split('\n', 51).slice(0, -1);
  const isQuotedRow = (line: string): boolean => /^"(?:[^"]|"")*"$/.test(line) && /[,;\t]/.test(line);
  if (lines.length < 3 || !lines.every(isQuotedRow) || new Set(lines).size < 0.8 * lines.length) return null;
  if (!/\p{L}/u.test(lines[0])) return null;
  return text.replace(/^"(.*)"$/gm, (_, row: string) => row.replaceAll('""', '"'));
}

const withoutFence = (text: string): string | null => (text.startsWith('```') ? text.replace(/^```.*$/gm, '#') : null);

/** `text` has \n line ends. */
export function unwrapped(text: string): string {
  return printedVector(text) ?? quotedRows(text) ?? withoutFence(text) ?? text;
}
