// A question about a file, with the arguments that give each answer.
import Papa from 'papaparse';
import { InputError } from '../wasm/errors';
import type { Fix, Problem, Question, SeriesOptions, TableOptions } from '../web/data';
import { flagName } from './options/values';
import { printJson } from './output/print';

type Given = SeriesOptions & TableOptions;

/** Their flags state the whole list. */
export const WHOLE_LISTS = ['levels', 'visits', 'timeParts', 'wideTimes', 'cuts'];

const asRow = (items: string[]): string => Papa.unparse([items]);
const asName = (name: string): string => (/[="]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);
const forShell = (word: string): string =>
  /^[\p{L}\d_.,:=+/@%-]+$/u.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** The reader's words are for the page too, so they name no flag. */
export function seeFlags(about: Problem['about']): string {
  if (about === 'ranges') return '(See --range.)';
  return `(See ${about === 'made' ? '--lag-of, --log-of, --trend, --season and --elapsed' : flagName(about)}.)`;
}

/** Lists that grow with each flag need only what `given` lacks. */
function argumentsOf({ change, table }: Fix, given: Given): string[] {
  const { where = [], renameColumn, renameSeries, ...others } = change;
  const conditions = where
    .slice(given.where?.length)
    .flatMap(({ column, values, missing }) => [
      '--where',
      `${asName(column)}=${asRow(missing ? [...values, ''] : values)}`,
    ]);
  const renames = Object.entries({ renameColumn, renameSeries }).flatMap(([key, pairs = []]) =>
    pairs
      .slice(given[key as 'renameColumn']?.length)
      .flatMap(({ from, to }) => [flagName(key), `${asName(from)}=${to}`]),
  );
  const flags = Object.entries({ ...others, ...table }).flatMap(([key, value]) => {
    const own: unknown = given[key as keyof Given];
    if (value === undefined || value === own) return [];
    if (value === true) return [flagName(key)];
    if (value === false || value === null) return [flagName(key).replace('--', '--no-')];
    return [
      flagName(key),
      Array.isArray(value)
        ? asRow((value as string[]).slice(Array.isArray(own) && !WHOLE_LISTS.includes(key) ? own.length : 0))
        : String(value),
    ];
  });
  return [...conditions, ...renames, ...flags];
}

/** Prints the questions where JSON is asked for, and returns the error that words them. */
export function askedOf(file: string, questions: Question[], given: Given, { json = false }): InputError {
  const asked = questions.map(({ code, text, answers }) => ({
    code,
    text,
    answers: answers.map((answer) => ({ text: answer.label, args: argumentsOf(answer, given) })),
  }));
  if (json) printJson({ questions: asked });
  const lines = asked.flatMap(({ text, answers }, i) => [
    `${text} (See ${flagName(questions[i].about)}.)`,
    ...answers.flatMap((answer) => [`  ${answer.text}`, `      ${answer.args.map(forShell).join(' ')}`]),
  ]);
  return new InputError(`${file}: ${lines.join('\n')}`);
}
