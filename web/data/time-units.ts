// Apart from the options, so that reading a file needs none of their schemas.
export const TIME_UNITS = ['millisecond', 'second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const;

export const GAP_RULES = ['keep', 'bridge', 'ignore'] as const;

export const LAYOUTS = ['long', 'series-in-rows', 'series-in-columns', 'series-in-cells'] as const;
