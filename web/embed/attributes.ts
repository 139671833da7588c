// The attributes of <ar-osm>, which are also the parameters of embed.html. They are public.
import * as v from 'valibot';
import { InputError } from '../../wasm/errors';
import { settingsSchema, VIEWS, type Settings, type View } from '../analysis/saved/settings';
import { CONTROLS, SECTIONS } from '../page/share/names';
import type { AppOptions, ThemeChoice } from '../page/state/app';

export const ATTRIBUTES = ['src', 'view', 'sections', 'controls', 'settings', 'theme'] as const;

const THEMES = ['light', 'dark', 'auto'] as const;

const names = (list: string): string[] => list.split(/[\s,]+/).filter(Boolean);

function oneOf<T extends string>(element: Element, attribute: string, allowed: readonly T[]): T | undefined {
  const value = element.getAttribute(attribute);
  if (value === null || allowed.includes(value as T)) return (value as T | null) ?? undefined;
  throw new InputError(`${attribute}="${value}" is not known. Use one of: ${allowed.join(', ')}.`);
}

function someOf(element: Element, attribute: string, allowed: string[], place = ''): string[] {
  const picked = names(element.getAttribute(attribute) ?? '');
  const unknown = picked.find((name) => !allowed.includes(name));
  if (unknown === undefined) return picked;
  throw new InputError(`In ${attribute}, "${unknown}" is not known${place}. Use any of: ${allowed.join(', ')}.`);
}

/** A page that has declared no dark scheme gets a light figure, whatever the reader's system prefers. */
function hostTheme(element: Element): ThemeChoice {
  const schemes = names(getComputedStyle(element).colorScheme);
  if (!schemes.includes('dark')) return 'light';
  return schemes.includes('light') ? 'auto' : 'dark';
}

/** As on a video: no controls without the attribute, and all of them where it is bare. */
export function appOptionsOf(element: Element, view: View): AppOptions {
  const controls = someOf(element, 'controls', Object.keys(CONTROLS));
  const sections = someOf(element, 'sections', SECTIONS[view], ` in the ${view} view`);
  // The playground can send its series to another view, which is then shown whole.
  const elsewhere = VIEWS.flatMap((other) => (other === view ? [] : SECTIONS[other]));
  return {
    controls: element.getAttribute('controls') === '' ? undefined : controls,
    sections: sections.length > 0 ? [...sections, ...elsewhere] : undefined,
    theme: oneOf(element, 'theme', THEMES) ?? hostTheme(element),
  };
}

function overridesOf(element: Element): object {
  try {
    const overrides: unknown = JSON.parse(element.getAttribute('settings') ?? '{}');
    if (overrides instanceof Object && !Array.isArray(overrides)) return overrides;
  } catch {
    // The message below fits this case too.
  }
  throw new InputError('settings is not a JSON object. Write it like this: {"model": {"order": 2}}.');
}

/** The saved settings, with each part that the element names put in place of the saved one. */
export function settingsOf(element: Element, saved: Settings): Settings {
  const view = oneOf(element, 'view', VIEWS);
  const parsed = v.safeParse(settingsSchema, { ...saved, ...overridesOf(element), ...(view && { view }) });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const fault = issue.expected === 'never' ? 'is not a setting' : `is wrong (${issue.message})`;
  throw new InputError(`In settings, ${v.getDotPath(issue)} ${fault}. Write it as in a saved analysis.`);
}
