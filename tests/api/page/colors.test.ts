import { expect, test } from 'vitest';
import { inkOn, levelColors, mix } from '../../../web/page/styles/colors';
import { THEMES } from '../../../web/page/styles/theme';

/** Relative luminance, as WCAG 2 defines it. */
function luminance(color: string) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(color.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: string, b: string) {
  const [dark, light] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (light + 0.05) / (dark + 0.05);
}

test.each(Object.values(THEMES))('in the $name theme, each of up to 50 levels is darker than the last', (theme) => {
  for (let count = 2; count <= 50; count++) {
    const lightness = levelColors(count, theme).map(luminance);
    expect(lightness).toHaveLength(count);
    lightness.slice(1).forEach((value, k) => expect(value).toBeLessThan(lightness[k]));
  }
});

test.each(Object.values(THEMES))('in the $name theme, text on any heat-map cell has a contrast of 4.5', (theme) => {
  for (const hue of [theme.accent, theme.contrast]) {
    for (let percent = 0; percent <= 100; percent++) {
      const cell = mix(theme.panel, hue, percent / 100);
      expect(contrast(cell, inkOn(cell))).toBeGreaterThanOrEqual(4.5);
    }
  }
});
