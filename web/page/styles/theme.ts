export type ThemeName = 'light' | 'dark';

/** Charts draw with these, and the style sheets read them as `--ink`, `--accent-soft` and so on. */
const LIGHT = {
  paper: '#ffffff',
  panel: '#f7f6f3',
  ink: '#1c2330',
  muted: '#586174',
  line: '#e4e3df',
  edge: '#868d9b',
  accent: '#2456c7',
  accentSoft: '#e9effc',
  contrast: '#b9500f',
  good: '#1a7148',
  goodSoft: '#e7f4ed',
  warning: '#83560a',
  warningSoft: '#fcf3df',
  error: '#b3261e',
  errorSoft: '#fcecea',
};

const DARK: typeof LIGHT = {
  paper: '#14171d',
  panel: '#1b1f27',
  ink: '#e9ebf0',
  muted: '#a2aab9',
  line: '#2c323e',
  edge: '#727b8c',
  accent: '#8db1ff',
  accentSoft: '#212c45',
  contrast: '#f3a566',
  good: '#79d3a5',
  goodSoft: '#172d24',
  warning: '#ecc574',
  warningSoft: '#322a17',
  error: '#ff9d94',
  errorSoft: '#39201f',
};

export type Theme = typeof LIGHT & { name: ThemeName };

export const THEMES: Record<ThemeName, Theme> = {
  light: { ...LIGHT, name: 'light' },
  dark: { ...DARK, name: 'dark' },
};

export const FONT = "-apple-system, 'Segoe UI', Inter, Roboto, system-ui, sans-serif";

export function themeVariables({ name, ...colors }: Theme): Record<string, string> {
  const kebab = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const variables = Object.entries(colors).map(([key, color]): [string, string] => [`--${kebab(key)}`, color]);
  return { ...Object.fromEntries(variables), '--font': FONT, 'color-scheme': name };
}
