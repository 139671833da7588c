import { InvalidArgumentError, Option, type Command } from 'commander';
import type { MadeCovariate, SeriesOptions, TableOptions } from '../../web/data';
import { GAP_RULES, LAYOUTS, TIME_UNITS } from '../../web/data/time-units';
import { assignment, given, growingList, list, positive, real, reals, repeated, whole } from './values';

/** Each has a flag with "--no-" for "there is none", which is `null` as an option. */
const DENIABLE = ['time', 'clock', 'beep', 'series', 'stayLength', 'blankLevel'] as const;
type Deniable = (typeof DENIABLE)[number];

export interface DataFlags
  extends
    TableOptions,
    Omit<SeriesOptions, 'rename' | 'renameColumn' | 'renameSeries' | 'made' | 'where' | 'ranges' | Deniable>,
    Partial<Record<Deniable, string | false>> {
  range?: [string, string[]][];
  guess?: boolean;
  where?: [string, string[]][];
  rename?: [string, string][];
  renameSeries?: [string, string][];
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

function range(text: string): string[] {
  const ends = text.split('..').map((end) => end.trim());
  if (ends.length !== 2) throw new InvalidArgumentError('Write it as COLUMN=FROM..TO. Either end may be left out.');
  return ends;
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
    .option('--join <file>', 'a sheet of participants, whose columns join by the names of the series')
    .option('--leave-out <a,b>', 'of several files, those that are no data', growingList)
    .option('--fill-columns', 'keep files whose columns differ: the lacking cells are missing')
    .option('--guess', 'take the page’s guesses for whatever is not named')
    .option('--levels <a,b,c>', 'the levels from lowest to highest, as one CSV row', list)
    .option('--time <column>', 'sort by this column and find gaps (default: rows are consecutive)')
    .option('--no-time', 'rows are consecutive, also with --guess')
    .option('--visits <a,b,c>', 'the labels in --time, or else in --beep, from first to last', list)
    .option('--counts-back', 'a higher time, or without one a later row or column, is earlier')
    .option('--no-counts-back', 'a higher time is later')
    .addOption(
      new Option('--gaps <rule>', 'default: bridge where keep would lose over a third of the pairs').choices(GAP_RULES),
    )
    .option('--clock <column>', 'the time of day, where --time holds the date alone')
    .option('--no-clock', 'no column adds a time of day')
    .option('--time-parts <a,b>', 'the columns of month, day, hour, …, where --time holds years', growingList)
    .option('--beep <column>', 'the number of a diary’s prompt within the day in --time')
    .option('--no-beep', 'the rows are no diary')
    .addOption(new Option('--date-order <order>', 'how to read 03/04/05').choices(['dmy', 'mdy', 'ymd']))
    .option('--series <column>', 'the column that says which series a row belongs to')
    .option('--no-series', 'all rows are one series')
    .option('--series-with <a,b>', 'further columns that name a series together with --series', growingList)
    .option('--series-parts <a,b>', 'further columns that divide each series: no lag crosses them', growingList)
    .option('--rename-series <old=new>', 'mend a name in --series (repeatable)', repeated(assignment(String)))
    .option('--missing <a,b>', 'further codes for a missing value', growingList)
    .option('--keep-codes', 'nines far from a covariate’s other numbers, such as -999, are true values')
    .option('--categorical <a,b>', 'columns of numbers to use as categories', growingList)
    .addOption(
      new Option('--layout <layout>', 'where a table has a series in each row, column or cell').choices(LAYOUTS),
    )
    .option('--wide-columns <a,b>', 'the columns of a wide table that hold observations', growingList)
    .option('--wide-times <a,b>', 'their times, as numbers or dates (default: as their names say)', list)
    .option(
      '--cell-separator <text>',
      'between the values of a series in one cell; also tab, space or none',
      (text) => SEPARATOR_NAMES.get(text) ?? text,
    )
    .optionsGroup(rows)
    .option(
      '--where <column=a,b>',
      'keep only these rows; an empty item is a blank cell (repeatable)',
      repeated(assignment(list)),
    )
    .option('--range <column=from..to>', 'keep only these dates or numbers (repeatable)', repeated(assignment(range)))
    .option('--drop <a,b>', 'rows with these responses are no time points, and leave no gap', growingList)
    .addOption(
      new Option('--repeats <which>', 'keep the earlier or the later of two values at one time').choices([
        'first',
        'last',
      ]),
    )
    .option('--step <length>', 'the time step: 30s, 5min, 1h, 1d, 1week, 1month, 1year or a number')
    .option('--stay-length <column>', 'each row is a stay of this length, from --time on')
    .option('--no-stay-length', 'each row is one step, however long it lasted')
    .option('--stay-end <column>', 'each row is a stay from --time up to this')
    .addOption(
      new Option('--stay-unit <unit>', 'of the lengths (default: as their name says, or seconds)').choices(TIME_UNITS),
    )
    .option('--carry-forward', 'each row holds until the next of its series')
    .option('--no-carry-forward', 'each row is one observation')
    .option('--until <time|own>', 'where carried series end (default: with the file; own: at their last rows)')
    .option('--stop-at <a,b>', 'a carried series ends where it first has one of these responses', growingList)
    .optionsGroup(levels)
    .option('--cuts <x,y>', 'cut a numeric response into classes, each holding its upper end', reals)
    .option('--rename <old=new>', 'relabel a value; one label merges values (repeatable)', repeated(assignment(String)))
    .option('--missing-levels <a,b>', 'values that are missing in the response alone', growingList)
    .option('--blank-level <label>', 'a blank response is this level, by default the lowest')
    .option('--no-blank-level', 'a blank response is missing')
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

export function tableOptionsOf(flags: DataFlags): TableOptions {
  const { encoding, separator, header, skip, decimal, sheet, leaveOut, fillColumns } = flags;
  return given({ encoding, separator, header, skip, decimal, sheet, leaveOut, fillColumns });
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
  const { layout, wideColumns, wideTimes, cellSeparator, response, cuts, levels, missing, missingLevels } = flags;
  const { timeParts, visits, countsBack, dateOrder, gaps, seriesWith, seriesParts, categorical } = flags;
  const { step, stayEnd, stayUnit, carryForward, until, stopAt, repeats, drop, keepCodes } = flags;
  const made = madeCovariates(flags);
  return given({
    ...{ layout, wideColumns, wideTimes, cellSeparator, response, cuts, levels, missing, missingLevels },
    ...{ timeParts, visits, countsBack, dateOrder, gaps, seriesWith, seriesParts, categorical },
    ...{ step, stayEnd, stayUnit, carryForward, until, stopAt, repeats, drop, keepCodes },
    ...Object.fromEntries(DENIABLE.map((key) => [key, flags[key] === false ? null : flags[key]])),
    ranges: flags.range?.map(([column, [from, to]]) => given({ column, from: from || undefined, to: to || undefined })),
    where: flags.where?.map(([column, items]) => ({
      column,
      values: items.filter(Boolean),
      ...((items.length === 0 || items.includes('')) && { missing: [] }),
    })),
    rename: flags.rename?.map(([from, to]) => ({ from, to })),
    renameSeries: flags.renameSeries?.map(([from, to]) => ({ from, to })),
    made: made.length > 0 ? made : undefined,
  });
}
