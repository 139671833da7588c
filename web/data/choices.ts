// The choices that a reading was made with, as a saved analysis records them: a better guess must not change a result.
import type { DataSummary, Notice, SavedSeries, SavedTable, SeriesOptions } from './types';

interface Choices {
  table: SavedTable;
  series: SavedSeries;
}

/** The options that each name one column, beside the response. */
export const ROLES = ['time', 'clock', 'beep', 'stayLength', 'stayEnd', 'series'] as const;

/** Documents of earlier versions took such codes as -999 for numbers. */
export const keepsCodes = ({ keepCodes, readAsVersion }: SeriesOptions): boolean => keepCodes ?? !!readAsVersion;

export const isOfLevels = ({ about }: Notice): boolean => ['levels', 'missingLevels', 'blankLevel'].includes(about);

/** Each option that a guess could fill, where it has found nothing. */
export const NOTHING_FOUND: SeriesOptions = {
  time: null,
  clock: null,
  timeParts: [],
  beep: null,
  stayLength: null,
  stayEnd: null,
  drop: [],
  series: null,
  seriesParts: [],
  missingLevels: [],
};

/** The user's own options. */
export function withoutGuesses<Options extends { guessed?: string[] }>({
  guessed = [],
  ...options
}: Options): Omit<Options, 'guessed'> {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !guessed.includes(key))) as typeof options;
}

export function choicesInForce({ table, options, guessed, problem }: DataSummary): Choices {
  const made = Object.entries(options).filter(([, value]) => value !== undefined);
  // After a problem, some guesses are still to be made.
  const unused = Object.entries(problem ? {} : NOTHING_FOUND).filter(([key]) => !made.some(([other]) => other === key));
  return {
    table: { ...table.options, guessed: table.guessed },
    series: { ...Object.fromEntries([...made, ...unused]), guessed: [...guessed, ...unused.map(([key]) => key)] },
  };
}
