import * as v from 'valibot';
import { savedSeriesSchema, savedTableSchema } from '../../data/options';
import { GUESSED_OPTIONS } from '../guessed-model';
import { CASE_1, CASE_2, STARTING_MODEL } from '../lab/presets';
import { byName, modelSchema, parametersSchema, positive, real, reals, whole } from './schemas';

export const VIEWS = ['data', 'dependence', 'fit', 'compare', 'check', 'forecast', 'groups', 'simulate'] as const;
export type View = (typeof VIEWS)[number];

// The defaults are part of the saved format: a document that leaves a field out must keep its meaning.
// A field without a default is left to the engine, which chooses it from the data.

const seed = v.optional(whole, 1);
const covariateValue = v.union([real, v.string()]);

/** How the Data view arranges several series. */
const overviewSchema = v.strictObject({
  order: v.optional(v.picklist(['mean', 'first', 'last', 'changes', 'length', 'file']), 'mean'),
  /** A column to sort by instead. */
  orderColumn: v.optional(v.string()),
  /** A column to split by. Absent: a covariate of the model that can. `null`: none. */
  split: v.optional(v.nullable(v.string())),
  /** Each series starts at the left edge. Absent: where they would else be slivers. */
  aligned: v.optional(v.boolean()),
});

const kappaSchema = v.strictObject({ maxLag: v.optional(positive) });

export const ERRORS = ['robust', 'model'] as const;

const fitSchema = v.strictObject({
  /** For every test and interval. It rests while `cluster` is on. */
  errors: v.optional(v.picklist(ERRORS)),
  cluster: v.optional(v.boolean(), false),
  contrast: v.optional(v.strictTuple([positive, positive])),
  extraStarts: v.optional(whole),
});

const chainSchema = v.strictObject({
  maxLag: v.optional(positive, 20),
  at: v.optional(byName(covariateValue)),
  atTime: v.optional(real),
  /** The steps across which the transition matrix is also given. */
  over: v.optional(positive),
});

const compareSchema = v.strictObject({
  /** Absent: the starting ladder of the current model. */
  models: v.optional(v.array(modelSchema)),
  /** Absent: no bootstrap. */
  bootstrap: v.optional(
    v.strictObject({
      replicates: v.optional(positive, 199),
      seed,
      pair: v.optional(v.strictTuple([whole, whole])),
    }),
  ),
  /** The search over orders runs from 0 to this. Absent: no search. */
  maxOrder: v.optional(positive),
  /** The model that the search for a model started from. Absent: no such search. */
  searchFrom: v.optional(modelSchema),
});

const checkSchema = v.strictObject({
  replicates: v.optional(positive, 199),
  seed,
  maxLag: v.optional(positive),
});

const forecastSchema = v.strictObject({
  /** Absent: the hold-out, or else 10; at a fine step, about four usual intervals. */
  horizon: v.optional(positive),
  paths: v.optional(positive, 1000),
  seed,
  holdout: v.optional(whole, 0),
  series: v.optional(v.string()),
  future: v.optional(byName(v.array(v.nullable(covariateValue)))),
  samplePaths: v.optional(whole, 0),
  uncertainty: v.optional(whole, 0),
  secondModel: v.optional(modelSchema),
  /** The rank that "what is the chance of reaching…" asks about. */
  reachLevel: v.optional(positive),
  /** Whether the page asks about that rank or a higher one, which is the default, or about it or a lower one. */
  reachDirection: v.optional(v.picklist(['atLeast', 'atMost'])),
});

const watchListSchema = v.strictObject({
  /** Whether the analysis has the list. */
  isOn: v.optional(v.boolean(), false),
  /** The rank at or below which the chance is given. Absent: the highest that a tenth of the series are at or below. */
  level: v.optional(positive),
  /** At or above it, instead. */
  isAbove: v.optional(v.boolean(), false),
});

const trialSchema = v.strictObject({
  sizes: v.optional(v.array(positive), [50, 100, 200, 400]),
  /** Absent: the pilot's. */
  effect: v.optional(real),
  horizon: v.optional(positive),
  samples: v.optional(positive, 1000),
  seed,
});

export const COVARIATE_FUTURES = ['known', 'held'] as const;

const backtestSchema = v.strictObject({
  /** Absent: the current model, and the forecast's second model. */
  models: v.optional(v.array(modelSchema)),
  /** Absent: 5, or about two usual intervals where gaps are bridged. */
  horizon: v.optional(positive),
  training: v.optional(real, 0.5),
  refits: v.optional(positive, 20),
  origins: v.optional(positive, 2000),
  future: v.optional(v.picklist(COVARIATE_FUTURES), 'held'),
});

/** The predictor whose effect is drawn, and the category that it changes to. Absent: those of the headline. */
const effectsSchema = v.strictObject({ predictor: v.optional(v.string()), to: v.optional(v.string()) });

const groupsSchema = v.strictObject({
  /** Absent: the likeliest grouping. */
  by: v.optional(v.string()),
  against: v.optional(v.string()),
  horizon: v.optional(positive),
  /** The rank at or above which time is counted. */
  level: v.optional(positive),
  seed,
});

const playgroundSchema = v.strictObject({
  parameters: v.optional(parametersSchema, STARTING_MODEL),
  /** Labels of the levels. Absent: 1..q. */
  levels: v.optional(v.array(v.string())),
  length: v.optional(positive, 500),
  seed,
});

const estimatorStudySchema = v.strictObject({
  models: v.optional(v.array(parametersSchema), CASE_1.models),
  lengths: v.optional(v.array(positive), CASE_1.lengths),
  samples: v.optional(positive, CASE_1.samples),
  seed,
});

const dependenceStudySchema = v.strictObject({
  alpha: v.optional(reals, CASE_2.alpha),
  /** One vector of scores each. */
  scenarios: v.optional(v.array(reals), CASE_2.scenarios),
  betaFrom: v.optional(real, CASE_2.betaFrom),
  betaTo: v.optional(real, CASE_2.betaTo),
  betaStep: v.optional(real, CASE_2.betaStep),
  /** The slopes at which transition matrices are shown. */
  matrixBetas: v.optional(reals, CASE_2.matrixBetas),
  length: v.optional(positive, CASE_2.length),
  samples: v.optional(positive, CASE_2.samples),
  seed,
});

export const settingsSchema = v.strictObject({
  view: v.optional(v.picklist(VIEWS), 'fit'),
  table: v.optional(savedTableSchema, {}),
  series: v.optional(savedSeriesSchema, {}),
  model: v.optional(modelSchema, {}),
  /** The options of the model that the user has left to the data. They are guessed anew when the reading changes. */
  guessed: v.optional(v.array(v.picklist(GUESSED_OPTIONS))),
  /** It was saved before gaps were bridged and ends guessed, and the user has yet to say whether to keep it so. */
  hasOldRules: v.optional(v.literal(true)),
  /** The values that the data were simulated from, where they came from the playground. */
  truth: v.optional(parametersSchema),
  overview: v.optional(overviewSchema, {}),
  kappa: v.optional(kappaSchema, {}),
  fit: v.optional(fitSchema, {}),
  chain: v.optional(chainSchema, {}),
  compare: v.optional(compareSchema, {}),
  check: v.optional(checkSchema, {}),
  forecast: v.optional(forecastSchema, {}),
  watchList: v.optional(watchListSchema, {}),
  backtest: v.optional(backtestSchema, {}),
  effects: v.optional(effectsSchema, {}),
  groups: v.optional(groupsSchema, {}),
  /** A trial that is planned from these data, or from the playground's values. Absent: none. */
  power: v.optional(trialSchema),
  playgroundPower: v.optional(trialSchema),
  playground: v.optional(playgroundSchema, {}),
  estimatorStudy: v.optional(estimatorStudySchema, {}),
  dependenceStudy: v.optional(dependenceStudySchema, {}),
});

/** Everything that the user has chosen, without the data: small, plain and cheap to copy. */
export type Settings = v.InferOutput<typeof settingsSchema>;
export type PartialSettings = v.InferInput<typeof settingsSchema>;

/** Groups belong to an analysis once they have been looked at. */
export const hasGroups = ({ view, groups }: Settings): boolean => view === 'groups' || groups.by !== undefined;

export type Trial = v.InferOutput<typeof trialSchema>;
export const trialOf = (given: Partial<Trial>): Trial => v.parse(trialSchema, given);

/** The defaults, under whatever is given. */
export function defaultSettings(given: PartialSettings = {}): Settings {
  return v.parse(settingsSchema, given);
}
