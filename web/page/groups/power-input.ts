import type { Settings } from '../../analysis/saved/settings';
import { errorsInput } from '../state/errors-input';

/** Of the groups' settings only the arms count, so a change of the others starts no new trials. */
export function powerInput(settings: Settings): Pick<Settings, 'model' | 'fit' | 'groups' | 'power'> {
  const {
    model,
    power,
    groups: { by, against },
  } = settings;
  return { model, power, ...errorsInput(settings), groups: { by, against, seed: 1 } };
}
