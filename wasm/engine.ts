import type createWholeCore from '#core';
import { toCoreData, type CoreData } from './core-data';
import { splitOffData, toCoreOptions } from './core-model';
import { InputError } from './errors';
import { Unfinished, type SharingEngine } from './sharing/ledger';
import type { Engine, Parameters, SeriesData } from './types';

type Reply<Result> =
  | { result: Result }
  | { refusal: string }
  | { outOfMemory: true }
  | { fault: string }
  | { unfinished: true }
  | { leftOut: true };

/** The call needs a part of the core that core-fit leaves out. */
export class LeftOut extends Error {}

function unwrap<Result>(json: string): Result {
  const reply = JSON.parse(json) as Reply<Result>;
  if ('result' in reply) return reply.result;
  if ('refusal' in reply) throw new InputError(reply.refusal);
  if ('unfinished' in reply) throw new Unfinished();
  if ('leftOut' in reply) throw new LeftOut();
  if ('fault' in reply) throw new Error(`The engine failed: ${reply.fault}`);
  throw new RangeError('The engine ran out of memory. Use fewer rows, covariates or lags.');
}

function isData(subject: SeriesData | Parameters): subject is SeriesData {
  return typeof subject !== 'object' || subject === null || !('alpha' in subject);
}

function withModel(data: SeriesData, given: object): [CoreData, object] {
  const [ofData, options] = splitOffData(given);
  const converted = toCoreData(Object.keys(ofData).length > 0 ? { ...data, ...ofData } : data);
  return [converted, toCoreOptions(options, converted.levels)];
}

export async function instantiateEngine(
  createCore: typeof createWholeCore,
  wasmBinary: BufferSource,
  remembersFits = false,
): Promise<SharingEngine> {
  // With locateFile, the loader builds no URL for a file that it will not fetch.
  const core = await createCore({ wasmBinary, locateFile: (name) => name });
  if (remembersFits) core.rememberFits(true);
  const engine: Engine = {
    describe: (data, model = {}) => unwrap(core.describe(...withModel(data, model))),
    perSeries: (data) => unwrap(core.perSeries(toCoreData(data))),
    kappa: (data, options = {}) => unwrap(core.kappa(toCoreData(data), options)),
    transitions: (data, options = {}) => unwrap(core.transitions(...withModel(data, options))),
    fit: (data, options = {}) => unwrap(core.fit(...withModel(data, options))),
    compare: (data, options) => unwrap(core.compare(...withModel(data, options))),
    search: (data, options = {}) => unwrap(core.search(...withModel(data, options))),
    chain: (subject: SeriesData | Parameters, options: object = {}) =>
      unwrap(
        isData(subject) ? core.chainOfFit(...withModel(subject, options)) : core.chainOfParameters(subject, options),
      ),
    forecast: (data, options = {}) => unwrap(core.forecast(...withModel(data, options))),
    backtest: (data, options) => unwrap(core.backtest(...withModel(data, options))),
    check: (data, options = {}) => unwrap(core.check(...withModel(data, options))),
    effects: (data, options = {}) => unwrap(core.effects(...withModel(data, options))),
    groups: (data, options) => unwrap(core.groups(...withModel(data, options ?? {}))),
    power: (subject: SeriesData | Parameters, options: object = {}) =>
      unwrap(
        isData(subject) ? core.powerOfPilot(...withModel(subject, options)) : core.powerOfParameters(subject, options),
      ),
    simulate: (subject: SeriesData | Parameters, options: object = {}) =>
      unwrap(
        isData(subject) ? core.simulateFit(...withModel(subject, options)) : core.simulateParameters(subject, options),
      ),
    fitReplicates: (options) => unwrap(core.fitReplicates(options)),
    summarizeReplicates: (parameters, replicates) => unwrap(core.summarizeReplicates(parameters, replicates)),
    studyDependence: (options) => unwrap(core.studyDependence(options)),
    memoryBytes: () => core.memoryBytes(),
  };
  const callThrough: SharingEngine['callThrough'] = (ledger, { method, subject, options }) => {
    core.setLedger(ledger);
    try {
      return (engine[method] as (subject: unknown, options: unknown) => unknown)(subject, options);
    } finally {
      core.setLedger(undefined);
    }
  };
  // It is not listed among the library's methods.
  return Object.defineProperty(engine, 'callThrough', { value: callThrough }) as SharingEngine;
}
