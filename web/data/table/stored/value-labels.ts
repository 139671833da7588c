// Codes → the labels that a file gives them, in the order of the codes.
import { InputError } from '../../../../wasm/errors';
import { isMissing, labelKey, naturalOrder, spread } from '../../cells/labels';
import type { Column } from '../../types';
import { TextList } from '../../lists';

/** Every variable may share one long list of labels, which makes much work out of few bytes. */
const MOST_LABELS = 2_000_000;

export function checkLabelCount(count: number): void {
  if (count <= MOST_LABELS) return;
  throw new InputError(
    `The file has more than ${MOST_LABELS / 1e6} million value labels, which is the limit. Save only the columns that you need.`,
  );
}

/** A missing value's cell is empty, and its label is no level. */
export function labelsByCell(pairs: [cell: string, label: string][]): Map<string, string> {
  return new Map(pairs.filter(([cell]) => cell !== ''));
}

function inOrder(codes: string[]): string[] {
  const areNumbers = codes.every((code) => !Number.isNaN(Number(code)));
  return codes.sort(areNumbers ? (a, b) => Number(a) - Number(b) : naturalOrder);
}

/** A label such as "." or " " marks no answer at an end of the codes. Between others, it is a point of the scale. */
export function blankCodesOf({ values }: Column, labels: Map<string, string>): string[] {
  const isBlank = (code: string): boolean => isMissing(labels.get(code)?.trim() ?? code);
  const codes = inOrder([...new Set([...labels.keys(), ...spread(values, 200).filter(Boolean)])]);
  const blanks = codes.filter(isBlank);
  return blanks.length === 1 && [codes[0], codes.at(-1)].includes(blanks[0]) ? blanks : [];
}

/** Two codes with one label stay two values. */
function distinctNames(codes: string[], labels: Map<string, string>): Map<string, string> {
  const names = codes.map((code) => labels.get(code) ?? code);
  const keys = names.map((name) => labelKey(name));
  const uses = new Map<string, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  const isShared = (i: number): boolean => uses.get(keys[i])! > 1 && labels.has(codes[i]) && !isMissing(names[i]);
  return new Map(codes.map((code, i) => [code, isShared(i) ? `${names[i]} (${code})` : names[i]]));
}

/** `null` where most values have no label, as in an age with one for 999, or a scale with labels at its ends alone. */
export function withLabels(column: Column, labels: Map<string, string>): Column | null {
  if (column.values.length > 2 * labels.size + 1) return null;
  const cells = Array.from({ length: column.values.length }, (_, i) => column.values.at(i));
  const unlabelled = cells.filter((cell) => cell !== '' && !labels.has(cell));
  if (unlabelled.length >= cells.filter((cell) => labels.has(cell)).length) return null;
  const names = distinctNames(inOrder([...labels.keys(), ...unlabelled]), labels);
  return {
    ...column,
    values: TextList.of(cells.map((cell) => names.get(cell) ?? cell)),
    declared: { levels: [...names.values()].filter((name) => !isMissing(name)) },
  };
}
