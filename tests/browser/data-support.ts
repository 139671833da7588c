import type { Page } from '@playwright/test';
import { expect, numberIn, settled, stat } from './support';

export const panel = (page: Page) => page.locator('aside');
export const choose = (page: Page, label: string, option: string) =>
  panel(page).getByLabel(label, { exact: true }).selectOption({ label: option });

export async function press(page: Page, ...names: string[]) {
  for (const name of names) {
    await panel(page).getByRole('button', { name, exact: true }).click();
    await settled(page);
  }
}

export async function expectLogLik(page: Page, logLik: number) {
  await expect.poll(() => numberIn(stat(page, 'Log-likelihood'))).toBeCloseTo(logLik, 1);
}

export const expectLevels = (page: Page, labels: string[]) =>
  expect(page.locator('.data-levels .data-label')).toHaveText(labels);
