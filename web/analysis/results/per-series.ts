import type { MaybeNumber, PerSeries, SeriesSummary } from '../../../wasm/types';
import { counted, formatNumber, type NumberFormat } from '../format';
import type { Column, Table } from '../table';
import type { PerSeriesResult, StayUnit } from './types';

/** The report and the terminal show this many series; the CSV has all. */
const PRINTED_SERIES = 30;
const DEFINITIONS =
  'A gap ends a stay, and so do the ends of a series, which cut its first and last stay short. ' +
  'First arrival counts from the start of the series.';

interface LevelMeasure {
  label: string;
  format: NumberFormat;
  of: (series: SeriesSummary, level: number) => MaybeNumber;
}

const VISITS_NOTE = 'Between visits the level is not known. First arrival counts from the start of the series.';

function levelMeasures({ name, perStep, isBetweenVisits }: StayUnit): LevelMeasure[] {
  const inUnit = (steps: MaybeNumber): MaybeNumber => (steps === null ? null : steps * perStep);
  const format = Number.isInteger(perStep) ? 'count' : 'tenths';
  const arrival: LevelMeasure = {
    label: `First arrival (${name}s)`,
    format,
    of: ({ firstArrival }, level) => inUnit(firstArrival[level]),
  };
  if (isBetweenVisits)
    return [{ label: 'Observations', format: 'count', of: ({ steps }, level) => steps[level] }, arrival];
  return [
    { label: `Time (${name}s)`, format, of: ({ steps }, level) => inUnit(steps[level]) },
    { label: 'Stays', format: 'count', of: ({ stays }, level) => stays[level] },
    { label: `Mean stay (${name}s)`, format: 'tenths', of: ({ meanStay }, level) => inUnit(meanStay[level]) },
    arrival,
  ];
}

export function changesSentence({ series }: Pick<PerSeries, 'series'>): string {
  const counts = Int32Array.from(series, ({ changes }) => changes).sort();
  const [fewest, most] = [counts[0], counts[counts.length - 1]];
  const exactly = most === 1 ? 'once' : counted(most, 'time');
  const times = fewest < most ? `${formatNumber(fewest, 'count')} to ${counted(most, 'time')}` : exactly;
  return `The level ${most > 0 ? `changes ${times}` : 'never changes'}${series.length > 1 ? ' within a series' : ''}.`;
}

/** The first series, with a row per level. */
export function oneSeriesTable({ levels, series: [series], unit }: PerSeries & { unit: StayUnit }): Table {
  const measures = levelMeasures(unit);
  return {
    id: 'time-at-levels',
    title: `${unit.isBetweenVisits ? 'Observations' : 'Time'} at each level`,
    columns: [{ label: 'Level' }, ...measures.map(({ label, format }) => ({ label, format }))],
    rows: levels.map((label, level) => [label, ...measures.map(({ of }) => of(series, level))]),
    note: unit.isBetweenVisits ? VISITS_NOTE : DEFINITIONS,
  };
}

/** A row per series, to join to other tables. */
export function perSeriesTable({ levels, series, unit, seriesColumn, traitColumns }: PerSeriesResult): Table {
  const measures = levelMeasures(unit);
  const traitColumn = (label: string, j: number): Column =>
    series.some(({ traits }) => typeof traits[j] === 'number') ? { label, format: 'plain' } : { label };
  return {
    id: 'per-series',
    title: 'Each series',
    columns: [
      { label: seriesColumn },
      ...traitColumns.map(traitColumn),
      { label: 'Start' },
      { label: 'Observations', format: 'count' },
      { label: 'Changes', format: 'count' },
      ...measures.flatMap(({ label, format }) => levels.map((level) => ({ label: `${label} at ${level}`, format }))),
    ],
    rows: series.map((each) => [
      ...[each.name, ...each.traits, each.startLabel, each.observed, each.changes],
      ...measures.flatMap(({ of }) => levels.map((_, level) => of(each, level))),
    ]),
    note: unit.isBetweenVisits ? VISITS_NOTE : DEFINITIONS,
    printedRows: PRINTED_SERIES,
  };
}
