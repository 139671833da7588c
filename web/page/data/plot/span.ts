/** The first and last time step in view. */
export type Span = readonly [first: number, last: number];

const FEWEST_STEPS = 10;

export const lengthOf = ([first, last]: Span): number => last - first + 1;

/** A span of about this start and length, inside the whole. */
export function spanWithin(whole: Span, first: number, length: number): Span {
  const kept = Math.min(Math.max(Math.round(length), FEWEST_STEPS), lengthOf(whole));
  const start = Math.min(Math.max(Math.round(first), whole[0]), whole[1] - kept + 1);
  return [start, start + kept - 1];
}

/** `factor` times as long, with the step `fixed` staying where it is. */
export function zoomed(whole: Span, span: Span, factor: number, fixed = (span[0] + span[1]) / 2): Span {
  return spanWithin(whole, fixed - (fixed - span[0]) * factor, lengthOf(span) * factor);
}

export function shifted(whole: Span, span: Span, share: number): Span {
  return spanWithin(whole, span[0] + share * lengthOf(span), lengthOf(span));
}
