import type { JSX } from 'preact';
import { LAG } from '../../analysis/model-options';
import { hasOption, interactionsOf, orderOf, pairKey, scoredCovariatesOf } from '../../analysis/models';
import { ELAPSED } from '../../data/made';
import { useReading } from '../data/useReading';
import { useApp } from '../state/context';
import { CheckField } from '../ui';

const FADING = [LAG, ELAPSED];

/** For rows at uneven times that count as consecutive. It changes the reading as well as the model. */
export function ElapsedField(): JSX.Element | null {
  const { store } = useApp();
  const { model } = store.settings.value;
  const { summary, given, change } = useReading();
  const isOn = interactionsOf(model).some((pair) => pairKey(pair) === pairKey(FADING));
  const isUneven = summary.options.gaps === 'ignore';
  const isNameFree = !summary.columns.some(({ name }) => name === ELAPSED);
  if (!isOn && !(isUneven && isNameFree && orderOf(model) > 0 && hasOption(model, 'interactions'))) return null;

  function toggle(turnsOn: boolean): void {
    if (!turnsOn) {
      return store.changeModel({
        covariates: scoredCovariatesOf(model).filter((name) => name !== ELAPSED),
        interactions: interactionsOf(model).filter((pair) => !pair.includes(ELAPSED)),
      });
    }
    const others = given.made?.filter(({ kind }) => kind !== 'elapsed') ?? [];
    change({ made: [...others, { kind: 'elapsed' }] });
    store.addWhenPossible({ covariates: [ELAPSED], interactions: [FADING] });
  }

  return (
    <CheckField
      name="elapsed"
      label="Let the past fade as time elapses"
      hint="While rows count as consecutive, the interval sets the last level’s pull."
      checked={isOn}
      onChange={toggle}
    />
  );
}
