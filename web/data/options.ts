import * as v from 'valibot';
import { GAP_RULES, LAYOUTS, TIME_UNITS } from './time-units';

const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(0));
const finiteNumber = v.pipe(v.number(), v.finite());

/** How bytes become a table. What is absent is guessed. */
const tableOptionsSchema = v.strictObject({
  /** A label of the Encoding Standard, such as "utf-8", "windows-1252" or "gbk". */
  encoding: v.optional(v.string()),
  /** One character; " " stands for any run of blanks, and "" for a single column. */
  separator: v.optional(v.pipe(v.string(), v.maxLength(1))),
  /** Whether the table's first row names the columns. */
  header: v.optional(v.boolean()),
  /** Lines above the table. */
  skip: v.optional(wholeNumber),
  decimal: v.optional(v.picklist(['.', ','])),
  /** The name of a workbook's sheet, or of a table in a file that holds several. */
  sheet: v.optional(v.string()),
  /** In a zip of several files: the one that is the sheet of participants. */
  join: v.optional(v.string()),
  /** Those that are no data. */
  leaveOut: v.optional(v.array(v.string())),
  /** Files need not have the same columns. A cell that one lacks is missing. */
  fillColumns: v.optional(v.boolean()),
});

/** Names the options that hold a guess of an earlier reading. They stay in force, and are still shown as guesses. */
const guessed = v.optional(v.array(v.string()));

export const savedTableSchema = v.strictObject({ ...tableOptionsSchema.entries, guessed });

const madeCovariateSchema = v.variant('kind', [
  v.strictObject({ kind: v.literal('lag'), column: v.string(), steps: v.pipe(wholeNumber, v.minValue(1)) }),
  v.strictObject({ kind: v.literal('log'), column: v.string() }),
  v.strictObject({ kind: v.literal('trend') }),
  /** The time steps since the series' previous observed row. */
  v.strictObject({ kind: v.literal('elapsed') }),
  /** A sine and a cosine; the period is in time steps. */
  v.strictObject({ kind: v.literal('season'), period: v.pipe(finiteNumber, v.minValue(2)) }),
]);

const conditionSchema = v.strictObject({
  column: v.string(),
  values: v.array(v.string()),
  /** Where present, rows whose cell is missing are kept too. It lists any further codes for missing. */
  missing: v.optional(v.array(v.string())),
});

const renamingsSchema = v.array(v.strictObject({ from: v.string(), to: v.string() }));

const rangeSchema = v.strictObject({ column: v.string(), from: v.optional(v.string()), to: v.optional(v.string()) });

/** How a table becomes series. What is absent is guessed. A column goes by its name, or else its position from 1. */
const seriesOptionsSchema = v.strictObject({
  /** `long` has a row per observation. Other tables have one series in each row, column or cell. */
  layout: v.optional(v.picklist(LAYOUTS)),
  /** What stands between the values of a series in one cell; "" where each character is a value. */
  cellSeparator: v.optional(v.string()),
  /** The columns of a wide table that hold observations. */
  wideColumns: v.optional(v.array(v.string())),
  /** Where each row is a series: a number or a date for each column of the response. Absent: as their names say. */
  wideTimes: v.optional(v.array(v.string())),
  /** A column; or, where each row is a series, the item that a run of columns repeats. */
  response: v.optional(v.string()),
  /** Rising points that cut a numeric response into classes. A class holds its upper end. */
  cuts: v.optional(v.array(finiteNumber)),
  /** New labels for values or classes of the response. Values that get the same label are merged. */
  rename: v.optional(renamingsSchema),
  /** Labels after renaming, lowest to highest. It lists every value; one that never occurs is an unseen level. */
  levels: v.optional(v.array(v.string())),
  /** Further codes for a missing value, in any column but time and series. */
  missing: v.optional(v.array(v.string())),
  /** A number such as −999, far from the others in a covariate, is a true value. */
  keepCodes: v.optional(v.boolean()),
  /** Values or classes that are missing in the response alone. */
  missingLevels: v.optional(v.array(v.string())),
  /** The level that a blank response stands for. `null`: it is missing. */
  blankLevel: v.optional(v.nullable(v.string())),
  /** `null`: rows are consecutive, in the file's order. */
  time: v.optional(v.nullable(v.string())),
  /** The labels of the time column, or else of the beeps, from first to last. */
  visits: v.optional(v.array(v.string())),
  /** The higher a time's number, the earlier it is. Without a time, the last row is the earliest. */
  countsBack: v.optional(v.boolean()),
  /** A second column with the time of day, where `time` holds the date alone. */
  clock: v.optional(v.nullable(v.string())),
  /** Where `time` holds years: the columns of month, day, hour and minute; or of the quarter, week or day of the year. */
  timeParts: v.optional(v.array(v.string())),
  dateOrder: v.optional(v.picklist(['dmy', 'mdy', 'ymd'])),
  /** `ignore` sorts by time, then treats rows as consecutive. Absent: `bridge` where `keep` would lose over a third of the pairs. */
  gaps: v.optional(v.picklist(GAP_RULES)),
  /** Numbers a diary's prompts within each day of `time`. The night after the last is a gap. */
  beep: v.optional(v.nullable(v.string())),
  /** Such as "30s" or "1month", or a plain number. Absent: it follows from the times. */
  step: v.optional(v.string()),
  /** Each row is a stay from `time` on, whose length or whose end is in this column. */
  stayLength: v.optional(v.nullable(v.string())),
  stayEnd: v.optional(v.nullable(v.string())),
  /** Of lengths that are bare numbers. Absent: as the column's name says, or else seconds. */
  stayUnit: v.optional(v.picklist(TIME_UNITS)),
  /** Each row holds until its series' next. */
  carryForward: v.optional(v.boolean()),
  /** The time at which carried values end, or "own" for each series' last row. Absent: the file's last time. */
  until: v.optional(v.string()),
  /** A carried series ends with the step in which it first has one of these responses. */
  stopAt: v.optional(v.array(v.string())),
  /** Whether the earlier or the later of two different values at one time is kept. Absent: the user is asked. */
  repeats: v.optional(v.picklist(['first', 'last'])),
  /** Rows with these responses are no time points at all. */
  drop: v.optional(v.array(v.string())),
  /** Only the rows that have one of the values, in each of the columns, are kept. */
  where: v.optional(v.array(conditionSchema)),
  /** Only the rows whose date or number lies within each range, its ends included, are kept. */
  ranges: v.optional(v.array(rangeSchema)),
  /** `null`: one series. */
  series: v.optional(v.nullable(v.string())),
  /** New names for cells of `series`, which are matched exactly. */
  renameSeries: v.optional(renamingsSchema),
  /** Further columns that name a series together with `series`, as a centre does with a patient's number. */
  seriesWith: v.optional(v.array(v.string())),
  /** Further columns that divide each series, as nights do a subject's. They stop lags, and need `series`. */
  seriesParts: v.optional(v.array(v.string())),
  /** Columns to use as categories although they hold numbers. */
  categorical: v.optional(v.array(v.string())),
  made: v.optional(v.array(madeCovariateSchema)),
  /** The data have replaced others, which had these columns. What the analysis needs and they lack is asked. */
  replaced: v.optional(v.strictObject({ columns: v.array(v.string()), inUse: v.array(v.string()) })),
  /** Columns of such data, and the names that they had before. */
  renameColumn: v.optional(renamingsSchema),
  /** Columns that have gone or come, and that the analysis goes on without. */
  without: v.optional(v.array(v.string())),
  /** As in documents up to this version: no question holds back a result, and `repeats` goes by the order of the rows. */
  readAsVersion: v.optional(v.literal(2)),
});

export const savedSeriesSchema = v.strictObject({
  ...seriesOptionsSchema.entries,
  guessed,
  /** What is absent is guessed as it was when documents of this version, which left their guesses out, were saved. */
  guessAsVersion: v.optional(v.literal(1)),
});

export type SavedTable = v.InferOutput<typeof savedTableSchema>;
export type SavedSeries = v.InferOutput<typeof savedSeriesSchema>;
export type TableOptions = v.InferOutput<typeof tableOptionsSchema>;
export type SeriesOptions = v.InferOutput<typeof seriesOptionsSchema>;
export type MadeCovariate = v.InferOutput<typeof madeCovariateSchema>;
