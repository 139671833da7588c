import type { DataSummary } from '../../data/types';
import type { Part, Results } from '../results/sections';

/** They take long, and have no entry for each series or each time. */
const SLOW_PARTS: Part[] = [
  'compare',
  'orderSearch',
  'search',
  'check',
  'backtest',
  'estimatorStudy',
  'dependenceStudy',
];

const wordsOf = (text: string): string => ` ${text.replace(/[^\p{L}\p{N}]+/gu, ' ').trim()} `;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null) return [];
  return Array.isArray(value) ? value.flatMap(textsIn) : Object.entries(value).flatMap(textsIn);
}

/** The results on the file that hold for its extract too. One that may name a series has to be computed again. */
export function carriedOver(results: Results, file: DataSummary | null, extract: DataSummary | null): Results {
  const renamed = (file?.seriesNames ?? []).filter((name, i) => name !== extract?.seriesNames[i]).map(wordsOf);
  const isNameless = (result: unknown): boolean => {
    const words = wordsOf([...new Set(textsIn(result))].join(' '));
    return !renamed.some((name) => words.includes(name));
  };
  const parts = SLOW_PARTS.filter((part) => results[part] && isNameless(results[part]));
  return Object.fromEntries(parts.map((part) => [part, results[part]]));
}
