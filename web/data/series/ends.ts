// What the pairs of successive observations show: how many lie a step apart, where series end, and which way they move.
import type { Dataset, Ends } from '../types';

type Observed = Pick<Dataset, 'ranks' | 'steps' | 'starts' | 'restarts' | 'levels'>;

/** Chance does not explain what it would bring about less often than this. */
const BY_CHANCE = 0.001;
const FEWEST_ENTERING = 5;

const DEATH =
  /(?:^|\P{L})(?:deaths?|dead|died|deceased|defaults?|defaulted|tod|tot|verstorben|décès|décédée?|mort[eo]?|muert[eo]|fallecid[oa]|óbito|deces[os]*|overleden|död|død|смерть|умер)(?:\P{L}|$)|死亡|违约|사망/iu;

/** Among credit ratings, D is default. */
const meansDeath = (label: string, levels: readonly string[]): boolean =>
  (DEATH.test(label) && !/\b(?:no|not|non|near|or)\b/i.test(label)) ||
  (/^[RS]?D$/.test(label) && levels.some((other) => /^(?:AA|BB|CC)/i.test(other)));

/** Calls `visit` with each observation, and with the next of its series or else −1. */
function eachObservation({ ranks, starts }: Observed, visit: (i: number, next: number, series: number) => void): void {
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series + 1] - 1, next = -1; i >= starts[series]; i--) {
      if (ranks[i] === 0) continue;
      visit(i, next, series);
      next = i;
    }
  }
}

/** The engine's rule of the third, which the page must know before it asks anything; and the median pair's steps. */
export function spacingOf(data: Observed): { wouldBridge: boolean; usualSteps: number } {
  const { steps, restarts } = data;
  const gaps: number[] = [];
  let pairs = 0;
  eachObservation(data, (i, next) => {
    if (next < 0 || restarts?.subarray(i + 1, next + 1).includes(1)) return;
    pairs++;
    if (steps[next] - steps[i] > 1) gaps.push(steps[next] - steps[i]);
  });
  return {
    wouldBridge: 3 * gaps.length > pairs,
    usualSteps: Int32Array.from(gaps).sort()[gaps.length - ((pairs + 1) >> 1)] ?? 1,
  };
}

/**
 * A level absorbs where five series or more enter it, none leaves, and that has a chance under 1 in 1,000 if each of its
 * n observations were left at the rate r of the other levels': (1 − r)ⁿ. Where no observation follows it at all, r is the
 * rate at which the others are followed. Observations at the data's last step had no chance of either, and do not count.
 * A label that means death needs no such test.
 *
 * Moves go one way where all changes do, and the n of them that could have gone either way are too many for a coin: 2¹⁻ⁿ.
 */
export function findEnds(data: Observed): Ends {
  const { ranks, steps, starts, levels } = data;
  const tallies = levels.map(() => ({ seen: 0, followed: 0, left: 0, entering: new Set<number>() }));
  const lastStep = steps.reduce((most, step) => Math.max(most, step), 0);
  const changes = { up: 0, down: 0, free: 0 };
  eachObservation(data, (i, next, series) => {
    const [from, to, own] = [ranks[i], ranks[next], tallies[ranks[i] - 1]];
    if (steps[i] < lastStep) own.seen++;
    if (next >= 0) own.followed++;
    if (next < 0 || to === from) return;
    own.left++;
    if (tallies[to - 1].entering.size < FEWEST_ENTERING) tallies[to - 1].entering.add(series);
    changes[to > from ? 'up' : 'down']++;
    if (from > 1 && from < levels.length) changes.free++;
  });
  const total = (count: 'seen' | 'followed' | 'left'): number => tallies.reduce((sum, each) => sum + each[count], 0);
  const deaths = levels.flatMap((label, k) => (meansDeath(label, levels) ? k + 1 : []));
  const absorbing = tallies.flatMap(({ seen, followed, left, entering }, k) => {
    const rate = total(followed > 0 ? 'left' : 'followed') / (total('seen') - seen);
    const isNoChance = deaths.includes(k + 1) || (1 - rate) ** seen < BY_CHANCE;
    return left === 0 && entering.size >= FEWEST_ENTERING && isNoChance ? k + 1 : [];
  });
  const isOneWay = changes.up * changes.down === 0 && 2 ** (1 - changes.free) < BY_CHANCE;
  const firstOpen = starts
    .subarray(1)
    .findIndex((end, s) => !ranks.subarray(starts[s], end).some((rank) => absorbing.includes(rank)));
  return { absorbing, deaths, firstOpen, ...(isOneWay && { moves: changes.up > 0 ? 'up' : 'down' }) };
}
