import { InputError } from '../../wasm/errors';
import type { Engine, Power, TrialOptions } from '../../wasm/types';
import type { Dataset } from '../data/types';
import { groupingsOf } from './groupings';
import { dataFor, errorsOf } from './run';
import { NO_GROUPING, referenceGroupOf } from './run-groups';
import { trialOf, type Settings } from './saved/settings';

type Telling = Pick<TrialOptions, 'onProgress' | 'onStep'>;

export function runPower(engine: Engine, dataset: Dataset, settings: Settings, extras?: Telling): Power {
  const { model, groups, power = trialOf({}) } = settings;
  const { by = groupingsOf(dataset)[0] } = groups;
  if (by === undefined) throw new InputError(NO_GROUPING);
  const options = {
    ...model,
    ...power,
    ...errorsOf(settings),
    by,
    against: referenceGroupOf(dataset, settings, by),
    ...extras,
  };
  return engine.power(dataFor(dataset, model, { covariates: [by] }), options);
}

export function runPlaygroundPower(
  engine: Engine,
  { playground, playgroundPower }: Pick<Settings, 'playground' | 'playgroundPower'>,
  extras?: Telling,
): Power {
  return engine.power(playground.parameters, { ...playgroundPower, ...extras });
}
