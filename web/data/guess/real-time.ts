// A counter of visits says in which order they came. A column of real time also says how far apart they were.
import { namesTime, wordsIn } from '../cells/names';
import { unitInName } from '../time/units';
import type { Trial } from './index-score';
import type { Index } from './index-roles';
import { risesOf, type Sample, shareOf } from './sample';

const hasWord = ({ time }: Index, words: RegExp): boolean => wordsIn(time!.name).some((word) => words.test(word));

const COUNTERS =
  /^(?:visit(?:num|no|nr)?|wave|occasion|assessment|session|round|obs|observation|seq|number|num|no|nr)$/i;

/** From 0, for none, up to 3 for dates and for numbers with a unit. */
function realnessOf(sample: Sample, index: Index): number {
  const times = sample.timesOf(index);
  if (!times || times.clockOnly) return 0;
  if (times.kind === 'date' || (times.unit ?? unitInName(index.time!.name))) return 3;
  if (hasWord(index, /^(?:t|time|zeit|temps|tiempo|elapsed|since|follow(?:up)?|fu)$/i)) return 2;
  return Number(hasWord(index, /^(?:age|alter|âge|edad)$/i));
}

/** Where `best` goes by a counter: the same series by the most real of the times that rise with it. */
export function inRealTime(sample: Sample, best: Index, trials: Trial[]): Index {
  const counts = sample.timesOf(best);
  if (!counts || best.beep || realnessOf(sample, best) > 1) return best;
  const pairs = sample.pairs(best, counts);
  const countsByOne = shareOf(risesOf(pairs, counts.values), (rise) => rise === 1) >= 0.97;
  if (!hasWord(best, COUNTERS) && !(countsByOne && (best.series ?? !namesTime(best.time!.name)))) return best;
  const risesToo = (index: Index): boolean =>
    shareOf(risesOf(pairs, sample.timesOf(index)!.values), (rise) => rise > 0) >= 0.97;
  const others = trials
    .map(({ index }) => index)
    .filter((index) => index.series === best.series && index.seriesParts.length === best.seriesParts.length)
    .filter((index) => !index.beep && realnessOf(sample, index) > 0 && risesToo(index));
  return others.reduce((a, b) => (realnessOf(sample, b) > realnessOf(sample, a) ? b : a), best);
}
