/** The labels of the classes that rising points make. A class holds its upper end. */
export function cutLabels(cuts: readonly number[]): string[] {
  const between = cuts.slice(1).map((cut, i) => `${cuts[i]} to ${cut}`);
  return [`≤ ${cuts[0]}`, ...between, `> ${cuts.at(-1)!}`];
}

/** The position of a value's class. */
export function classOf(cuts: readonly number[], value: number): number {
  const position = cuts.findIndex((cut) => value <= cut);
  return position < 0 ? cuts.length : position;
}
