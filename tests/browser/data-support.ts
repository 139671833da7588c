import type { Page } from '@playwright/test';
import { expect, numberIn, openReading, settled, stat } from './support';

export const panel = (page: Page) => page.locator('aside');
export async function choose(page: Page, label: string, option: string) {
  await openReading(page);
  await panel(page).getByLabel(label, { exact: true }).selectOption({ label: option });
}

export async function press(page: Page, ...names: string[]) {
  await openReading(page);
  for (const name of names) {
    await panel(page).getByRole('button', { name, exact: true }).click();
    await settled(page);
  }
}

export const question = (page: Page) => page.locator('main .question');

export async function answer(page: Page, ...names: (string | RegExp)[]) {
  for (const name of names) {
    await question(page).getByRole('button', { name }).click();
    await settled(page);
  }
}

export async function expectLogLik(page: Page, logLik: number) {
  await expect.poll(() => numberIn(stat(page, 'Log-likelihood'))).toBeCloseTo(logLik, 1);
}

export const expectLevels = (page: Page, labels: string[]) =>
  expect(page.locator('.level-chain li')).toHaveText(labels);
