// The settings beside the model that name a level, a column or a series, and so may have to rest.
import type { ModelSpec } from '../../../../wasm/types';
import { FIRST_VALUE } from '../../../analysis/model-options';
import { distinctModels } from '../../../analysis/models';
import { RESTING_SETTINGS, type RestingChoice, type Scale } from '../../../analysis/saved/resting';
import type { Settings } from '../../../analysis/saved/settings';
import type { DataSummary } from '../../../data/types';
import { isSame } from '../same';
import { carryModel, carryRank, carryRanks, categoriesOf, directionOf, goesByRank, scaleOf } from './carry';

type Setting = RestingChoice['setting'];
type ByName = Record<string, unknown>;

export interface KeptChoices {
  settings: Settings;
  resting: RestingChoice[];
}

interface Kind {
  /** Each member of a list, and each value by name, rests by itself. */
  members?: 'list' | 'byName';
  goesByRank?: (value: never) => boolean;
  /** It applies only while these stay as they were. The last names them for the user. */
  madeFor?: (settings: Settings, data: DataSummary) => (string | null | undefined)[];
  /** What it becomes in these data, if they have a place for it. Default: itself. */
  carry?: (value: never, from: Scale | undefined, to: DataSummary, settings: Settings) => unknown;
}

const always = (): boolean => true;
const filterOf = ({ options: { where } }: DataSummary): string | null => (where?.length ? JSON.stringify(where) : null);

function carryValues(values: ByName, from: Scale | undefined, to: DataSummary): ByName | undefined {
  const [[name, value] = ['']] = Object.entries(values);
  const categories = categoriesOf(to, name);
  if (name === FIRST_VALUE && !categories) {
    const rank = carryRank(Number(value), from, to);
    return rank === undefined ? undefined : { [name]: rank };
  }
  const isValid = (each: unknown): boolean =>
    each === null || (typeof each === 'string' ? categories!.includes(each) : categories!.length === 0);
  return categories && [value].flat().every(isValid) ? values : undefined;
}

const MODEL_LIST: Kind = {
  members: 'list',
  goesByRank: (models: ModelSpec[]) => models.some(goesByRank),
  carry([model]: ModelSpec[], from, to) {
    const carried = model && carryModel(model, from, to);
    return carried && [carried];
  },
};

const KINDS: Record<Setting, Kind> = {
  truth: { goesByRank: always, carry: (truth, from, to) => (directionOf(from, to) === 'same' ? truth : undefined) },
  'fit.contrast': { goesByRank: always, carry: carryRanks },
  'fit.cluster': { carry: (value, _, { seriesNames }) => (seriesNames.length > 1 ? value : undefined) },
  'chain.at': { members: 'byName', goesByRank: (values: ByName) => FIRST_VALUE in values, carry: carryValues },
  'chain.atTime': { madeFor: (_, { options, axis }) => [options.gaps, axis?.stepText, options.time] },
  'compare.models': MODEL_LIST,
  'compare.searchFrom': { goesByRank, carry: carryModel },
  'backtest.models': MODEL_LIST,
  'effects.to': { madeFor: ({ effects }) => [effects.predictor] },
  'groups.by': { carry: (name: string, _, to) => categoriesOf(to, name) && name },
  'groups.against': {
    madeFor({ groups: { by = '' } }, data) {
      // Which values of a column of numbers a filter has left is not known here.
      return [categoriesOf(data, by)?.length ? null : filterOf(data), by];
    },
    carry(value: string, _, to, { groups: { by = '' } }) {
      const categories = categoriesOf(to, by);
      return categories?.length === 0 || categories?.includes(value) ? value : undefined;
    },
  },
  'groups.level': {
    goesByRank: always,
    carry(level: number, from, to) {
      const rank = carryRank(level, from, to);
      return rank === 1 ? undefined : rank;
    },
  },
  'forecast.series': {
    madeFor: (_, { options }) => [options.series],
    // A saved analysis may name a part of a series.
    carry: (name: string, _, { seriesNames, options }) =>
      seriesNames.some((whole) => name === whole || (options.seriesParts?.length && name.startsWith(`${whole} / `)))
        ? name
        : undefined,
  },
  'forecast.future': {
    members: 'byName',
    madeFor: ({ forecast }, data) => [
      data.table.options.sheet,
      data.seriesNames.length > 0 ? data.options.series : filterOf(data),
      forecast.series ?? data.seriesNames[0],
    ],
    carry: carryValues,
  },
  'forecast.reachLevel': { goesByRank: always, carry: carryRank },
  'watchList.level': { goesByRank: always, carry: carryRank },
};

function valueOf(settings: Settings, setting: Setting): unknown {
  return setting.split('.').reduce((part: unknown, key) => (part as ByName)[key], settings);
}

function withValue(settings: Settings, setting: Setting, value: unknown): Settings {
  if (isSame(value, valueOf(settings, setting))) return settings;
  const [part, field] = setting.split('.') as [keyof Settings, string?];
  return { ...settings, [part]: field ? { ...(settings[part] as object), [field]: value } : value };
}

const madeForIn = (setting: Setting, settings: Settings, data: DataSummary): RestingChoice['madeFor'] =>
  KINDS[setting].madeFor?.(settings, data).map((each) => each ?? null);

function choicesIn(setting: Setting, settings: Settings, data: DataSummary): RestingChoice[] {
  const [kind, whole] = [KINDS[setting], valueOf(settings, setting)];
  if (whole === undefined || whole === false) return [];
  let members = [whole];
  if (kind.members === 'list') members = (whole as unknown[]).map((member) => [member]);
  if (kind.members === 'byName') {
    const given = Object.entries(whole as ByName).filter(([, value]) => !isSame(value, []));
    members = given.map((entry) => Object.fromEntries([entry]));
  }
  const madeFor = madeForIn(setting, settings, data);
  return members.map((value, position) => {
    const scale = kind.goesByRank?.(value as never) ? scaleOf(data) : undefined;
    return { setting, value, position, scale, madeFor };
  });
}

/** Equal for two answers to one question. */
function questionOf({ setting, value, scale, madeFor }: RestingChoice): string {
  const { members } = KINDS[setting];
  const member = members === 'byName' ? Object.keys(value as ByName) : members && value;
  return JSON.stringify([setting, member, scale?.response, madeFor]);
}

/** Sets what fits, in this order, so that a later answer overrides an earlier one. The others rest. */
function placed(setting: Setting, choices: RestingChoice[], settings: Settings, data: DataSummary): KeptChoices {
  const { members, carry = (value): unknown => value } = KINDS[setting];
  const madeFor = madeForIn(setting, settings, data);
  const resting: RestingChoice[] = [];
  const values: unknown[] = [];
  for (const choice of choices) {
    const value = isSame(choice.madeFor, madeFor)
      ? carry(choice.value as never, choice.scale, data, settings)
      : undefined;
    if (value === undefined) resting.push(choice);
    else values.splice(members === 'list' ? (choice.position ?? Infinity) : Infinity, 0, value);
  }
  let whole = values.at(-1) ?? (valueOf(settings, setting) === true ? false : undefined);
  if (values.length > 0 && members === 'list') whole = distinctModels(values.flat() as ModelSpec[]);
  if (values.length > 0 && members === 'byName')
    whole = Object.fromEntries(values.flatMap((value) => Object.entries(value as ByName)));
  return { settings: withValue(settings, setting, whole), resting };
}

/** In the order of `RESTING_SETTINGS`, where each comes after those that it is made for. */
function eachSetting(start: KeptChoices, settle: (setting: Setting, own: KeptChoices) => KeptChoices): KeptChoices {
  return RESTING_SETTINGS.reduce(
    (all: KeptChoices, setting) => {
      const own = start.resting.filter((choice) => choice.setting === setting);
      const { settings, resting } = settle(setting, { settings: all.settings, resting: own });
      return { settings, resting: [...all.resting, ...resting] };
    },
    { settings: start.settings, resting: [] },
  );
}

/** After the data were read anew. */
export function carryChoices(from: KeptChoices, before: DataSummary, after: DataSummary): KeptChoices {
  return eachSetting(from, (setting, { settings, resting }) => {
    const choices = [...choicesIn(setting, from.settings, before), ...resting];
    return choices.length > 0 ? placed(setting, choices, settings, after) : { settings, resting };
  });
}

/** After the user has changed the settings. */
export function changeChoices(from: KeptChoices, changed: Settings, data: DataSummary): KeptChoices {
  return eachSetting({ ...from, settings: changed }, (setting, { settings, resting }) => {
    const earlier = choicesIn(setting, from.settings, data);
    const isTouched = !isSame(valueOf(from.settings, setting), valueOf(settings, setting));
    const chosen = isTouched ? choicesIn(setting, settings, data) : [];
    const isReset = isTouched && chosen.length === 0 && KINDS[setting].members === 'list';
    const questions = chosen.map(questionOf);
    const kept = isReset ? [] : resting.filter((choice) => !questions.includes(questionOf(choice)));
    if (isSame(madeForIn(setting, from.settings, data), madeForIn(setting, settings, data)))
      return { settings, resting: kept };
    return placed(setting, [...kept, ...earlier, ...chosen], settings, data);
  });
}
