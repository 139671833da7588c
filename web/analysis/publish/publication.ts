// What is published in place of an analysis: the same results, from only the rows, columns and settings in use.
import { textKey } from '../../data/cells/labels';
import { packExtract, type Extract } from '../../data/extract/format';
import { datasetWith } from '../../data/series/engine-input';
import type { Dataset } from '../../data/types';
import type { Source } from '../saved/document';
import type { Settings } from '../saved/settings';
import { columnBehind, columnName, columnsFor, recipesFor, type PublishedColumn } from './columns';
import { extractOf } from './extract';
import type { Scope } from './scope';
import { covariatesInUse, relabelledSettings, statedSettings, type Labels } from './settings';

export interface Publishing {
  settings: Settings;
  scope: Scope;
  /** Default: the series are numbered. */
  namesSeries?: boolean;
  /** Columns to publish although nothing uses them. */
  addedColumns?: string[];
  /** What to call the data. Default: by their response, since a file's name is the user's own. */
  title?: string;
}

/** For the author to read before anything goes out. */
export interface Contents extends Pick<Extract, 'response' | 'time' | 'series' | 'levels'> {
  rows: number;
  seriesCount: number;
  /** Besides the response, the time and the series. */
  covariates: string[];
  /** Columns that nothing uses, and that could be added. */
  spare: string[];
}

export interface Publication {
  title: string;
  source: Source;
  settings: Settings;
  contents: Contents;
}

function labelsOf(dataset: Dataset, extract: Omit<Extract, 'format'>, columns: PublishedColumn[]): Labels {
  return {
    category(covariate, label) {
      const column = columns.find(({ name }) => name === columnBehind(dataset.summary, covariate));
      if (column?.categories) return column.labels.get(label);
      return Number.isFinite(Number(label)) ? label : undefined;
    },
    series(name) {
      const own = datasetWith(dataset, name);
      const { seriesNames } = own.summary;
      const names = (own === dataset ? extract.arrangement : extract.inParts!).names;
      return names[seriesNames.findIndex((each) => textKey(each) === textKey(name))];
    },
  };
}

export function publish(dataset: Dataset, publishing: Publishing): Publication {
  const { scope, namesSeries = false, addedColumns = [] } = publishing;
  const { summary, levels } = dataset;
  const stated = statedSettings(dataset, publishing.settings, scope);
  const used = covariatesInUse(stated);
  const numbers = namesSeries ? undefined : summary.seriesNames.map((_, series) => String(series + 1));
  const columns = columnsFor(dataset, [...used, ...addedColumns], numbers);
  const needsParts = datasetWith(dataset, stated.forecast.series) !== dataset;
  const extract = extractOf(dataset, { columns, numbers, needsParts });
  const { response, time, series } = extract;
  const made = recipesFor(summary, used, columns);
  const title = publishing.title ?? (publishing.settings.truth ? `simulated ${response}` : response);

  const isRole = (name: string): boolean => [time, series].includes(columnName(summary, name));
  const needed = used.map((name) => columnBehind(summary, name));
  return {
    title,
    source: { name: `${title} (extract)`, bytes: packExtract(extract) },
    settings: {
      ...relabelledSettings(stated, levels, labelsOf(dataset, extract, columns)),
      series: made.length > 0 ? { made } : {},
    },
    contents: {
      ...{ response, time, series, levels },
      rows: dataset.ranks.length,
      seriesCount: summary.seriesNames.length,
      covariates: columns.map(({ name }) => name).filter((name) => !isRole(name)),
      spare: summary.covariates.flatMap(({ name, made, isTime }) =>
        made || isTime || isRole(name) || needed.includes(name) ? [] : name,
      ),
    },
  };
}
