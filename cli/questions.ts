// A question about a file, with the arguments that give each answer.
import Papa from 'papaparse';
import { InputError } from '../wasm/errors';
import type { Fix, Question, SeriesOptions } from '../web/data';
import { flagName } from './options/values';
import { printJson } from './output/print';

const asRow = (items: string[]): string => Papa.unparse([items]);
const asName = (name: string): string => (/[="]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);
const forShell = (word: string): string =>
  /^[\p{L}\d_.,:=+/@%-]+$/u.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** Lists that grow with each flag need only what `given` lacks. */
function argumentsOf({ change, table }: Fix, given: SeriesOptions): string[] {
  const { where = [], ...others } = change;
  const conditions = where
    .slice(given.where?.length)
    .flatMap(({ column, values }) => ['--where', `${asName(column)}=${asRow(values)}`]);
  const flags = Object.entries({ ...others, ...table }).flatMap(([key, value]) => {
    const own: unknown = given[key as keyof SeriesOptions];
    if (value === undefined || value === own) return [];
    if (value === true) return [flagName(key)];
    if (value === false || value === null) return [flagName(key).replace('--', '--no-')];
    return [
      flagName(key),
      Array.isArray(value)
        ? asRow((value as string[]).slice(Array.isArray(own) && key !== 'timeParts' ? own.length : 0))
        : String(value),
    ];
  });
  return [...conditions, ...flags];
}

/** Prints the questions where JSON is asked for, and returns the error that words them. */
export function askedOf(file: string, questions: Question[], given: SeriesOptions, { json = false }): InputError {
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
