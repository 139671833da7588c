import type { Covariate } from '../../wasm/types';
import type { DecimalMark } from './cells/numbers';
import type { SeriesOptions, TableOptions } from './options';
import type { TextList } from './lists';

export type { MadeCovariate, SavedSeries, SavedTable, SeriesOptions, TableOptions } from './options';

/** Row i holds `values.at(codes[i])`, trimmed. In a column of very many distinct cells, `values` may repeat. */
export interface Column {
  name: string;
  values: TextList;
  codes: Int32Array;
  /** What a statistics file says of it. `levels` are its value labels or factor levels, lowest first; some may be unseen. */
  declared?: { levels?: string[] };
  /** The file says that its numbers count time points, so they are no dates in disguise. */
  isCount?: boolean;
  /** Codes beyond its scale that the file labels as blank. */
  blankCodes?: string[];
  /** Where it is not that of the table's options, as in a column from another file. */
  decimal?: DecimalMark;
  /** For a column of the sheet of participants: the place of the first row there that holds a cell. */
  sheetRowOf?: (cell: string) => string;
}

export interface Fix {
  label: string;
  change: SeriesOptions;
  table?: TableOptions;
}

export interface Notice {
  /** Stable and in kebab case, for programs: the text may change. */
  code: string;
  /** The option that would change it. */
  about: keyof TableOptions | keyof SeriesOptions;
  /** A `warning` may well change the results; a `note` only tells what was done. */
  severity: 'note' | 'warning';
  text: string;
  /** A change of options that would answer it. */
  fix?: Fix;
  /** They make it a question: the readings that the data leave open, the likeliest first. */
  answers?: Fix[];
}

export type Question = Notice & { answers: Fix[] };

/** How a file was read. */
export interface TableReport {
  /** `xml` is a hypnogram. */
  format: 'text' | 'workbook' | 'spss' | 'stata' | 'sas' | 'r' | 'parquet' | 'edf' | 'xml';
  /** As given or guessed. Those that the format does not have are absent. */
  options: TableOptions;
  guessed: (keyof TableOptions)[];
  /** A workbook's sheets, or the tables of another file that can hold several. */
  sheets: string[];
  /** The first lines of a text file, as they stand. */
  firstLines: string[];
  /** Of several files: their names, what was added to their rows' numbers, and the column that tells them apart. */
  files?: { names: string[]; offsets: number[]; column: string };
  /** Rows under the header. */
  rows: number;
  /** Lines of the file that are no rows of the table. */
  skipped: { title: number; comment: number; empty: number; repeatedHeader: number };
  notices: Notice[];
  /** A row that does not fit. There is no series then, but the table can be shown, and its options changed. */
  problem: Problem | null;
}

/** The cells of a file. It never changes. */
export interface Table extends TableReport {
  columns: readonly Column[];
  /** Each row's number in the file, as a spreadsheet would show it. */
  rowNumbers: Int32Array;
  /** The sheet that `options.join` names. It is joined once the series are known. */
  participants?: Table;
}

interface ColumnSummary {
  name: string;
  kind: 'number' | 'date' | 'text' | 'empty';
  /** Distinct cells that are not missing, counted up to 1,000. */
  distinct: number;
  /** Those cells, where they are few enough to choose among. */
  values: string[];
}

export interface CovariateSummary {
  name: string;
  kind: 'number' | 'category';
  /** As the file declares them, else as a known scale, else in natural order. Empty for numbers. */
  categories: string[];
  made: boolean;
  /** The time column itself; or, where that holds dates, the days or hours since the first. */
  isTime?: true;
}

export interface LevelSummary {
  label: string;
  count: number;
  /** The file's values, or the classes of a cut, that it stands for. None for an unseen level. */
  sources: string[];
}

/** `read` + `added` is the sum of the others, down to `observed`. A wide table counts cells. */
export interface RowTally {
  read: number;
  /** The steps that stays or carried values fill, less their rows. Below 0 where rows are closer than the steps. */
  added: number;
  /** By `where`. */
  filtered: number;
  /** By `drop`. */
  dropped: number;
  withoutTime: number;
  withoutSeries: number;
  repeated: number;
  missingResponse: number;
  observed: number;
  /** Time points that have no row, and the gaps that they form. */
  absent: number;
  gaps: number;
}

/** Turns time steps into times: see `timeLabel`. */
export interface TimeAxis {
  /** For the axis of a chart. */
  title: string;
  /** `position` counts rows; `date` values are milliseconds from 1970 on the file's own clock, read as UTC. */
  kind: 'position' | 'number' | 'date';
  /** The finest part of a date that labels show. */
  precision: 'month' | 'day' | 'minute' | 'second' | 'millisecond';
  /** Labels show the time of day alone. */
  clockOnly: boolean;
  /** One step, in the values' own unit or in calendar months. */
  step: { size: number; unit: 'value' | 'month' };
  /** Of plain numbers, where their cells or their column's name give it. */
  unit?: SeriesOptions['stayUnit'];
  /** In a diary, a day has a step for each beep from `first` on, and then one for the night. */
  beeps?: { first: number; count: number };
  /** Such as "1 day". */
  stepText: string;
  /** Steps with a known time, from which the later steps follow. Those of series s begin at `starts[s]`. */
  anchors: { starts: Int32Array; steps: Int32Array; values: Float64Array };
  /**
   * Where columns divide the series: each part's first step, its label, and how far its steps were moved on to follow
   * the part before. Those of series s begin at `starts[s]`.
   */
  parts?: { starts: Int32Array; steps: Int32Array; labels: string[]; shifts: Int32Array };
}

/** How far apart the observations lie, and what is done about it. */
export interface Spacing {
  /** As the engine is told. */
  rule: 'keep' | 'bridge' | 'auto';
  /** No step fits the times. */
  isIrregular: boolean;
  /** Over a third of the pairs of successive observations have a gap between them. */
  wouldBridge: boolean;
  /** The steps between the two of the median pair. */
  usualSteps: number;
}

/** Where series end and which way they move, as far as chance does not explain it. */
export interface Ends {
  /** Ranks that are never left. */
  absorbing: number[];
  /** Ranks whose labels mean death or default. */
  deaths: number[];
  moves?: 'up' | 'down';
  /** The position of the first series that has reached no absorbing level, or −1. */
  firstOpen: number;
}

/** Why there is no series, and the option that would mend it. */
export interface Problem {
  about: Notice['about'];
  message: string;
  /** Changes of options, each of which would answer it. */
  fixes?: Fix[];
}

/** All that the page shows of the data. It can be cloned, and is filled as far as reading got. */
export interface DataSummary {
  table: TableReport;
  columns: ColumnSummary[];
  /** The first rows. */
  preview: { row: number; cells: string[] }[];
  /** As given or guessed. Reading with these gives the same series. */
  options: SeriesOptions;
  guessed: (keyof SeriesOptions)[];
  /** Lowest to highest. */
  levels: LevelSummary[];
  /**
   * Where the order comes from. `numbered` goes by numbers in the labels, `tracked` by a numeric column beside them and
   * `steps` by the moves between them. `steps` and `natural` are only guesses.
   */
  order: 'given' | 'declared' | 'numeric' | 'scale' | 'numbered' | 'tracked' | 'steps' | 'natural';
  /** The column of a `tracked` order. */
  orderColumn: string | null;
  /** Where each row is a series: what the runs of columns measure, if there are several. */
  items: string[];
  /** In such a table: the time that each column of the response became. */
  columnTimes: { column: string; time: string }[];
  /** Values of the response that the options, not the defaults, made missing. */
  missingValues: { label: string; count: number }[];
  /** The least, the quartiles and the greatest of a numeric response, to choose cuts by. */
  quartiles: number[] | null;
  /** As the engine knows them; empty without a series column. */
  seriesNames: string[];
  covariates: CovariateSummary[];
  axis: TimeAxis | null;
  /** Where the data state it: the length of a step, in milliseconds or months. */
  stepLength?: TimeAxis['step'] | null;
  spacing: Spacing;
  ends: Ends;
  tally: RowTally | null;
  /** The table's notices come first. */
  notices: Notice[];
  /** To be answered before any result is shown. An answer may lead to a further one. */
  questions: Question[];
  problem: Problem | null;
}

/** Rows by series and then by time. */
export interface Arrangement {
  /** Positions in the table; −1 for a row that the table does not have. */
  rows: Int32Array;
  /** Whole time steps, from 1. */
  steps: Int32Array;
  /** Series s has the rows from `starts[s]` up to `starts[s + 1]`. */
  starts: Int32Array;
  /** 1 for a row that begins a part or a diary's day. The gap before it is never bridged. */
  restarts?: Uint8Array;
}

/** As `Arrangement`, before times have become steps. A row that fills several steps has an entry for each. */
export interface Timeline extends Pick<Arrangement, 'rows' | 'starts'> {
  values: Float64Array;
}

/** The rows that were kept. */
export interface Dataset extends Arrangement {
  summary: DataSummary;
  levels: string[];
  /** Ranks from 1; 0 is missing. */
  ranks: Uint8Array;
  /** For each of the table's rows, its number in the file. */
  rowNumbers: Int32Array;
  /** Where columns divide the series: the same rows with each part as a series, named such as "A / 2". */
  inParts?: Dataset;
  /** Parsed on first use; throws `InputError` for an unknown name or a stray cell. */
  covariate(name: string, arrangement: Arrangement): Covariate;
  /** How many steps before its time a covariate's value is known: see `SeriesData`. */
  knownAhead(name: string): number;
}

/** `dataset` is `null` exactly when the summary has a problem. */
export interface Reading {
  summary: DataSummary;
  dataset: Dataset | null;
  /** The series that open questions hold back. */
  provisional?: Dataset | null;
}

/**
 * `freely`, as on the page and with `--guess`, guesses every absent option. `cautiously`, as on the command
 * line, uses time, series and wide layouts only when named, and takes a response only where no other column could be it.
 */
export type Guessing = 'freely' | 'cautiously';

/** One series, for a plot. */
export interface Track {
  /** Its position in `seriesNames`, for `timeLabel`. */
  series: number;
  /** For one part of a series, which has an axis of its own that `series` goes by. */
  part?: { name: string; axis: TimeAxis };
  steps: Int32Array;
  /** Ranks from 1; 0 is missing. */
  ranks: Uint8Array;
}

/** A column with one value per series. */
export interface Trait {
  name: string;
  /** Empty for numbers. */
  categories: string[];
  /** Numbers, or positions from 1 in `categories`; NaN is missing. */
  values: Float64Array;
}

/** All series, for a plot. */
export interface Overview extends Pick<Dataset, 'starts' | 'steps' | 'ranks'> {
  traits: Trait[];
}
