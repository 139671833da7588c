import { expect } from 'vitest';
import {
  readSeries,
  readTable,
  timeLabel,
  toSeriesData,
  type Guessing,
  type RowTally,
  type SeriesOptions,
  type TableOptions,
} from '../../../web/data';
import { cellAt } from '../../../web/data/table/column';
import { lines, range } from '../../fixtures/draws';

export * from '../../fixtures/draws';

type Input = string | Uint8Array;

const bytesOf = (input: Input) => (typeof input === 'string' ? new TextEncoder().encode(input) : input);

export const tableOf = (input: Input, options?: TableOptions) => readTable(bytesOf(input), options);

/** The names of the columns, then the rows. */
export async function cellsOf(input: Input, options?: TableOptions) {
  const { columns, rows } = await tableOf(input, options);
  const body = Array.from({ length: rows }, (_, row) => columns.map((column) => cellAt(column, row)));
  return [columns.map(({ name }) => name), ...body];
}

/** Reads as the page does, and shows the result in plain lists. */
export async function read(input: Input, options?: SeriesOptions, table?: TableOptions, guessing?: Guessing) {
  const { summary, dataset } = readSeries(await tableOf(input, table), options, guessing);
  const steps = [...(dataset?.steps ?? [])];
  return {
    ...summary,
    dataset: dataset!,
    labels: summary.levels.map(({ label }) => label),
    counts: summary.levels.map(({ count }) => count),
    y: [...(dataset?.ranks ?? [])].map((rank) => dataset!.levels[rank - 1] ?? null),
    steps,
    times: steps.map((step) => timeLabel(summary.axis!, step)),
    warnings: summary.notices.filter(({ severity }) => severity === 'warning'),
    codes: summary.notices.map(({ code }) => code),
    asked: summary.questions.map(({ code }) => code),
    answers: summary.questions[0]?.answers.map(({ change }) => change) ?? [],
    said: summary.notices.map(({ text }) => text).join('\n'),
    covariate(name: string) {
      const values = toSeriesData(dataset!, [name]).covariates![name];
      return 'levels' in values ? Array.from(values.codes, (code) => values.levels[code! - 1]) : Array.from(values);
    },
  };
}

/** Reads as the command line does without `--guess`. */
export const readNamed = (input: Input, options?: SeriesOptions) => read(input, options, {}, 'cautiously');

export function expectAccounted({ read: rows, added, absent: _absent, gaps: _gaps, ...fates }: RowTally) {
  expect(Object.values(fates).reduce((sum, count) => sum + count)).toBe(rows + added);
}

const PATTERN = ['low', 'low', 'high', 'medium', 'medium', 'low', 'high'];

export const levelAt = (row: number) => PATTERN[row % PATTERN.length];

/** A header, if any, and rows made from a level and the position from 0. */
export function file(header: string | null, count: number, row: (level: string, i: number) => string) {
  return lines(...(header === null ? [] : [header]), ...range(count, 0).map((i) => row(levelAt(i), i)));
}

/** A table of the given times, with levels beside them. */
export const timed = (times: (string | number)[], name = 'time') =>
  file(`${name}\ty`, times.length, (level, i) => `${times[i]}\t${level}`);

/** Text in a legacy encoding, by inverting the platform's decoder over all codes of one and two bytes. */
export function encodeAs(text: string, encoding: string) {
  const codes = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const enter = (...bytes: number[]) => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (!codes.has(character)) codes.set(character, bytes);
  };
  for (const byte of range(256, 0)) enter(byte);
  if ([...text].some((character) => !codes.has(character))) {
    for (const lead of range(126, 129)) for (const trail of range(191, 64)) enter(lead, trail);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character)!));
}
