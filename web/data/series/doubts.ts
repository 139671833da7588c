// All that looks at a reading for what may be wrong with it. The page opens without it.
import { levelsByRows } from './levels-by-rows';
import { missingCodeNotices, suspectCodeNotices } from './missing-codes';
import { columnDoubts } from './questions/columns';
import { explained, rowDoubts } from './questions/rows';
import { nameDoubts } from './questions/series-names';

export const DOUBTS = {
  levelsByRows,
  nameDoubts,
  columnDoubts,
  rowDoubts,
  explained,
  missingCodeNotices,
  suspectCodeNotices,
};

export type Doubts = typeof DOUBTS;
