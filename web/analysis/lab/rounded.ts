/** To the digits that the playground shows, and never −0. */
export const rounded = (value: number): number => Number(value.toFixed(3)) + 0;
