import type { Parameters } from '../../../wasm/types';

export interface Preset {
  name: string;
  parameters: Parameters;
  levels?: string[];
}

const CASE_1_LEVELS = { alpha: [0, 0.25, 0.1, 0.15], phi: [0, 0.2, 0.5, 1] };
export const CASE_1_ORDER_1: Parameters = { ...CASE_1_LEVELS, beta: [0.25] };
export const CASE_1_ORDER_2: Parameters = { ...CASE_1_LEVELS, beta: [0.3, 0.15] };

/** Every level is visited, and a small move of any value has a small effect: a good model to start playing with. */
export const STARTING_MODEL: Parameters = { alpha: [0, -0.8, -4.2, -7.5], phi: [0, 0.25, 0.7, 1], beta: [3] };

/** The paper's Model 3, with the estimates that it prints for the infant's sleep. */
export const SLEEP_MODEL: Parameters = {
  alpha: [0, -9.219, -19.322, -31.352],
  phi: [0, 0.461, 0.731, 1],
  beta: [13.538],
};

/** The paper's study of the estimators. */
export const CASE_1 = { models: [CASE_1_ORDER_1, CASE_1_ORDER_2], lengths: [100, 500, 1000], samples: 500 };

/** The paper's study of dependence. */
export const CASE_2 = {
  alpha: [0, 1, 4, 0.5],
  scenarios: [
    [0, 0.33, 0.66, 1],
    [0, 0.5, 0.7, 1],
    [0, 0.3, 0.5, 1],
  ],
  betaFrom: -5,
  betaTo: 5,
  betaStep: 0.5,
  matrixBetas: [-3.5, 1, 3.5],
  length: 500,
  samples: 500,
};

export const PLAYGROUND_PRESETS: Preset[] = [
  { name: 'A wandering series', parameters: STARTING_MODEL },
  { name: 'Infant sleep (Model 3)', parameters: SLEEP_MODEL, levels: ['awake', 'quiet', 'indeterminate', 'active'] },
  { name: 'Case 1, order 1', parameters: CASE_1_ORDER_1 },
  { name: 'Case 1, order 2', parameters: CASE_1_ORDER_2 },
  ...CASE_2.scenarios.map((phi, i) => ({
    name: `Case 2, scenario ${i + 1}`,
    parameters: { alpha: CASE_2.alpha, phi, beta: [3.5] },
  })),
];
