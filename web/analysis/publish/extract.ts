// A dataset → its extract. It starts from what the readers gave, so it need not know how they were told to read.
import { storedSeries, type Extract, type ExtractColumn } from '../../data/extract/format';
import { lastAtMost, partAt } from '../../data/time-axis';
import type { Dataset, DataSummary, TimeAxis } from '../../data/types';
import { quote } from '../../data/wording';
import { counted, sentences } from '../format';
import { stepLengthOf } from '../time-span';
import { columnName } from './columns';

export interface ExtractChoices {
  columns: ExtractColumn[];
  /** What the series are called in place of their names. */
  numbers?: string[];
  /** Whether a part of a series is looked at by itself. */
  needsParts: boolean;
}

const NOTICE_CODE = 'extract';

/** The position of a part within its series, from 1. */
const partNumber = (parts: NonNullable<TimeAxis['parts']>, part: number): number =>
  part - parts.starts[lastAtMost(parts.starts, part)] + 1;

function withNumberedParts({ parts, ...axis }: TimeAxis): TimeAxis {
  const labels = parts?.labels.map((_, part) => `part ${partNumber(parts, part)}`);
  return { ...axis, parts: parts && { ...parts, labels: labels! } };
}

function inParts(dataset: Dataset, numbers?: string[]): Extract['inParts'] {
  const parted = dataset.inParts!;
  const parts = dataset.summary.axis!.parts!;
  // Steps that one row of the file fills hold the same values.
  const positions = new Map(Array.from(dataset.rows, (row, i) => [row, i]));
  const rows = Array.from(parted.rows, (row) => positions.get(row)!);
  const names = parted.summary.seriesNames.map((name, part) => {
    const first = rows[parted.starts[part]];
    const series = lastAtMost(dataset.starts, first);
    return numbers ? `${numbers[series]} / ${partNumber(parts, partAt(parts, dataset.steps[first], series))}` : name;
  });
  return { ...storedSeries(parted, parted.summary.axis!, names), rows };
}

/** A notice quotes the user's text. Those on the series stay, if they quote nothing but what is published. */
function noticesWithin({ notices, table }: DataSummary, published: string[]): Extract['notices'] {
  const quotesOther = (text: string): boolean =>
    published.reduce((rest, name) => rest.replaceAll(quote(name), ''), text).includes('"');
  const isOnSeries = (code: string): boolean =>
    code !== NOTICE_CODE && !table.notices.some((each) => each.code === code);
  // Their remedies and answers may name what is not published.
  return notices.flatMap(({ code, severity, text }) =>
    isOnSeries(code) && !quotesOther(text) ? { code, severity, text } : [],
  );
}

/** Where the data came from, without a file's name. */
function originText({ table: { files, options }, options: { replaced } }: DataSummary): string {
  return sentences(
    files && `They were read from ${counted(files.names.length, 'file')}.`,
    options.leaveOut && 'Some files were left out.',
    options.join !== undefined && 'A sheet of participants was joined to them by name.',
    replaced && 'They replaced the data on which the analysis was set up, and its choices were kept.',
  );
}

function roleNames(summary: DataSummary, columns: ExtractColumn[]): Pick<Extract, 'response' | 'time' | 'series'> {
  const { options, seriesNames } = summary;
  const axis = summary.axis!;
  const own = [options.response, options.time, options.series].map((name) => name && columnName(summary, name));
  const taken = [...own, ...columns.map(({ name }) => name)];
  const unused = (name: string): string => (taken.includes(name) ? unused(`${name}*`) : name);
  // A wide table has no such columns, and stays may have no time.
  const madeTime =
    options.layout === 'series-in-rows' || options.layout === 'series-in-cells' ? axis.title : unused(axis.title);
  return {
    response: own[0] ?? unused('Level'),
    time: axis.kind === 'position' ? null : (own[1] ?? madeTime),
    series: seriesNames.length === 0 ? null : (own[2] ?? unused('Series')),
  };
}

export function extractOf(dataset: Dataset, { columns, numbers, needsParts }: ExtractChoices): Omit<Extract, 'format'> {
  const { summary, levels, ranks } = dataset;
  const { order, options, seriesNames } = summary;
  const roles = roleNames(summary, columns);
  const names = numbers ?? seriesNames;
  const published = [
    ...[roles.response, roles.time ?? '', roles.series ?? '', ...levels],
    ...columns.flatMap(({ name, categories = [] }) => [name, ...categories]),
  ];
  const numbering = numbers && names.length > 0 ? ', with the series numbered' : '';
  const text = sentences(`These data are an extract: the rows and columns in use${numbering}.`, originText(summary));
  return {
    ...{ ...roles, levels, columns },
    order: order === 'natural' || order === 'steps' ? order : 'given',
    ranks: [...ranks],
    arrangement: storedSeries(dataset, numbers ? withNumberedParts(summary.axis!) : summary.axis!, names),
    inParts: needsParts ? inParts(dataset, numbers) : undefined,
    gaps: options.gaps,
    spacing: summary.spacing,
    stepLength: stepLengthOf(summary),
    tally: summary.tally!,
    notices: [{ code: NOTICE_CODE, severity: 'note', text }, ...noticesWithin(summary, published)],
  };
}
