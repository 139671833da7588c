import type { Column } from '../types';

/** The columns that say which series a row belongs to, and when. */
export interface Index {
  time: Column | null;
  timeParts: Column[];
  clock: Column | null;
  beep: Column | null;
  series: Column | null;
  seriesParts: Column[];
}

export const NO_INDEX: Index = { time: null, timeParts: [], clock: null, beep: null, series: null, seriesParts: [] };

export const columnsOf = ({ time, timeParts, clock, beep, series, seriesParts }: Index): Column[] =>
  [time, ...timeParts, clock, beep, series, ...seriesParts].filter((column) => column !== null);
