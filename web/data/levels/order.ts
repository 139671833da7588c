import { naturalOrder } from '../cells/labels';
import { isNumber, parseNumber } from '../cells/numbers';
import type { DataSummary } from '../types';
import { orderByScale } from '../cells/scales';

export interface ProposedOrder {
  labels: string[];
  basis: Exclude<DataSummary['order'], 'given'>;
  /** The name of the known scale. */
  scale?: string;
  /** Labels that have no place in the order found for the others. They stand last. */
  strays: string[];
  /** Those of them that plainly stand for no value. */
  noValue?: string[];
  /** The numeric column that the labels track. */
  column?: string;
}

const NOTHING = /^(?:no|none|nil|zero|dry|kein\w*|无)(?:\s|$)|(?:^|\s)нет(?:\W|$)/i;
const BELOW = /[<≤]|\b(?:under|below|less|fewer|up to)\b/i;
const ABOVE = /[>≥+]|\b(?:over|above|more)\b/i;
const INTERVAL = /^[([] ?(-?inf|-?[\d.]+(?:e[-+]?\d+)?) ?[,;].*[)\]]$/i;
const UNIT = /(?<!\p{L})(sec|second|min|minute|h|hr|hour|day|week|month|year|[mck]?m|[mk]?g|[km]?l|k)s?(?!\p{L})/iu;
/** Spreadsheets turn a range such as 1-5 into a date. */
const TURNED_DATE = /^(?:\d\d?-)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:-\d\d)?$|^\d+([-/.])\d+\1\d+$/iu;
const NUMBER = /(?:(?<![\p{L}\d])-)?\d+(?:[.,]\d+)?/u;

/** Where a label such as "1-5", "6+", "< 10" or "Level 2" lies on the number line, and on which side of its number. */
function placeOf(label: string): [value: number, side: number] | null {
  if (TURNED_DATE.test(label)) return null;
  const lowerEnd = INTERVAL.exec(label)?.[1];
  if (lowerEnd) return [/inf/i.test(lowerEnd) ? -Number.MAX_VALUE : Number(lowerEnd), 1];
  const number = NUMBER.exec(label.replace('−', '-'));
  if (!number) return NOTHING.test(label) && (label === '无' || !meansNoData(label)) ? [-Number.MAX_VALUE, 0] : null;
  return [parseNumber(number[0]), isNumber(label) ? 0 : BELOW.test(label) ? -1 : ABOVE.test(label) ? 2 : 1];
}

function orderByNumbers(labels: readonly string[]): string[] | null {
  const placed = labels.flatMap((label) => {
    const place = placeOf(label);
    return place ? [{ label, place }] : [];
  });
  if (placed.length < labels.length || new Set(placed.map(({ place }) => place.join())).size < labels.length)
    return null;
  // The numbers of "30 min" and "2 hours", or of "N1" and "R2", count different things.
  if (new Set(labels.flatMap((label) => UNIT.exec(label)?.[1].toLowerCase() ?? [])).size > 1) return null;
  const stems = labels.map((label) => /^\p{L}*(?=[\s_-]*\d)/u.exec(label)?.[0].toLowerCase() ?? '');
  if (new Set(stems.filter((stem) => stem && !BELOW.test(stem) && !ABOVE.test(stem))).size > 1) return null;
  return placed.sort((a, b) => a.place[0] - b.place[0] || a.place[1] - b.place[1]).map(({ label }) => label);
}

function knownOrder(labels: readonly string[]): ProposedOrder | null {
  if (labels.every(isNumber)) {
    return { labels: [...labels].sort((a, b) => parseNumber(a) - parseNumber(b)), basis: 'numeric', strays: [] };
  }
  const scale = orderByScale(labels);
  if (scale) return { labels: scale.order, basis: 'scale', scale: scale.name, strays: [] };
  const numbered = orderByNumbers(labels);
  return numbered && { labels: numbered, basis: 'numbered', strays: [] };
}

/** Numeric, else that of a known scale, else by the numbers in the labels, else natural. */
export function proposeOrder(labels: readonly string[]): ProposedOrder {
  const known = knownOrder(labels);
  if (known) return known;
  const natural = [...labels].sort(naturalOrder);
  for (const stray of labels.length > 3
    ? natural
    : natural.filter((label) => labels.length === 3 && meansNoData(label))) {
    const others = knownOrder(labels.filter((label) => label !== stray));
    if (others) return { labels: [...others.labels, stray], basis: 'natural', strays: [stray] };
  }
  return { labels: natural, basis: 'natural', strays: [] };
}

const NO_DATA =
  /^(?:[-–—?*%]+|无|無|无数据|缺失|unknown|missing|no (?:data|answer|response|reading|record)|don['’]?t know|refused|prefer not to (?:say|answer)|keine? (?:angabe|daten)|нет данных|not applicable|not available|not recorded|insufficient data|n\.?d\.?|k\.? ?a\.?)$/i;

export const meansNoData = (label: string): boolean => NO_DATA.test(label);
