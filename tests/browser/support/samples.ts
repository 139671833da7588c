import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { openAnalysis, openPage, sharedFile } from './index';

/** Opens a file of ../shared/data/tidy with the given settings. */
export async function openTidy(page: Page, name: string, settings: object = {}) {
  const text = readFileSync(sharedFile(`tidy/${name}.csv`), 'utf8');
  await openPage(page);
  await openAnalysis(page, text, settings);
}

const SLEEP_LEVELS = { 4: 'awake', 1: 'quiet', 2: 'indeterminate', 3: 'active' };

/** The paper's data, in the paper's order. */
export function openSleep(page: Page, settings: object = {}) {
  const rename = Object.entries(SLEEP_LEVELS).map(([from, to]) => ({ from, to }));
  const series = { response: 'sleep', rename, levels: ['awake', 'quiet', 'indeterminate', 'active'] };
  return openTidy(page, 'sleep', { series, ...settings });
}

/** A seeded walk over the labels, with a covariate: a CSV that needs no shared data. */
export function randomWalk(labels: string[], rows: number) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  let level = 0;
  const lines = Array.from({ length: rows }, () => {
    const x = uniform();
    const step = Math.round(3 * (uniform() + uniform() - 1) + x - 0.5);
    level = Math.min(Math.max(level + step, 0), labels.length - 1);
    return `"${labels[level]}",${x.toFixed(5)}`;
  });
  return { text: ['y,x', ...lines].join('\n'), series: { response: 'y', levels: labels, time: null, series: null } };
}
