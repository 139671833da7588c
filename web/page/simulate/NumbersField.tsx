import type { JSX } from 'preact';
import { formatNumber } from '../../analysis/format';
import { TextField, type FieldProps } from '../ui';

interface NumbersProps extends FieldProps {
  values: readonly number[];
  /** Says what is wrong with a list, which is then kept in the field and not reported. */
  validate?: (values: number[]) => string | null;
  onChange: (values: number[]) => void;
}

const itemsOf = (text: string): string[] => text.split(/[,;\s]+/).filter(Boolean);
const numberOf = (item: string): number => Number(item.replaceAll('−', '-'));

export const listOf = (values: readonly number[]): string =>
  values.map((n) => formatNumber(Number(n.toFixed(4)), 'plain')).join(', ');

export function scoresProblem(scores: number[], count: number): string | null {
  const rises = scores.every((score, k) => k === 0 || score >= scores[k - 1]);
  const isValid = scores.length === count && scores[0] === 0 && scores.at(-1) === 1 && rises;
  return isValid ? null : `Give ${count} scores that run from 0 to 1 and never fall.`;
}

/** A short list of numbers, typed with commas between them. */
export function NumbersField({ values, validate, onChange, ...field }: NumbersProps): JSX.Element {
  function problemOf(text: string): string | null {
    const items = itemsOf(text);
    // Beside looser separators, or before a zero-led group, a tight comma is one of thousands or of decimals.
    const tight = (/[\s;]/.test(text.trim()) ? /[\d.]+,\d+/ : /\d+,0\d+/).exec(text)?.[0];
    if (tight)
      return `“${tight}” could be one number or two. Write 1000 and 0.5, with a comma and a space between numbers.`;
    const stray = items.find((item) => !Number.isFinite(numberOf(item)));
    if (stray) return `“${stray}” is not a number. Write numbers such as 0.5, with commas between them.`;
    return items.length === 0 ? 'Give at least one number.' : (validate?.(items.map(numberOf)) ?? null);
  }
  return (
    <TextField
      {...field}
      value={listOf(values)}
      validate={problemOf}
      onChange={(text) => onChange(itemsOf(text).map(numberOf))}
    />
  );
}
