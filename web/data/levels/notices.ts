import { LIMITS } from '../limits';
import type { Notice, SeriesOptions } from '../types';
import { quote, quoteList } from '../wording';
import { meansNoData, type ProposedOrder, suspectCodes } from './order';

function orderNotice({ labels, basis, scale }: ProposedOrder): Notice[] {
  const order = labels.join(' < ');
  if (basis === 'numeric') return [];
  if (basis === 'natural') {
    const text = `The order of the levels is only a guess: ${order}. A wrong order gives wrong results, so check it.`;
    return [{ code: 'order-unknown', about: 'levels', severity: 'warning', text }];
  }
  const source = scale === undefined ? 'by the numbers in their labels' : `as a known scale (${scale})`;
  return [
    { code: 'order-proposed', about: 'levels', severity: 'note', text: `The levels were ordered ${source}: ${order}` },
  ];
}

/** A lag enters by its rank, so it matters whether a scale of 1, 2, 4 and 5 has a 3. */
export function unseenLevelNotices({ labels, basis }: ProposedOrder): Notice[] {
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
      fix: { label: `Add ${them}`, change: { levels } },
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
        ...(proposed.basis === 'natural' && !labels.every(meansNoData) ? labels.filter(meansNoData) : []),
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
  return [...orderNotice(proposed), ...notices];
}
