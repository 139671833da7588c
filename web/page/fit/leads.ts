// Which of the Fit view's charts and tables stand unfolded: the three that answer the user's question.
import { covariatesOf } from '../../analysis/models';
import type { FitResult } from '../../analysis/results/types';

type Figure = 'ruler' | 'groups' | 'spans' | 'spans-chart' | 'effects' | 'observed' | 'stays';
export type Leads = ReadonlySet<Figure>;

const UNFOLDED = 3;

export function leadsOf({ rulers, model }: FitResult, hasMainGroups: boolean, hasSpans: boolean): Leads {
  const wanted: (Figure | false)[] = [
    rulers.length > 0 && 'ruler',
    hasMainGroups && 'groups',
    hasSpans && 'spans',
    hasSpans && 'spans-chart',
    covariatesOf(model).length > 0 && 'effects',
    'observed',
    'stays',
  ];
  return new Set(wanted.filter((figure) => figure !== false).slice(0, UNFOLDED));
}
