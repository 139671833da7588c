import type { Timeline } from '../types';

/** Calls `visit` with each entry but the first of its series. */
export function eachRise({ starts }: Pick<Timeline, 'starts'>, visit: (i: number) => void): void {
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series] + 1; i < starts[series + 1]; i++) visit(i);
  }
}
