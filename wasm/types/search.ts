import type { MaybeNumber, Progressing, Warned } from './data';
import type { FitSummary, ModelSpec } from './fit';

/** One change that the search took. */
export interface SearchStep {
  /** Such as "Add memory". */
  label: string;
  /** The model after it. */
  model: ModelSpec;
  /** The fall in BIC, on the `n` rows that the models before and after have in common. */
  gain: number;
  n: number;
}

/** The model's fields say where the search starts. */
export interface SearchOptions extends ModelSpec, Progressing {
  /** Called with each step as it is taken. */
  onStep?: (step: SearchStep) => void;
}

/** `earlier` is what the same search finds on the earlier half alone; `paper` is the AR-OSM(1) with the covariates. */
export type SearchRole = 'found' | 'earlier' | 'start' | 'paper' | 'rival';

export interface SearchEntry extends FitSummary {
  model: ModelSpec;
  roles: SearchRole[];
  /** Above the lowest in the table. */
  deltaBic: MaybeNumber;
  /**
   * The ranked probability score one step ahead on the later half, from a fit to the earlier; and its share of the
   * paper's model's. `null` for a model that was chosen with the later half in view, or where there is too little.
   */
  score: MaybeNumber;
  relativeScore: MaybeNumber;
}

export interface Search extends Warned {
  /** The model with the lowest BIC that the search reached, and the same as `--versus` takes it. */
  model: ModelSpec;
  versus: string;
  steps: SearchStep[];
  /** How many models were fitted on the way. */
  tried: number;
  /** On their common rows; the found model is the first. */
  entries: SearchEntry[];
  /** The rows that the backtest scored. */
  forecasts: number;
  /** The model to forecast with: the found one, unless the backtest speaks against it. It is among `entries`. */
  forecastModel: ModelSpec;
  forecastVersus: string;
  /** Why, in a sentence or two. They call it "the recommended model", for the caller to name. */
  forecastReason: string;
}
