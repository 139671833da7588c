import type { SeriesOptions } from '../../data/types';

/** For when the time is another, so that nothing said of the old one applies. */
export const NO_TIME_SHAPE: SeriesOptions = {
  beep: undefined,
  step: undefined,
  stayLength: undefined,
  stayEnd: undefined,
  stayUnit: undefined,
  carryForward: undefined,
  until: undefined,
  stopAt: undefined,
};
