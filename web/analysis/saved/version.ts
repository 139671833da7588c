export const FORMAT = 'arosm-analysis';

/** One more than there are migrations. */
export const VERSION = 3;
