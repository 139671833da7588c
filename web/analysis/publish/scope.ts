// Which settings go into what is published. One that is not listed here stays on the device.
import { defaultSettings, hasGroups, type Settings, type View } from '../saved/settings';

const OF_MODEL = ['model', 'fit'] as const;
const OF_LAB = ['playground', 'playgroundPower', 'estimatorStudy', 'dependenceStudy'] as const;

const OF_VIEW = {
  data: ['overview', ...OF_MODEL],
  dependence: ['kappa'],
  fit: [...OF_MODEL, 'truth', 'effects', 'chain', 'kappa', 'groups'],
  compare: [...OF_MODEL, 'compare'],
  check: [...OF_MODEL, 'check'],
  forecast: [...OF_MODEL, 'forecast', 'watchList', 'backtest'],
  groups: [...OF_MODEL, 'groups', 'power'],
  simulate: OF_LAB,
} as const satisfies Record<View, readonly (keyof Settings)[]>;

export type SettingsPart = (typeof OF_VIEW)[View][number];
export type Scope = readonly SettingsPart[];

/** The parts that a view reads in some of its sections alone. */
const SECTIONS_READING: Partial<Record<View, Partial<Record<SettingsPart, string[]>>>> = {
  data: { overview: ['all-series'], model: ['rows'], fit: ['rows'] },
  fit: { groups: ['group-answer'] },
  forecast: { backtest: ['backtest'] },
  simulate: { playground: ['playground', 'playground-power', 'estimator-study'] },
};

export const ALL_PARTS: Scope = [...new Set(Object.values(OF_VIEW).flat())];

/** For a link or a report. */
export const wholeScope = (settings: Settings): Scope =>
  ALL_PARTS.filter((part) => part !== 'groups' || hasGroups(settings));

export interface FigureParts {
  view: View;
  sections: readonly string[];
  /** Whether the reader sees or changes the model, or starts the playground from its fit. */
  hasModelControls: boolean;
}

export function figureScope({ view, sections, hasModelControls }: FigureParts): Scope {
  const isShown = (part: SettingsPart): boolean =>
    SECTIONS_READING[view]?.[part]?.some((section) => sections.includes(section)) ?? true;
  const ofControls: Scope = !hasModelControls ? [] : view === 'simulate' ? [...OF_MODEL, 'chain'] : OF_MODEL;
  return [...new Set([...OF_VIEW[view].filter(isShown), ...ofControls])];
}

export const needsData = ({ view }: Settings, scope: Scope): boolean => view !== 'simulate' || scope.includes('model');

/** The view and these parts; all else at its default. */
export function settingsWithin(settings: Settings, scope: readonly (keyof Settings)[]): Settings {
  return { ...defaultSettings(), view: settings.view, ...Object.fromEntries(scope.map((key) => [key, settings[key]])) };
}
