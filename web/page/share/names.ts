// The names by which authors pick the parts of an embedded view. They are public: the lists only ever grow.
import type { View } from '../../analysis/saved/settings';

export const SECTIONS: Record<View, string[]> = {
  data: ['series', 'counts', 'rows', 'reading'],
  dependence: ['kappa', 'kappa-table'],
  fit: ['summary', 'scores', 'distances', 'coefficients', 'transitions', 'long-run'],
  compare: ['ranking', 'tests', 'orders'],
  check: ['verdict', 'residuals', 'runs', 'memory', 'check-tests'],
  forecast: [],
  simulate: [],
};

/** Each with the words that the Embed dialog offers it by. */
export const CONTROLS: Record<string, string> = {
  data: 'Data and level order',
  family: 'Family',
  order: 'Order',
  covariates: 'Covariates',
  persistence: 'Persistence',
  lags: 'Coding of past levels',
  scores: 'Fixed scores',
  ties: 'Tied scores',
  'score-knots': 'Drifting scores',
  'own-scores': 'Own scores for covariates',
  cluster: 'Clustered errors',
  equation: 'The model’s equation',
  series: 'Choice of series',
  zoom: 'Zoom',
  'max-lag': 'Number of lags shown',
  contrast: 'Levels of the odds ratios',
  'chain-values': 'Covariates of the chain',
  models: 'Add and remove models',
  adopt: 'Adopt a model or order',
  bootstrap: 'Bootstrap',
  'order-search': 'Search over orders',
  replicates: 'Replicates',
  seed: 'Seed',
  'next-step': 'The proposed next step',
  download: 'Downloads',
};
