// Parsers for the values of options. Commander puts the option's name and the value before their messages.
import { InvalidArgumentError } from 'commander';
import Papa from 'papaparse';
import { InputError } from '../../wasm/errors';
import { listed, quoted } from '../../web/analysis/format';
import { publicName } from '../../web/analysis/model-options';

type Parser<T> = (text: string) => T;

function itemsOf(text: string, delimiter: string): string[] | null {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter });
  return errors.length > 0 || data.length > 1 ? null : (data[0] ?? []).map((item) => item.trim());
}

/** One CSV row. */
export function list(text: string): string[] {
  const items = itemsOf(text, ',');
  if (items) return items;
  throw new InvalidArgumentError('Give one CSV row, with double quotes around an item that holds a comma.');
}

/** a:b */
export function interaction(text: string): string[] {
  const names = itemsOf(text, ':');
  if (names?.length === 2 && !names.includes('')) return names;
  throw new InvalidArgumentError('Name two predictors, as a:b, with double quotes around a name that holds a colon.');
}

function toNumber(text: string): number {
  const plain = text.trim().replaceAll('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export function real(text: string): number {
  const value = toNumber(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`${quoted(text)} is no number. Write it as 0.5 or -3.`);
  return value;
}

export function wholeFrom(least: number, most = Number.MAX_SAFE_INTEGER): Parser<number> {
  return (text) => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const upTo = most < Number.MAX_SAFE_INTEGER || value > most ? ` to ${most}` : '';
    throw new InvalidArgumentError(`Give a whole number from ${least}${upTo}.`);
  };
}

export const whole = wholeFrom(0);
export const positive = wholeFrom(1);

export function listOf<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => list(text).map(parse);
}

export const reals = listOf(real);

export function pairOf<T>(parse: Parser<T>): Parser<[T, T]> {
  return (text) => {
    const items = list(text);
    if (items.length !== 2) throw new InvalidArgumentError('Give exactly two items, as a,b.');
    return [parse(items[0]!), parse(items[1]!)];
  };
}

/** NAME=VALUE. A name that holds "=" goes in double quotes. */
export function assignment<T>(parse: Parser<T>): Parser<[string, T]> {
  return (text) => {
    const [, inQuotes, bare, value] = /^(?:"((?:[^"]|"")*)"|([^=]+))=(.*)$/s.exec(text) ?? [];
    if (value === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return [(inQuotes?.replaceAll('""', '"') ?? bare ?? '').trim(), parse(value.trim())];
  };
}

/** For an option that may be given several times. */
export function repeated<T>(parse: Parser<T>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** For a list that may also be given in parts. */
export function growingList(text: string, earlier?: string[] | false): string[] {
  return [...(earlier || []), ...list(text)];
}

/** A covariate's value: a category as it stands, else a number. */
export function covariateValue(text: string, isCategory: boolean, flag: string): number | string {
  const value = isCategory ? text : toNumber(text);
  if (isCategory || Number.isFinite(value)) return value;
  throw new InputError(`${flag} has ${quoted(text)} for a covariate that holds numbers. Give a number, such as 0.5.`);
}

/** Labels match whatever their case, as they do in a file. */
export function rankOf(label: string, levels: readonly string[], flag: string): number {
  const exact = levels.indexOf(label);
  const position = exact >= 0 ? exact : levels.findIndex((level) => level.toLowerCase() === label.toLowerCase());
  if (position >= 0) return position + 1;
  throw new InputError(
    `${flag} names ${quoted(label)}, which is no level. The levels are ${listed(levels.map(quoted))}.`,
  );
}

/** "dateOrder" becomes "--date-order". */
export function flagName(key: string): string {
  return `--${publicName(key)}`;
}

/** Leaves out what was not given, so that defaults apply. */
export function given<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}
