// A study is a list of tasks that can run on any worker, in any order: sample i always draws from stream i of the seed.
import { InputError } from '../../../wasm/errors';
import type {
  DependenceSummary,
  Engine,
  EstimatorSummary,
  MaybeNumber,
  Parameters,
  Replicate,
  ReplicateOptions,
  SampleOptions,
} from '../../../wasm/types';
import type { Settings } from '../saved/settings';

export type EstimatorStudy = Settings['estimatorStudy'];
export type DependenceStudy = Settings['dependenceStudy'];

/** Task results by the task's position; a hole is a task that has not finished. */
export type Finished<T> = readonly (T | undefined)[];

const BATCH_SAMPLES = 50;
const MAX_TASKS = 100_000;
const MAX_SLOPES = 1001;
const CURVE_INTERVALS = 100;

/** One model at one length. */
export interface EstimatorCell extends EstimatorSummary {
  /** Its position in the study's models. */
  model: number;
  length: number;
  /** The samples in which some parameter has no finite estimate, whatever their status. */
  incomplete: number;
}

export interface EstimatorStudyResult {
  study: EstimatorStudy;
  /** By model, then length. A cell without a finished batch is absent. */
  cells: EstimatorCell[];
}

export interface DependenceScenario {
  phi: number[];
  points: (DependenceSummary & { beta: number })[];
  /** The exact κ(1) on a finer grid. */
  curve: { beta: number; kappa: MaybeNumber }[];
  matrices: { beta: number; transition: MaybeNumber[][] }[];
}

export interface DependenceStudyResult {
  study: DependenceStudy;
  scenarios: DependenceScenario[];
}

/** The designs that the settings stand for. A study of the estimators that lists no model follows the playground. */
export function studiesOf({
  estimatorStudy,
  dependenceStudy,
  playground,
}: Settings): Pick<Settings, 'estimatorStudy' | 'dependenceStudy'> {
  const models = estimatorStudy.models.length > 0 ? estimatorStudy.models : [playground.parameters];
  return { estimatorStudy: { ...estimatorStudy, models }, dependenceStudy };
}

function estimatorCells({ models, lengths }: EstimatorStudy): (SampleOptions & { model: number })[] {
  return models.flatMap((parameters, model) => lengths.map((length) => ({ parameters, model, length })));
}

/** Each is for `engine.fitReplicates`. They take the cells in turn, so that all the plots fill together. */
export function estimatorTasks(study: EstimatorStudy): ReplicateOptions[] {
  const cells = estimatorCells(study);
  const batches = Math.ceil(study.samples / BATCH_SAMPLES);
  if (cells.length === 0) throw new InputError('The study needs at least one model and one length.');
  if (batches * cells.length > MAX_TASKS) {
    throw new InputError(`A study can have ${(MAX_TASKS * BATCH_SAMPLES) / 1e6} million fits. Use fewer samples.`);
  }
  return Array.from({ length: batches }, (_, batch) => batch * BATCH_SAMPLES).flatMap((first) => {
    const samples = Math.min(BATCH_SAMPLES, study.samples - first);
    return cells.map(({ parameters, length }) => ({ parameters, length, first, samples, seed: study.seed }));
  });
}

export function summarizeEstimatorStudy(
  engine: Engine,
  study: EstimatorStudy,
  finished: Finished<Replicate[]>,
): EstimatorStudyResult {
  const cells = estimatorCells(study).flatMap(({ parameters, model, length }, cell, all) => {
    const replicates = finished.flatMap((batch, task) => (task % all.length === cell ? (batch ?? []) : []));
    const incomplete = replicates.filter(({ estimates }) => !estimates.every(Number.isFinite)).length;
    return replicates.length > 0
      ? [{ model, length, incomplete, ...engine.summarizeReplicates(parameters, replicates) }]
      : [];
  });
  return { study, cells };
}

/** Rounded, so that 0.1 + 0.2 is 0.3. */
function grid(from: number, step: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(10)) + 0);
}

export function slopeGrid({ betaFrom, betaTo, betaStep }: DependenceStudy): number[] {
  const count = Math.floor((betaTo - betaFrom) / betaStep + 1e-9) + 1;
  if (!(betaStep > 0 && count >= 1 && count <= MAX_SLOPES)) {
    throw new InputError(
      `β from ${betaFrom} to ${betaTo} by ${betaStep} is no usable grid. ` +
        `Let it rise by a positive step, to at most ${MAX_SLOPES} values.`,
    );
  }
  return grid(betaFrom, betaStep, count);
}

/** Each is for `engine.studyDependence`: by slope, then scenario. */
export function dependenceTasks(study: DependenceStudy): SampleOptions[] {
  const { alpha, scenarios, length, samples, seed } = study;
  if (scenarios.length === 0) throw new InputError('The study needs at least one scenario of scores.');
  return slopeGrid(study).flatMap((beta) =>
    scenarios.map((phi) => ({ parameters: { alpha, phi, beta: [beta] }, length, samples, seed })),
  );
}

/** With no finished task, it gives the exact curves and matrices alone. */
export function summarizeDependenceStudy(
  engine: Engine,
  study: DependenceStudy,
  finished: Finished<DependenceSummary>,
): DependenceStudyResult {
  const slopes = slopeGrid(study);
  const fineSlopes = grid(study.betaFrom, (study.betaTo - study.betaFrom) / CURVE_INTERVALS, CURVE_INTERVALS + 1);
  const scenarios = study.scenarios.map((phi, scenario): DependenceScenario => {
    const at = (beta: number): Parameters => ({ alpha: study.alpha, phi, beta: [beta] });
    return {
      phi,
      points: slopes.flatMap((beta, i) => {
        const summary = finished[i * study.scenarios.length + scenario];
        return summary ? [{ beta, ...summary }] : [];
      }),
      curve: fineSlopes.map((beta) => ({ beta, kappa: engine.chain(at(beta), { maxLag: 1 }).kappa[0] ?? null })),
      matrices: study.matrixBetas.map((beta) => ({ beta, transition: engine.chain(at(beta)).transition })),
    };
  });
  return { study, scenarios };
}
