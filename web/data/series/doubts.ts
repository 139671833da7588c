// All that looks at a reading for what may be wrong with it. The page opens without it.
import { levelsByRows } from './levels-by-rows';
import { missingCodeNotices, suspectCodeNotices } from './missing-codes';
import { columnDoubts } from './questions/columns';
import { explained, rowDoubts } from './questions/rows';

export const DOUBTS = { levelsByRows, columnDoubts, rowDoubts, explained, missingCodeNotices, suspectCodeNotices };

export type Doubts = typeof DOUBTS;
