import type { Notice, SeriesOptions } from '../types';
import { quote, quoteList } from '../wording';
import { meansNoData, type ProposedOrder, suspectCodes } from './order';

function orderNotice({ labels, basis, scale }: ProposedOrder): Notice[] {
  const order = labels.join(' < ');
  if (basis === 'numeric') return [];
  if (basis === 'natural') {
    const text = `The order of the levels is only a guess: ${order}. A wrong order gives wrong results, so check it.`;
    return [{ about: 'levels', severity: 'warning', text }];
  }
  const source = scale === undefined ? 'by the numbers in their labels' : `as a known scale (${scale})`;
  return [{ about: 'levels', severity: 'note', text: `The levels were ordered ${source}: ${order}.` }];
}

/** What the user should know about levels that they did not list themselves. */
export function levelNotices(proposed: ProposedOrder, options: SeriesOptions): Notice[] {
  const { labels, strays } = proposed;
  const suspects = options.cuts?.length
    ? []
    : [...suspectCodes(labels), ...(proposed.basis === 'natural' ? labels.filter(meansNoData) : [])];
  const notices = [...new Set([...suspects, ...strays])].map((label): Notice => ({
    about: 'missing',
    severity: 'warning',
    text: `${quote(label)} stands apart from the other levels. If it means "no data", name it as a missing value.`,
    fix: {
      label: `Treat ${quoteList([label])} as missing`,
      change: { missingLevels: [...(options.missingLevels ?? []), label] },
    },
  }));
  return [...orderNotice(proposed), ...notices];
}
