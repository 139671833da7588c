import type { Page } from '@playwright/test';
import { expect, settled } from './support';

export const warnsOfLeaving = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

/** Waits until all changes are in the browser's storage. */
export async function kept(page: Page) {
  await settled(page);
  await expect.poll(() => warnsOfLeaving(page)).toBe(false);
}

export async function reload(page: Page) {
  await kept(page);
  await page.reload();
  await settled(page);
}

export const storedKeys = (page: Page, name = 'arosm-recent') =>
  page.evaluate(async (name) => {
    const result = (request) => new Promise<IDBDatabase>((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open(name));
    return result(database.transaction('work').objectStore('work').getAllKeys());
  }, name);

/** Writes entries as releases 1 and 2 did, and forgets what this tab has shown since. */
export async function storeAsEarlierRelease(page: Page, entries, tab = '') {
  await page.evaluate(
    async ({ entries, tab }) => {
      const opening = indexedDB.open('arosm');
      await new Promise((done) => (opening.onsuccess = done));
      const writing = opening.result.transaction('work', 'readwrite');
      for (const [key, value] of entries)
        writing.objectStore('work').put(value.blob ? new Blob([value.blob]) : value, key);
      await new Promise((done) => (writing.oncomplete = done));
      sessionStorage.clear();
      sessionStorage.setItem('arosm-tab', tab);
    },
    { entries, tab },
  );
}

export async function openRecent(page: Page) {
  await page.getByRole('button', { name: 'Recent work' }).click();
  await settled(page);
  return page.getByRole('dialog', { name: 'Recent work' });
}

export async function recentNames(page: Page) {
  await kept(page);
  const dialog = await openRecent(page);
  await kept(page);
  const names = await dialog
    .getByRole('textbox')
    .evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value));
  await page.keyboard.press('Escape');
  return names;
}

export async function openFromRecent(page: Page, name: string) {
  await (await openRecent(page)).getByRole('button', { name: `Open: ${name}`, exact: true }).click();
  await settled(page);
}
