import { InputError } from '../../../wasm/errors';
import { withoutGuesses } from '../choices';
import { levelNotices, unseenLevelNotices } from '../levels/notices';
import { meansNoData } from '../levels/order';
import { type Levels, quartilesOf, readLevels } from '../levels/read-levels';
import { fromParts, withClock } from '../time/parts';
import { readTimes } from '../time/read-times';
import type { DataSummary, Dataset, Guessing, Notice, Reading, SavedSeries, SeriesOptions, Table } from '../types';
import { quote } from '../wording';
import { arrange, type ArrangeInput } from './arrange';
import { filledDown, findColumn, MOST_COUNTED, type Profile, profileOf } from './columns';
import { cellAt } from '../table/column';
import { covariateReader, listCovariates } from './covariates';
import { missingCodeNotices, suspectCodeNotices } from './missing-codes';
import { OptionError } from './problem';
import { enterGuess, findRoles, type Reader, type Roles } from './roles';
import { unusedColumnNotices } from './unused-columns';

const PREVIEW_ROWS = 12;

function blankSummary(table: Table, profiles: Profile[], { guessed = [], ...options }: SavedSeries): DataSummary {
  const { columns, rowNumbers, ...report } = table;
  return {
    table: report,
    columns: profiles.map(({ column, kind, labels }) => ({
      name: column.name,
      kind,
      distinct: Math.min(labels.length, MOST_COUNTED),
    })),
    preview: Array.from(rowNumbers.subarray(0, PREVIEW_ROWS), (row, i) => ({
      row,
      cells: columns.map((column) => cellAt(column, i).slice(0, 200)),
    })),
    options,
    guessed: (Object.keys(options) as (keyof SeriesOptions)[]).filter((key) => guessed.includes(key)),
    levels: [],
    order: 'given',
    missingValues: [],
    quartiles: null,
    seriesNames: [],
    covariates: [],
    axis: null,
    tally: null,
    notices: [...table.notices],
    problem: null,
  };
}

/** Beside a known scale, a word such as "unknown" is no level. The page, where it is easily undone, takes it so. */
function guessMissingLevels({ summary, guessing }: Reader, { proposed }: Levels): boolean {
  const stray = proposed?.strays.find(meansNoData);
  if (guessing !== 'freely' || summary.options.missingLevels || stray === undefined) return false;
  enterGuess(summary, 'missingLevels', [stray]);
  return true;
}

function missingLevelNotices({ options, guessed }: DataSummary): Notice[] {
  const stray = options.missingLevels?.[0];
  if (stray === undefined || !guessed.includes('missingLevels')) return [];
  const text = `${quote(stray)} does not belong to the scale of the other levels, and was taken as missing.`;
  const fix = { label: 'Keep it as a level', change: { missingLevels: [] } };
  return [{ code: 'no-value-label', about: 'missingLevels', severity: 'warning', text, fix }];
}

function enterLevels(reader: Reader, { table, response }: Roles): Levels {
  const { summary } = reader;
  const isNumeric = profileOf(table, response, summary.options.missing).kind === 'number';
  summary.quartiles = isNumeric ? quartilesOf(table, response, summary.options.missing) : null;
  const isKept = summary.guessed.includes('levels');
  let found = readLevels(table, response, summary.options, isKept);
  if (guessMissingLevels(reader, found)) found = readLevels(table, response, summary.options, isKept);

  summary.notices.push(...missingLevelNotices(summary));
  summary.levels = found.levels;
  summary.missingValues = found.missingValues;
  summary.order = found.proposed?.basis ?? 'given';
  if (found.problem) throw found.problem;
  if (found.proposed) summary.notices.push(...levelNotices(found.proposed, summary.options));
  if (found.proposed && reader.guessing === 'freely') summary.notices.push(...unseenLevelNotices(found.proposed));
  enterGuess(
    summary,
    'levels',
    found.levels.map(({ label }) => label),
  );
  return found;
}

function enterTime(summary: DataSummary, { table, time, clock, timeParts }: Roles): ArrangeInput['time'] {
  if (!time) return null;
  const dates =
    timeParts.length > 0 ? fromParts(table, time, timeParts) : readTimes(table, time, summary.options.dateOrder);
  if (dates.dateOrder) enterGuess(summary, 'dateOrder', dates.dateOrder);
  summary.notices.push(...dates.notices);
  summary.options.gaps ??= 'keep';
  const times = clock ? withClock(table, dates, clock) : dates;
  return {
    times,
    title: [time, ...timeParts].map(({ name }) => name).join(', '),
    consecutive: summary.options.gaps === 'ignore',
  };
}

function build(reader: Reader): Dataset {
  const { summary } = reader;
  const given = withoutGuesses({ ...summary.options, guessed: summary.guessed });
  if (reader.table.problem) throw new OptionError(reader.table.problem.about, reader.table.problem.message);
  const roles = findRoles(reader);
  const { table, response } = roles;
  const series = roles.series && filledDown(roles.series);
  if (series && series !== roles.series) {
    const text = `Empty cells in ${quote(series.name)} were given the series above them, as under a merged cell.`;
    summary.notices.push({ code: 'series-filled-down', about: 'series', severity: 'note', text });
  }
  const { levels, rankOfValue } = enterLevels(reader, roles);
  const arranged = arrange({ table, response, rankOfValue, series, time: enterTime(summary, roles) });
  const { rows, steps, starts } = arranged;

  const ranks = new Uint8Array(rows.length);
  const counts = new Int32Array(levels.length + 1);
  for (let i = 0; i < rows.length; i++) counts[(ranks[i] = rankOfValue[response.codes[rows[i]]]!)]++;
  summary.levels = levels.map((level, i) => ({ ...level, count: counts[i + 1] }));
  summary.tally = { ...arranged.tally, missingResponse: counts[0], observed: rows.length - counts[0] };
  summary.axis = arranged.axis;
  summary.seriesNames = arranged.seriesNames;

  const source = { ...roles, options: summary.options, repeats: arranged.repeats };
  for (const name of summary.options.categorical ?? []) findColumn(table, name, 'categorical');
  const profiles =
    table === reader.table
      ? reader.profiles
      : table.columns.map((column) => profileOf(table, column, summary.options.missing));
  summary.covariates = listCovariates(source, profiles);
  const offered = profiles.filter(
    ({ column }) => column !== roles.series && summary.covariates.some(({ name }) => name === column.name),
  );
  summary.notices.push(
    ...unusedColumnNotices(reader, roles, given),
    ...arranged.notices,
    ...missingCodeNotices(table, offered, summary.options),
    ...suspectCodeNotices(table, offered, summary.options),
  );
  return {
    summary,
    levels: levels.map(({ label }) => label),
    ranks,
    rows,
    steps,
    starts,
    covariate: covariateReader(source),
  };
}

/** Never throws for bad input: the summary holds the problem, and all that was found before it. */
export function readSeries(table: Table, options: SavedSeries = {}, guessing: Guessing = 'freely'): Reading {
  const profiles = table.columns.map((column) => profileOf(table, column, options.missing));
  const summary = blankSummary(table, profiles, options);
  try {
    return { summary, dataset: build({ table, profiles, guessing, summary }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { about, fixes } = error instanceof OptionError ? error : new OptionError('layout', error.message);
    // A column of formulas without results looks merely empty.
    const cause = table.notices.find(({ code }) => code === 'formulas-without-values');
    const message = cause ? `${error.message} ${cause.text}` : error.message;
    summary.problem = { about, message, ...(fixes && { fixes }) };
    return { summary, dataset: null };
  }
}

/** As `readSeries`, but throws the problem as an `InputError`. */
export function buildDataset(table: Table, options?: SeriesOptions, guessing?: Guessing): Dataset {
  const { summary, dataset } = readSeries(table, options, guessing);
  if (dataset) return dataset;
  throw new OptionError(summary.problem!.about, summary.problem!.message);
}
