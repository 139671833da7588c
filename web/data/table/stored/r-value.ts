/** As much of an R object as a table can use. */
export type RValue = { attributes?: Map<string, RValue> } & (
  | { kind: 'number' | 'logical'; length: number; at(position: number): number }
  /** NA is empty. */
  | { kind: 'text'; length: number; at(position: number): string }
  | { kind: 'list'; items: RValue[] }
  | { kind: 'pairs'; items: RValue[]; tags: string[] }
  | { kind: 'symbol'; name: string }
  | { kind: 'other' }
);

export const OTHER: RValue = { kind: 'other' };
