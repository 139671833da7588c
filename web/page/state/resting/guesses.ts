// The options of the model that follow the data, and the ends that its rivals share with it.
import type { ModelSpec } from '../../../../wasm/types';
import { endsOf, guessesFor, seriesToForecast } from '../../../analysis/guessed-model';
import { isSet } from '../../../analysis/model-options';
import { changeModel, distinctModels } from '../../../analysis/models';
import type { Resting } from '../../../analysis/saved/resting';
import type { Settings } from '../../../analysis/saved/settings';
import type { DataSummary } from '../../../data/types';
import { isSame } from '../same';

interface Chosen {
  settings: Settings;
  resting: Resting;
}

/** A guess does not rest: it is made anew. */
export function withGuesses({ settings, resting }: Chosen, data: DataSummary): Chosen {
  const { guessed = [], model } = settings;
  if (guessed.length === 0 || data.problem) return { settings, resting };
  const made = changeModel({ ...model, ...guessesFor(model, data, guessed) });
  const terms = resting.terms.filter(
    ({ of, term }) => of !== 'model' || !guessed.some((option) => isSet(term, option)),
  );
  return {
    settings: { ...settings, model: isSame(made, changeModel(model)) ? model : made },
    resting: { ...resting, terms },
  };
}

/** For a file that was just opened. */
export function withFirstGuesses({ settings, resting }: Chosen, data: DataSummary): Chosen {
  const series = seriesToForecast(data);
  return withGuesses({ settings: { ...settings, forecast: { ...settings.forecast, series } }, resting }, data);
}

/** After the user's change of the model. Where it has departed from a guess, the option is theirs from now on. */
export function withOwnChoices(
  { settings, resting }: Chosen,
  data: DataSummary,
  isTouched: (option: keyof ModelSpec) => boolean,
): Chosen {
  const model = changeModel(settings.model);
  const guessed = settings.guessed?.filter(
    (option, _, open) =>
      !isTouched(option) ||
      isSame(model[option], guessesFor(model, data, option === 'dated' ? [option] : open)[option]),
  );
  return withGuesses({ settings: { ...settings, guessed }, resting }, data);
}

/** Where the model's ends have changed, those of its rivals do too. */
export function withSharedEnds(before: Settings, { settings, resting }: Chosen): Chosen {
  const { model, compare, forecast, backtest } = settings;
  const [ends, earlier] = [model, before.model].map((each) => endsOf(changeModel(each)));
  if (isSame(ends, earlier)) return { settings, resting };
  const shared = (rival: ModelSpec): ModelSpec => changeModel(rival, ends);
  const each = (rivals?: ModelSpec[]): ModelSpec[] | undefined => rivals && distinctModels(rivals.map(shared));
  return {
    resting,
    settings: {
      ...settings,
      compare: { ...compare, models: each(compare.models), bootstrap: undefined },
      backtest: { ...backtest, models: each(backtest.models) },
      forecast: { ...forecast, secondModel: forecast.secondModel && shared(forecast.secondModel) },
    },
  };
}
