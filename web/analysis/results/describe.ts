import type { RowAccount } from '../../../wasm/types';
import type { DataSummary, RowTally } from '../../data/types';
import { gapsSentence } from '../bridging';
import { counted, formatShare, listed, quoted, sentences } from '../format';
import { sum } from '../sum';
import type { Table } from '../table';
import type { DescribeResult } from './types';

export function describeSentence({ levels, counts, series, missing, absent, hasFineStep }: DescribeResult): string {
  const observed = sum(counts);
  const most = Math.max(...counts);
  const commonest = levels.filter((_, k) => counts[k] === most).map(quoted);
  const unseen = levels.filter((_, k) => counts[k] === 0).map(quoted);
  const holes = [
    ...(missing > 0 ? [counted(missing, 'missing value')] : []),
    ...(absent > 0 && !hasFineStep ? [counted(absent, 'absent time point')] : []),
  ];
  const inSeries = series > 1 ? ` in ${counted(series, 'series', 'series')}` : '';
  const withHoles = holes.length > 0 ? `, with ${listed(holes)}` : '';
  return sentences(
    `${counted(observed, 'observation')} of ${counted(levels.length, 'level')}${inSeries}${withHoles}.`,
    commonest.length === 1 && `${commonest[0]} is the most common (${formatShare(most / observed)}).`,
    unseen.length > 0 && `${listed(unseen)} never ${unseen.length === 1 ? 'occurs' : 'occur'}.`,
  );
}

/** What was taken for the response, its order, time and series. */
export function readingSentence(summary: DataSummary): string {
  const { options, levels, axis, columnTimes } = summary;
  const {
    response,
    time,
    beep,
    gaps,
    series,
    seriesParts = [],
    where = [],
    carryForward,
    until,
    stopAt = [],
  } = options;
  const stay = options.stayLength ?? options.stayEnd;
  const inSteps = axis?.stepText ? `, in steps of ${axis.stepText}` : '';
  const [first, last] = [columnTimes[0]?.column, columnTimes.at(-1)?.column];
  return sentences(
    ...where.map(
      ({ column, values, missing }) =>
        `Only rows with ${[...values.map(quoted), ...(missing ? ['a missing cell'] : [])].join(' or ')} in ${quoted(column)} are used.`,
    ),
    response && `The response is ${quoted(response)}.`,
    `From lowest to highest, the levels are ${levels.map(({ label }) => quoted(label)).join(' < ')}.`,
    time && gaps === 'ignore' && `Rows are sorted by ${quoted(time)}, and taken as consecutive.`,
    time && gaps !== 'ignore' && `Time is ${quoted(time)}${beep ? `, and ${quoted(beep)} within each day` : inSteps}.`,
    last !== undefined && `The columns from ${quoted(first)} to ${quoted(last)} are the times${inSteps}.`,
    !time && !stay && !last && 'Rows are taken as consecutive.',
    stay && `Each row is a stay, which lasts as ${quoted(stay)} says.`,
    gapsSentence(summary),
    carryForward === true &&
      `Each row holds until the next${until === 'own' || (!until && seriesParts.length > 0) ? '' : `, and the last until ${until ?? 'the end of the file'}`}.`,
    stopAt.length > 0 && `A series ends where it reaches ${stopAt.map(quoted).join(' or ')}.`,
    series && `Series are told apart by ${quoted(series)}.`,
    seriesParts.length > 0 &&
      `Each is divided by ${listed(seriesParts.map(quoted))}, and no lag crosses from one part to the next.`,
  );
}

interface ReadingFields extends Partial<Pick<DataSummary, 'columnTimes'>> {
  roles: Record<'response' | 'time' | 'series', string | null>;
}

/** What `describe` says of the reading in JSON. */
export function readingFields({ options, columnTimes }: DataSummary): ReadingFields {
  const { response = null, time = null, series = null } = options;
  return { roles: { response, time, series }, ...(columnTimes.length > 0 && { columnTimes }) };
}

export function countsTable({ levels, counts }: DescribeResult): Table {
  const observed = sum(counts);
  return {
    id: 'counts',
    title: 'Observations per level',
    columns: [{ label: 'Level' }, { label: 'Count', format: 'count' }, { label: 'Share', format: 'percent' }],
    rows: levels.map((label, k) => [label, counts[k] ?? 0, observed > 0 ? (counts[k] ?? 0) / observed : null]),
    note: 'Levels run from lowest to highest.',
  };
}

/** Accounts for every row of the file; with a fit's rows, all the way to those in the likelihood. */
export function rowsTable(tally: RowTally, fitted?: RowAccount): Table {
  const leftOut: [string, number][] = [
    ['not among the chosen rows', tally.filtered],
    ['no time point', tally.dropped],
    ['shorter than a step', -tally.added],
    ['no time', tally.withoutTime],
    ['no series', tally.withoutSeries],
    ['repeats another row', tally.repeated],
    ['response missing', tally.missingResponse],
    ['after an absorbing level', fitted?.absorbed ?? 0],
    ['not enough earlier values for the lags', fitted?.incompleteHistory ?? 0],
    ['covariate missing', fitted?.missingCovariate ?? 0],
  ];
  return {
    id: 'rows',
    title: 'What became of the rows',
    columns: [{ label: 'Rows' }, { label: 'Count', format: 'count' }],
    rows: [
      ['Read', tally.read],
      ...(tally.added > 0 ? [['Added: further steps that the rows fill', tally.added]] : []),
      ...leftOut.filter(([, count]) => count > 0).map(([reason, count]) => [`Left out: ${reason}`, count]),
      fitted ? ['Used in the fit', fitted.used] : ['Observed', tally.observed],
    ],
  };
}
