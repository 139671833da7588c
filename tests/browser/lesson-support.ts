import type { Page } from '@playwright/test';
import { expect, settled } from './support';

export async function shown(page: Page, id: string) {
  const figure = page.locator(`#${id}`);
  await figure.scrollIntoViewIfNeeded();
  await figure.locator('[data-section]').first().waitFor();
  await settled(figure);
  return figure;
}

export const resultsOf = async (page: Page, id: string) => (await shown(page, id)).evaluate((figure) => figure.results);

/** The lesson's own text has these words: not a figure's. */
export async function expectSays(page: Page, ...phrases: string[]) {
  const text = (await page.locator('main').evaluate((main) => main.textContent!)).replace(/\s+/g, ' ');
  for (const phrase of phrases) expect(text).toContain(phrase);
}

/** Types a number into a figure's control, or ticks it, and returns the results once `name` has changed. */
export async function resultsAfter(page: Page, id: string, control: string, value: number | boolean, name: string) {
  const now = async () => JSON.stringify((await resultsOf(page, id))[name]);
  const before = await now();
  const input = page.locator(`#${id} [data-control="${control}"] input`);
  await (typeof value === 'number' ? input.fill(String(value)) : input.setChecked(value));
  await expect.poll(now).not.toBe(before);
  return resultsOf(page, id);
}
