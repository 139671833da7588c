// What rests, in words.
import type { ModelSpec } from '../../../../wasm/types';
import { counted, levelLabel, listed } from '../../../analysis/format';
import { LAG } from '../../../analysis/model-options';
import { featuresOf, modelName } from '../../../analysis/models';
import type { RestingChoice, RestingReading, Scale } from '../../../analysis/saved/resting';
import { withoutGuesses } from '../../../data/choices';
import type { SeriesOptions } from '../../../data/types';
import { isSame } from '../same';
import { ruleOfTerm, type Term } from './terms';

const labelsOf = (scale?: Scale): string[] => scale?.levels.map(({ label }) => label) ?? [];

/** Nothing for what the user has switched off. */
export function termWords({ term, scale, isOff }: Term): string | undefined {
  const rule = ruleOfTerm(term);
  if (isOff || !rule) return undefined;
  if (term.references) return `the reference category of ${Object.keys(term.references)[0]}`;
  if (term.interactions) return term.interactions[0].map((name) => (name === LAG ? 'last level' : name)).join(' × ');
  // A half-life is stated only beside a memory, and a date only of an absorbing level.
  return featuresOf({ memory: true, absorbing: term.dated, ...term }, labelsOf(scale), { among: [rule] })[0];
}

function choiceWords({ setting, value, scale, madeFor }: RestingChoice): string {
  const levels = (): string => listed([value as number].flat().map((rank) => levelLabel(labelsOf(scale), rank)));
  const model = (): string => modelName([value as ModelSpec].flat()[0] ?? {}, labelsOf(scale));
  const column = (): string => Object.keys(value as object)[0];
  const owner = madeFor?.at(-1);
  const words: Record<RestingChoice['setting'], () => string> = {
    truth: () => 'the true values of the simulation',
    'fit.contrast': () => `the odds ratios between ${levels()}`,
    'fit.cluster': () => 'clustered errors',
    'chain.at': () => `the chain’s value of ${column()}`,
    'chain.atTime': () => 'the chain’s time',
    'compare.models': () => `${model()} in Compare`,
    'compare.searchFrom': () => 'the search for a model',
    'backtest.models': () => `${model()} in the backtest`,
    'effects.to': () => `the change of ${owner ?? 'a predictor'} to ${value as string}`,
    'groups.by': () => `groups by ${value as string}`,
    'groups.against': () => `groups against ${value as string}`,
    'groups.level': () => `time at or above ${levels()}`,
    'forecast.series': () => `the forecast of ${value as string}`,
    'forecast.future': () => `what-if values of ${column()}${owner ? ` for ${owner}` : ''}`,
    'forecast.reachLevel': () => `the chance of reaching ${levels()}`,
    'watchList.level': () => `the watch list for ${levels()}`,
  };
  return words[setting]();
}

/** Several models of one list go by their number, since their names are long. */
export function choicesWords(choices: RestingChoice[]): string[] {
  return choices.map((choice) => {
    const count = choices.filter(({ setting }) => setting === choice.setting).length;
    if (count < 2 || !choice.setting.endsWith('.models')) return choiceWords(choice);
    return `${counted(count, 'model')} in ${choice.setting === 'compare.models' ? 'Compare' : 'the backtest'}`;
  });
}

/** Nothing for mere guesses, or for what is in force all the same. */
export function readingWords({ pivot, madeFor, series }: RestingReading, inForce: SeriesOptions): string | undefined {
  const own = Object.entries(withoutGuesses(series)).filter(
    ([key, value]) => value && !isSame(value, []) && !isSame(value, inForce[key as keyof SeriesOptions]),
  );
  if (own.length === 0) return undefined;
  const value = madeFor.at(-1);
  return {
    sheet: `the choices for the sheet ${value}`,
    layout: `the choices for a ${value === 'long' ? 'long' : 'wide'} table`,
    response: `the levels of ${value ?? 'the wide table'}`,
    cuts: value ? `the classes cut at ${value}` : 'the levels before the cut',
    time: `the time options of ${value ?? 'the file’s order'}`,
    rows: 'the options for another kind of row',
    beep: 'the time step',
    series: `the options for ${value ? `series by ${value}` : 'one series'}`,
  }[pivot];
}
