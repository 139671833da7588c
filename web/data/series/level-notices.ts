// What the user is told of the levels, where there is nothing to ask.
import { muchBetterOrder, stepsSettle } from '../guess/order-evidence';
import type { Moves } from '../levels/moves';
import type { ProposedOrder } from '../levels/order';
import { proposeFromLabels } from '../levels/propose';
import type { DataSummary, Fix, Notice } from '../types';
import { quote, quoteList } from '../wording';

const warning = (code: string, about: Notice['about'], text: string, fix?: Fix): Notice[] => [
  { code, about, severity: 'warning', text, ...(fix && { fix }) },
];

function orderNotices({ labels, basis, scale, column }: ProposedOrder): Notice[] {
  const order = labels.join(' < ');
  if (basis === 'numeric') return [];
  if (basis === 'natural')
    return warning('order-unknown', 'levels', `The order of the levels is only a guess: ${order}.`);
  const source = {
    declared: 'as the file declares them',
    tracked: `by the numbers beside them in ${quote(column ?? '')}`,
    steps: 'by the steps between them, which go mostly to neighbours',
    numbered: 'by the numbers in their labels',
    scale: `as a known scale (${scale})`,
  }[basis];
  const text = `The levels were ordered ${source}: ${order}`;
  if (basis === 'steps')
    return warning('order-from-steps', 'levels', `${text}. Which end is the lowest is only a guess.`);
  return [{ code: 'order-proposed', about: 'levels', severity: 'note', text }];
}

/** The user's own order is doubted only where its words have none, and the steps settle another. */
function slipNotices(labels: string[], moves: Moves): Notice[] {
  const known = proposeFromLabels(labels);
  const isKnown =
    ['scale', 'numbered'].includes(known.basis) && [`${labels}`, `${labels.toReversed()}`].includes(`${known.labels}`);
  const better = !isKnown && muchBetterOrder(moves, [...labels.keys()]);
  if (!better || !stepsSettle(moves, better)) return [];
  const levels = better.map((level) => labels[level]);
  const text = `In the order ${levels.join(' < ')}, nearly every change would go to a neighbour. Your order was kept; check it.`;
  return warning('order-fits-poorly', 'levels', text, { label: 'Use that order', change: { levels } });
}

function noValueNotices(labels: readonly string[]): Notice[] {
  if (labels.length === 0) return [];
  const [verbs, it] = labels.length > 1 ? [['do', 'were'], 'them as levels'] : [['does', 'was'], 'it as a level'];
  const text = `${quoteList(labels)} ${verbs[0]} not belong to the scale of the other levels, and ${verbs[1]} taken as missing.`;
  return warning('no-value-label', 'missingLevels', text, { label: `Keep ${it}`, change: { missingLevels: [] } });
}

/** `proposed` is `null` for the user's own order. */
export function levelNotices(
  { options, guessed, levels }: DataSummary,
  proposed: ProposedOrder | null,
  moves: Moves,
): Notice[] {
  const labels = levels.map(({ label }) => label);
  return [
    ...(guessed.includes('missingLevels') ? noValueNotices(options.missingLevels!) : []),
    ...(proposed ? orderNotices(proposed) : options.cuts?.length ? [] : slipNotices(labels, moves)),
  ];
}
