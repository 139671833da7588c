import type { Fix, SeriesOptions } from '../../data/types';

/** For when the time is another, so that nothing said of the old one applies. */
export const NO_TIME_SHAPE: SeriesOptions = {
  beep: undefined,
  visits: undefined,
  countsBack: undefined,
  step: undefined,
  stayLength: undefined,
  stayEnd: undefined,
  stayUnit: undefined,
  carryForward: undefined,
  until: undefined,
  stopAt: undefined,
};

export const FILE_ORDER: Fix = {
  label: 'Use the file’s order',
  change: { ...NO_TIME_SHAPE, time: null, clock: undefined },
};
