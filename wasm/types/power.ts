import type { MaybeNumber, Progressing, Warned } from './data';
import type { ErrorOptions, ModelSpec } from './fit';

/** The share of simulated trials of one size in which the arm has p < 0.05, with its Monte Carlo error. */
export interface PowerPoint {
  size: number;
  power: number;
  error: number;
}

export interface TrialOptions extends ErrorOptions, Progressing {
  /** Patients in both arms together. Default 50, 100, 200 and 400. */
  sizes?: number[];
  /** The arm's slope. Default: the pilot's. */
  effect?: number;
  /** The steps after the start. Default: as in the pilot. */
  horizon?: number;
  /** Trials of each size. Default 1000. */
  samples?: number;
  /** Default 1. */
  seed?: number;
  /** Called as each size is done. */
  onStep?: (point: PowerPoint) => void;
}

export interface PowerOptions extends ModelSpec, TrialOptions {
  /** The covariate with the two arms. It joins the model if it is not in it. */
  by: string;
  /** The control arm. Default: the first. */
  against?: string;
}

export interface Power extends Warned {
  power: PowerPoint[];
  /** Read off the curve; `null` where the sizes that were tried do not show it. */
  sizeFor80: MaybeNumber;
  sizeFor90: MaybeNumber;
  /** The slope that was simulated; `null` where the arm has several. */
  effect: MaybeNumber;
  /** The control arm, then the other. */
  arms: string[];
  horizon: number;
  samples: number;
}
