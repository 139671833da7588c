// The series of an extract, exactly as their author had them. Its levels can be edited and covariates made from it.
import { NOTHING_FOUND } from '../choices';
import { readLevels } from '../levels/read-levels';
import { covariateReader, type CovariateSource, knownAhead, listCovariates } from '../series/covariates';
import { findEnds, spacingOf } from '../series/ends';
import { attempt } from '../problem';
import { blankSummary, profilesOf } from '../series/read-series';
import { countsOf } from '../table/column';
import type { Dataset, DataSummary, Reading, SavedSeries, SeriesOptions, Table, TimeAxis } from '../types';
import { restoredSeries, type StoredSeries } from './format';
import type { ExtractTable } from './table';

export { readExtractTable } from './table';

type Content = ExtractTable['extract'];
type Levels = Pick<DataSummary, 'levels' | 'missingValues'> & { rankOfValue: Uint8Array };

const LEVEL_EDITS: string[] = ['levels', 'rename', 'missingLevels', 'cuts'] satisfies (keyof SeriesOptions)[];

/** Those under which the table is its series. */
function ownOptions({ content }: Content): SeriesOptions {
  const { time } = content;
  return {
    ...NOTHING_FOUND,
    layout: 'long',
    response: content.response,
    time,
    ...(content.gaps && { gaps: content.gaps }),
    series: content.series,
    keepCodes: true,
    categorical: content.columns.flatMap(({ name, categories }) => (categories ? name : [])),
  };
}

const isUnset = (value: unknown): boolean => !value || (Array.isArray(value) && value.length === 0);

function changedOptions(saved: SavedSeries, own: SeriesOptions): string[] {
  const differs = (value: unknown, other: unknown): boolean =>
    JSON.stringify(value) !== JSON.stringify(other) && !(isUnset(value) && isUnset(other));
  return Object.entries(saved).flatMap(([key, value]) => (differs(value, own[key as keyof SeriesOptions]) ? key : []));
}

function ownLevels({ content: { levels }, roles }: Content): Levels {
  const counts = countsOf(roles.response).subarray(1);
  return {
    levels: levels.map((label, k) => ({ label, count: counts[k], sources: counts[k] > 0 ? [label] : [] })),
    missingValues: [],
    rankOfValue: Uint8Array.from(['', ...levels].keys()),
  };
}

function readExactly(table: Table, extract: Content, options: SavedSeries, found: Levels): Reading {
  const { content, roles, steps: stepColumn, parsed } = extract;
  const { levels, missingValues, rankOfValue } = found;
  const profiles = profilesOf(table, options);
  const blank = blankSummary(table, profiles, options);
  const observed = levels.reduce((sum, { count }) => sum + count, 0);
  const isAuthorsOrder = blank.guessed.includes('levels');
  const sourceOn = (axis: TimeAxis): CovariateSource => ({
    ...{ table, axis, rankOfValue, parsed, ...roles, repeats: [] },
    ...{ clock: stepColumn, beep: null, seriesParts: [], stayLength: null, stayEnd: null },
    timeParts: [...parsed.keys()].filter((_, j) => content.columns[j].isKnownAhead),
    options,
  });

  function datasetOf(stored: StoredSeries, rows: Int32Array): Dataset {
    const { axis, ...arrangement } = restoredSeries(stored);
    const source = sourceOn(axis);
    const summary: DataSummary = {
      ...{ ...blank, levels, missingValues, axis },
      order: isAuthorsOrder ? content.order : 'given',
      seriesNames: stored.names,
      covariates: listCovariates(source, profiles).filter(({ kind, isTime }) => !isTime || kind === 'number'),
      stepLength: content.stepLength,
      tally: { ...content.tally, observed, missingResponse: table.rows - observed },
      notices: content.notices.map((notice) => ({ ...notice, about: 'layout' })),
    };
    const dataset: Dataset = {
      ...{ summary, rows, ...arrangement },
      levels: levels.map(({ label }) => label),
      ranks: Uint8Array.from(rows, (row) => rankOfValue[content.ranks[row]]),
      rowNumbers: table.rowNumbers,
      covariate: covariateReader(source),
      knownAhead: (name) => knownAhead(source, name),
    };
    Object.assign(summary, { spacing: { ...content.spacing, ...spacingOf(dataset) }, ends: findEnds(dataset) });
    return dataset;
  }

  const dataset = datasetOf(content.arrangement, Int32Array.from(content.ranks.keys()));
  if (content.inParts) dataset.inParts = datasetOf(content.inParts, Int32Array.from(content.inParts.rows));
  return { summary: dataset.summary, dataset };
}

/** Under any other change of the options, or a faulty one, the table is read as that of a file is. */
export async function readExtract({ extract, ...table }: ExtractTable, saved: SavedSeries): Promise<Reading> {
  const { content, roles, steps } = extract;
  const { guessed = [], made, readAsVersion, ...others } = saved;
  const given: SeriesOptions = Object.fromEntries(Object.entries(others).filter(([, value]) => value !== undefined));
  const own = ownOptions(extract);
  const options = { ...own, ...given, made, readAsVersion };
  const changed = changedOptions(given, { ...own, levels: content.levels });

  function exactReading(): Reading | null {
    const edited = changed.length > 0 ? readLevels(table, roles.response, options, false) : null;
    if (edited?.problem) return null;
    const found = edited ?? ownLevels(extract);
    const isGuess = content.order !== 'given' && (!given.levels || guessed.includes('levels'));
    const levels = found.levels.map(({ label }) => label);
    return readExactly(table, extract, { ...options, levels, guessed: isGuess ? ['levels'] : [] }, found);
  }

  const exact = changed.every((key) => LEVEL_EDITS.includes(key)) && attempt(exactReading);
  if (exact) return exact;
  const ordinary: SeriesOptions = { ...options };
  if (steps && !changed.includes('time')) ordinary.time = steps.name;
  // An absent step is all that keeps two parts apart.
  if (content.arrangement.axis.parts && !changed.includes('gaps')) ordinary.gaps = 'keep';
  return (await import('../read-unsettled')).readUnsettled(table, ordinary);
}
