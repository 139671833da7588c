import type { Assignment, Contribution } from '../../wasm/sharing/ledger';
import type { Source } from '../analysis/saved/document';
import type { SeriesOptions, TableOptions } from '../data/types';
import type { FailureKind } from './failure';
import type { JOBS } from './jobs';

export type JobName = keyof typeof JOBS;
export type JobInput<Job extends JobName> = Parameters<(typeof JOBS)[Job]>[1];
export type JobOutput<Job extends JobName> = Awaited<ReturnType<(typeof JOBS)[Job]>>;

/** All that a worker needs to rebuild the dataset, so that any worker can be ended at any time. */
export interface DataRecipe {
  source: Source;
  table: TableOptions;
  series: SeriesOptions;
}

/** A worker gets one request at a time. */
export interface Request {
  job: JobName;
  input: unknown;
  /** The bytes are left out where the worker holds them from its last request. */
  data?: { bytes?: Uint8Array; table: TableOptions; series: SeriesOptions; isVetted: boolean };
}

/** The answer to a `help` reply, while the request still runs. A helper that has failed contributes nothing. */
export interface Help {
  member: number;
  contribution?: Contribution;
}

export type Reply =
  | { type: 'help'; member: number; assignment: Assignment }
  | { type: 'progress'; fraction: number }
  | { type: 'partial'; value: unknown }
  | { type: 'result'; value: unknown }
  | { type: 'failure'; kind: FailureKind; message: string };
