import { InvalidArgumentError, Option, type Command } from 'commander';
import type { MadeCovariate, SeriesOptions, TableOptions } from '../../web/data';
import { GAP_RULES, TIME_UNITS } from '../../web/data/time-units';
import { assignment, given, growingList, list, positive, real, reals, repeated, whole } from './values';

export interface DataFlags extends TableOptions, Omit<SeriesOptions, 'rename' | 'made' | 'where'> {
  guess?: boolean;
  where?: [string, string[]][];
  rename?: [string, string][];
  lagOf?: [string, number][];
  logOf?: string[];
  trend?: boolean;
  elapsed?: boolean;
  season?: number[];
}

const SEPARATOR_NAMES = new Map(Object.entries({ tab: '\t', '\\t': '\t', space: ' ', none: '' }));

function separator(text: string): string {
  const character = SEPARATOR_NAMES.get(text) ?? text;
  if (character.length > 1) throw new InvalidArgumentError('Give one character, or tab, space or none.');
  return character;
}

function period(text: string): number {
  if (real(text) < 2) throw new InvalidArgumentError('A period is 2 time steps or more.');
  return real(text);
}

export const DATA_GROUPS = [
  'Data:',
  'Rows and steps:',
  'Levels:',
  'Covariates to make (they join the model):',
  'File (default: guessed):',
];

export function addDataOptions(command: Command): Command {
  const [data = '', rows = '', levels = '', made = '', file = ''] = DATA_GROUPS;
  return command
    .optionsGroup(data)
    .option('--response <column>', 'the ordinal column, by name or else by position from 1')
    .option('--guess', 'take the page’s guesses for whatever is not named')
    .option('--levels <a,b,c>', 'the levels from lowest to highest, as one CSV row', list)
    .option('--time <column>', 'sort by this column and find gaps (default: rows are consecutive)')
    .addOption(
      new Option('--gaps <rule>', 'default: bridge where keep would lose over a third of the pairs').choices(GAP_RULES),
    )
    .option('--clock <column>', 'the time of day, where --time holds the date alone')
    .option('--time-parts <a,b>', 'the columns of month, day, hour, …, where --time holds years', growingList)
    .option('--beep <column>', 'the number of a diary’s prompt within the day in --time')
    .addOption(new Option('--date-order <order>', 'how to read 03/04/05').choices(['dmy', 'mdy', 'ymd']))
    .option('--series <column>', 'the column that says which series a row belongs to')
    .option('--series-parts <a,b>', 'further columns that divide each series: no lag crosses them', growingList)
    .option('--missing <a,b>', 'further codes for a missing value', growingList)
    .option('--categorical <a,b>', 'columns of numbers to use as categories', growingList)
    .addOption(
      new Option('--layout <layout>', 'for wide tables').choices(['long', 'series-in-rows', 'series-in-columns']),
    )
    .option('--wide-columns <a,b>', 'the columns of a wide table that hold observations', growingList)
    .optionsGroup(rows)
    .option('--where <column=a,b>', 'keep only these rows (repeatable)', repeated(assignment(list)))
    .option('--drop <a,b>', 'rows with these responses are no time points, and leave no gap', growingList)
    .addOption(new Option('--repeats <which>', 'which of two values at one time to keep').choices(['first', 'last']))
    .option('--step <length>', 'the time step: 30s, 5min, 1h, 1d, 1week, 1month, 1year or a number')
    .option('--stay-length <column>', 'each row is a stay of this length, from --time on')
    .option('--stay-end <column>', 'each row is a stay from --time up to this')
    .addOption(
      new Option('--stay-unit <unit>', 'of the lengths (default: as their name says, or seconds)').choices(TIME_UNITS),
    )
    .option('--carry-forward', 'each row holds until the next of its series')
    .option('--until <time|own>', 'where carried series end (default: with the file; own: at their last rows)')
    .option('--stop-at <a,b>', 'a carried series ends where it first has one of these responses', growingList)
    .optionsGroup(levels)
    .option('--cuts <x,y>', 'cut a numeric response into classes, each holding its upper end', reals)
    .option('--rename <old=new>', 'relabel a value; one label merges values (repeatable)', repeated(assignment(String)))
    .option('--missing-levels <a,b>', 'values that are missing in the response alone', growingList)
    .optionsGroup(made)
    .option('--lag-of <column=steps>', 'an earlier value of a column (repeatable)', repeated(assignment(positive)))
    .option('--log-of <a,b>', 'the logarithms of these columns', growingList)
    .option('--trend', 'a straight line in time')
    .option('--elapsed', 'the time steps since the series’ previous observed row')
    .option('--season <period>', 'a sine and a cosine with this period in steps (repeatable)', repeated(period))
    .optionsGroup(file)
    .option('--encoding <name>', 'such as utf-8, utf-16le, windows-1252 or gbk')
    .option('--separator <character>', 'one character, or tab, space or none', separator)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is data')
    .option('--skip <lines>', 'lines above the table', whole)
    .option('--sheet <name>', 'the sheet of a workbook, or the table of an R or EDF+ file');
}

export function tableOptionsOf({ encoding, separator, header, skip, decimal, sheet }: DataFlags): TableOptions {
  return given({ encoding, separator, header, skip, decimal, sheet });
}

function madeCovariates({ lagOf = [], logOf = [], trend, elapsed, season = [] }: DataFlags): MadeCovariate[] {
  return [
    ...lagOf.map(([column, steps]): MadeCovariate => ({ kind: 'lag', column, steps })),
    ...logOf.map((column): MadeCovariate => ({ kind: 'log', column })),
    ...(trend ? [{ kind: 'trend' } as const] : []),
    ...(elapsed ? [{ kind: 'elapsed' } as const] : []),
    ...season.map((period): MadeCovariate => ({ kind: 'season', period })),
  ];
}

export function seriesOptionsOf(flags: DataFlags): SeriesOptions {
  const { layout, wideColumns, response, cuts, levels, missing, missingLevels } = flags;
  const { time, clock, timeParts, dateOrder, gaps, series, seriesParts, categorical } = flags;
  const { beep, step, stayLength, stayEnd, stayUnit, carryForward, until, stopAt, repeats, drop } = flags;
  const made = madeCovariates(flags);
  return given({
    ...{ layout, wideColumns, response, cuts, levels, missing, missingLevels },
    ...{ time, clock, timeParts, dateOrder, gaps, series, seriesParts, categorical },
    ...{ beep, step, stayLength, stayEnd, stayUnit, carryForward, until, stopAt, repeats, drop },
    where: flags.where?.map(([column, values]) => ({ column, values })),
    rename: flags.rename?.map(([from, to]) => ({ from, to })),
    made: made.length > 0 ? made : undefined,
  });
}
