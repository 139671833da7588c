// The paper's question: are the levels equally spaced? No answer here is surer than its test or its interval.
import type { Distance, Ruler } from '../../../wasm/types';
import { formatNumber, formatP, quotedLevel, sentences } from '../format';
import { rejects } from '../significance';
import type { FitResult } from './types';

interface Gap {
  pair: string;
  estimate: number;
  lower: number;
  upper: number;
  /** Under equal steps between the declared ranks. */
  equal: number;
}

/** The ruler of the lags, at its last knot, where the data chose its spacing. */
function mainRuler({ rulers }: FitResult): Ruler | undefined {
  const ruler = rulers.findLast(({ group }) => group === 0);
  return ruler && !ruler.fixed && ruler.distances.length > 1 ? ruler : undefined;
}

export function cannotPlace({ fixed, distances, noEffectP }: Ruler): boolean {
  return !fixed && distances.length > 1 && noEffectP !== null && !rejects(noEffectP);
}

function gapsOf(distances: Distance[], levels: readonly string[]): Gap[] {
  const span = distances.at(-1)!.to - distances[0]!.from;
  return distances.flatMap(({ from, to, estimate, lower, upper }) => {
    const pair = `${quotedLevel(levels, from)} and ${quotedLevel(levels, to)}`;
    return estimate === null || lower === null || upper === null
      ? []
      : { pair, estimate, lower, upper, equal: (to - from) / span };
  });
}

const withInterval = ({ estimate, lower, upper }: Gap): string =>
  `${formatNumber(estimate)} (95%: ${formatNumber(lower)} to ${formatNumber(upper)})`;

/** The gaps whose intervals lie furthest above and below equal spacing, where any do. */
function unequalGaps(gaps: Gap[], when: string): string {
  const furthest = (by: (gap: Gap) => number): Gap | undefined =>
    gaps.filter((gap) => by(gap) > 0).sort((a, b) => by(b) - by(a))[0];
  const wide = furthest(({ lower, equal }) => lower - equal);
  const narrow = furthest(({ upper, equal }) => equal - upper);
  const against = ({ equal }: Gap): string => `where equal spacing would give ${formatNumber(equal)}`;
  if (!wide) return narrow ? `${narrow.pair} are close${when}: ${withInterval(narrow)}, ${against(narrow)}.` : '';
  const isWidest = gaps.every((gap) => gap === wide || gap.upper < wide.lower);
  return sentences(
    `${wide.pair} are ${isWidest ? 'furthest' : 'far'} apart${when}: ${withInterval(wide)}, ${against(wide)}.`,
    // The fit's status tells of a tie.
    narrow && narrow.estimate > 0 && `${narrow.pair} are closer: ${withInterval(narrow)}.`,
  );
}

/** Empty where the data chose no spacing. */
export function spacingSentence(fit: FitResult): string {
  const ruler = mainRuler(fit);
  if (!ruler) return '';
  const { predictors, noEffectP, equalP, stayingExplains, time } = ruler;
  if (cannotPlace(ruler)) {
    const subject = predictors.length === 1 ? `${predictors[0]} has` : 'the predictors together have';
    return `The data cannot place the levels, since ${subject} no clear effect (${formatP(noEffectP!)}).`;
  }
  const gaps = gapsOf(ruler.distances, fit.levels);
  if (stayingExplains) {
    return (
      'The levels look unequally spaced, but staying put explains that: with persistence in the model, equal spacing ' +
      `fits (${formatP(equalP!)}).`
    );
  }
  // The textbook's intervals come with the profile.
  if (gaps.length === 0 && equalP === null) return '';
  if (gaps.length === 0 && !rejects(equalP)) return `Equally spaced levels fit these data (${formatP(equalP!)}).`;
  if (equalP === null) return unequalGaps(gaps, time === null ? '' : ' at the end');
  if (rejects(equalP))
    return sentences(`The levels are not equally spaced (${formatP(equalP)}).`, unequalGaps(gaps, ''));
  const { pair, lower, upper } = gaps.reduce((a, b) => (b.upper - b.lower > a.upper - a.lower + 1e-9 ? b : a));
  return (
    `Equally spaced levels fit these data (${formatP(equalP)}), though the distance between ${pair} could be ` +
    `anything from ${formatNumber(lower, 'hundredths')} to ${formatNumber(upper, 'hundredths')}.`
  );
}

/** Whether that sentence has already said that the last level has no clear effect. */
export function blamesLag(fit: FitResult): boolean {
  const ruler = mainRuler(fit);
  return ruler !== undefined && cannotPlace(ruler) && ruler.predictors.length === 1;
}
