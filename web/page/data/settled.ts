import type { DataSummary, TableReport } from '../../data/types';
import { isOnlyGuessed } from './level-order';

export const doubtsFile = ({ sheets, problem, notices }: TableReport): boolean =>
  sheets.length > 1 || problem !== null || notices.some(({ severity }) => severity === 'warning');

/** Whether the reading leaves nothing that the user must decide in the panel. A question is answered in the view. */
export const isSettled = (summary: DataSummary): boolean =>
  summary.questions.length > 0 || (summary.problem === null && !(isOnlyGuessed(summary) && summary.levels.length > 1));
