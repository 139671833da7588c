import type { Analysis } from '../../analysis/saved/document';
import type { DataSummary } from '../../data/types';
import type { DataRecipe } from '../../worker/protocol';
import type { Chosen } from './resting/chosen';

export interface ReadData extends DataRecipe {
  summary: DataSummary;
}

/** One analysis, from its opening through all its changes. */
export interface Work {
  /** An example, which is nobody's work until it is changed. */
  readonly disposable: boolean;
  /** How many changes the user has made, undoing included. Looking at another view is none. */
  edits: number;
}

export interface Opening {
  analysis: Analysis;
  work: Work;
  /** Fits the choices to the data, once those are read. */
  settle?: (chosen: Chosen, summary: DataSummary) => Chosen;
}

export interface State extends Chosen {
  work: Work;
  data: ReadData | null;
}
