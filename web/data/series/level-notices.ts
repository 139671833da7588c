import { LIMITS } from '../limits';
import type { Notice, SeriesOptions } from '../types';
import { quote, quoteList } from '../wording';
import { muchBetterOrder } from '../guess/order-evidence';
import { meanJump, type Moves } from '../levels/moves';
import type { ProposedOrder } from '../levels/order';
import { meansNoValue } from '../levels/propose';
import { suspectCodes } from '../levels/stray-codes';

function sourceOf({ basis, scale, column }: ProposedOrder): string {
  if (basis === 'declared') return 'as the file declares them';
  if (basis === 'tracked') return `by the numbers beside them in ${quote(column!)}`;
  if (basis === 'steps') return 'by the steps between them, which go mostly to neighbours';
  return scale === undefined ? 'by the numbers in their labels' : `as a known scale (${scale})`;
}

function orderNotice(proposed: ProposedOrder): Notice[] {
  const { labels, basis } = proposed;
  const order = labels.join(' < ');
  if (basis === 'numeric') return [];
  if (basis === 'natural') {
    const text = `The order of the levels is only a guess: ${order}. A wrong order gives wrong results, so check it.`;
    return [{ code: 'order-unknown', about: 'levels', severity: 'warning', text }];
  }
  const text = `The levels were ordered ${sourceOf(proposed)}: ${order}`;
  if (basis !== 'steps') return [{ code: 'order-proposed', about: 'levels', severity: 'note', text }];
  const doubt = 'That is only a guess, and cannot tell which end is the lowest, so check it.';
  return [{ code: 'order-from-steps', about: 'levels', severity: 'warning', text: `${text}. ${doubt}` }];
}

/** An order that the rows suggest, where another is in force. */
export function suggestedOrderNotice(suggested: ProposedOrder): Notice {
  const text = `Ordered ${sourceOf(suggested)}, the levels would be ${suggested.labels.join(' < ')}.`;
  const fix = { label: 'Use that order', change: { levels: suggested.labels } };
  return { code: 'order-suggested', about: 'levels', severity: 'warning', text, fix };
}

/** `apart` are labels that have no place on the scale. */
export function poorOrderNotices(labels: string[], moves: Moves, apart: readonly string[]): Notice[] {
  const own = [...labels.keys()].filter((level) => !apart.includes(labels[level]));
  const better = muchBetterOrder(moves, own);
  if (!better) return [];
  const [now, then] = [own.filter((level) => better.includes(level)), better].map((order) =>
    meanJump(moves, order).toFixed(1),
  );
  const text =
    `The steps fit the order ${better.map((level) => labels[level]).join(' < ')} much better: a change would cross ` +
    `${then} levels on average, and now crosses ${now}. Nothing was changed; check the order.`;
  // Levels that take part in no change keep their places.
  const queue = [...better];
  const levels = labels.map((label, level) => (better.includes(level) ? labels[queue.shift()!] : label));
  return [
    {
      code: 'order-fits-poorly',
      about: 'levels',
      severity: 'warning',
      text,
      fix: { label: 'Use that order', change: { levels } },
    },
  ];
}

export function noValueNotices(labels: readonly string[]): Notice[] {
  if (labels.length === 0) return [];
  const [verbs, it] = labels.length > 1 ? [['do', 'were'], 'them as levels'] : [['does', 'was'], 'it as a level'];
  const text = `${quoteList(labels)} ${verbs[0]} not belong to the scale of the other levels, and ${verbs[1]} taken as missing.`;
  const fix = { label: `Keep ${it}`, change: { missingLevels: [] } };
  return [{ code: 'no-value-label', about: 'missingLevels', severity: 'warning', text, fix }];
}

/** A lag enters by its rank, so it matters whether a scale of 1, 2, 4 and 5 has a 3. */
function unseenLevelNotices({ labels: all, basis }: ProposedOrder, suspects: string[]): Notice[] {
  const labels = all.filter((label) => !suspects.includes(label));
  if (basis !== 'numeric' || !labels.every((label) => /^(?:0|[1-9]\d?)$/.test(label))) return [];
  const [first, last] = [Number(labels[0]), Number(labels.at(-1))];
  const levels = Array.from({ length: last - first + 1 }, (_, i) => String(first + i));
  const unseen = levels.filter((label) => !labels.includes(label));
  if (unseen.length === 0 || unseen.length > labels.length / 3 || levels.length > LIMITS.levels) return [];
  const [never, them] = unseen.length > 1 ? ['never occur', 'them'] : ['never occurs', 'it'];
  const text = `${quoteList(unseen)} ${never}. If the scale has ${them}, add ${them}: lags count steps along the scale.`;
  return [
    {
      code: 'skipped-level',
      about: 'levels',
      severity: 'warning',
      text,
      fix: { label: `Add ${them}`, change: { levels: [...levels, ...suspects] } },
    },
  ];
}

/** What the user should know about levels that they did not list themselves. */
export function levelNotices(proposed: ProposedOrder, options: SeriesOptions): Notice[] {
  const { labels, strays } = proposed;
  const suspects = options.cuts?.length
    ? []
    : [
        ...suspectCodes(labels),
        ...(proposed.basis === 'natural' && !labels.every(meansNoValue) ? labels.filter(meansNoValue) : []),
      ];
  const notices = [...new Set([...suspects, ...strays])].map((label): Notice => ({
    code: 'stray-level',
    about: 'missing',
    severity: 'warning',
    text: `${quote(label)} stands apart from the other levels. If it means "no data", name it as a missing value; if it is misspelt, merge it.`,
    fix: {
      label: `Treat ${quoteList([label])} as missing`,
      change: { missingLevels: [...(options.missingLevels ?? []), label] },
    },
  }));
  return [...orderNotice(proposed), ...notices, ...unseenLevelNotices(proposed, suspects)];
}
