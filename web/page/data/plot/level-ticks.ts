import { labelRoom, shortened } from '../../charts';

/** Labels that fit the axis. Where cutting their ends makes some alike, their beginnings are cut instead. */
export function levelTicks(levels: readonly string[], width: number): string[] {
  const backwards = (text: string): string => [...text].reverse().join('');
  const heads = levels.map((label) => shortened(label, labelRoom(width)));
  const tails = levels.map((label) => backwards(shortened(backwards(label), labelRoom(width))));
  return new Set(tails).size > new Set(heads).size ? tails : heads;
}
