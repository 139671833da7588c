// Where a series is some time later: the model's chances, beside the shares of the series that began there.
import type { Estimate, Span } from '../../../wasm/types';
import { counted, formatShare, quotedLevel, sentences } from '../format';
import type { Table } from '../table';
import { exactSpan, type Units } from '../time-span';
import { heldNote } from './chain';
import { intervalCells, intervalColumns } from './intervals';
import type { ChainResult } from './types';

/** Positions of the levels that can be left, the commonest start first. */
export function startsOf({ spans, absorbing = [], levels, transition }: ChainResult): number[] {
  const open = [...levels.keys()].filter((k) => !absorbing.includes(k + 1) && transition[k][k] !== null);
  return open.sort((a, b) => spans[0].series[b] - spans[0].series[a]);
}

const shareRange = ({ lower, upper }: Estimate): string =>
  lower === null || upper === null ? '' : ` (95%: ${formatShare(lower)} to ${formatShare(upper)})`;

const isOutside = (chance: Estimate, { lower, upper }: Estimate): boolean =>
  lower !== null && upper !== null && (chance.estimate! < lower || chance.estimate! > upper);

/** An end that is reached, or else the likeliest level. */
function levelToName({ absorbing = [] }: ChainResult, chances: Estimate[]): number {
  const ends = absorbing.map((rank) => rank - 1).filter((k) => chances[k].estimate! > 0);
  const choices = ends.length > 0 ? ends : [...chances.keys()];
  return choices.reduce((a, b) => (chances[b].estimate! > chances[a].estimate! ? b : a));
}

const spanToName = ({ spans, askedSpan }: ChainResult): Span =>
  spans.find(({ steps }) => steps === askedSpan) ?? spans[spans.length >> 1];

export function spansSentence(chain: ChainResult, units: Units, from = startsOf(chain)[0]): string {
  if (from === undefined) return '';
  const { steps, chances, observed, series } = spanToName(chain);
  const to = levelToName(chain, chances[from]);
  const [start, end] = [from, to].map((k) => quotedLevel(chain.levels, k + 1));
  const [chance, share, later] = [chances[from][to], observed[from][to], exactSpan(steps, units)];
  const modelled = `${formatShare(chance.estimate!)}${shareRange(chance)}`;
  const those = `the ${counted(series[from], 'series', 'series')} that began`;
  const isDoubtful = chain.notices.some(({ code }) => code === 'separated' || code === 'unidentified');
  if (isDoubtful && share.estimate === null) return 'The fit has no single best point, so these chances are unsure.';
  // At values that the user has set, the chances are not those of all series.
  if (isDoubtful || (isOutside(chance, share) && !chain.isAtChosenValues)) {
    return sentences(
      `Of ${those} at ${start}, ${formatShare(share.estimate!)} were at ${end} after ${later}${shareRange(share)}.`,
      isDoubtful ? 'The model has no single best fit.' : `The model misses this: it gives ${modelled}.`,
    );
  }
  return sentences(
    `From ${start}, the chance of being at ${end} after ${later} is ${modelled}.`,
    share.estimate !== null && !chain.isAtChosenValues && `Of ${those} there, ${formatShare(share.estimate)} were.`,
  );
}

export function spansNote(chain: ChainResult): string {
  return sentences(
    'Observed shares are of all the series that began at the level, each as at its nearest visit.',
    !!chain.absorbing?.length && 'Those at an absorbing level allow for series that are lost from view.',
    heldNote(chain),
  );
}

export function spansTable(chain: ChainResult, units: Units, starts = startsOf(chain).sort((a, b) => a - b)): Table {
  const { levels, spans } = chain;
  return {
    id: 'spans',
    title: 'Chances of each level later on',
    columns: [
      ...['From', 'After', 'Level'].map((label) => ({ label })),
      ...intervalColumns('Chance', 'thousandths'),
      ...intervalColumns('Observed', 'thousandths'),
      { label: 'Series', format: 'count' },
    ],
    rows: starts.flatMap((from) =>
      spans.flatMap(({ steps, chances, observed, seen }) =>
        levels.map((label, to) => [
          ...[levels[from], exactSpan(steps, units), label],
          ...[chances, observed].flatMap((table) => intervalCells(table[from][to])),
          seen[from],
        ]),
      ),
    ),
    note: spansNote(chain),
  };
}

/** The same for one start, with a column for each span. */
export function spansOverview(chain: ChainResult, units: Units, from: number): Table {
  const { levels, spans } = chain;
  const percent = (share: number | null): string => (share === null ? '–' : (100 * share).toFixed(0));
  return {
    id: 'spans-overview',
    title: `Percent at each level, from ${quotedLevel(levels, from + 1)}`,
    columns: [
      { label: 'Level' },
      ...spans.flatMap(({ steps }) =>
        [`After ${exactSpan(steps, units)}`, 'Observed'].map((label) => ({ label, format: 'count' as const })),
      ),
    ],
    rows: levels.map((label, to) => [
      label,
      ...spans.flatMap(({ chances, observed }) => {
        const { estimate, lower, upper } = chances[from][to];
        const range = lower === null ? '' : ` (${percent(lower)}–${percent(upper)})`;
        return [percent(estimate) + range, percent(observed[from][to].estimate)];
      }),
    ]),
    note: sentences('The model’s chances have 95% intervals.', spansNote(chain)),
  };
}
