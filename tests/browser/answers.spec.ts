// What the first screen says, beside what the data show.
import { cohortCsv } from '../fixtures/cohort';
import { seededUniform } from '../fixtures/uniform';
import { answer, question } from './data-support';
import { expect, openEmpty, openPage, section, settled, showView, test, upload } from './support';

/** Levels are drawn anew at each step, but the patients of arm b stay at "2" nine times in ten. */
function stickingTrial() {
  const next = seededUniform(4);
  const rows = Array.from({ length: 60 }, (_, patient) => {
    let level = 1;
    return Array.from({ length: 30 }, (_, day) => {
      if (day > 0 && !(patient % 2 === 1 && level === 2 && next() < 0.9)) level = 1 + Math.floor(3 * next());
      return { patient: `P${patient}`, day, arm: 'ab'[patient % 2], status: level };
    });
  }).flat();
  return { rows, content: ['patient,day,arm,status', ...rows.map((row) => Object.values(row))].join('\n') };
}

test('where the model misses a group, the first sentence has the counted difference', async ({ page }) => {
  const { rows, content } = stickingTrial();
  await openEmpty(page);
  await upload(page, { name: 'trial.csv', content });
  const lead = page.locator('main .lead').first();
  const level = Number(/at “(\d)”/.exec(await lead.innerText())![1]);
  const days = (arm: string) => rows.filter((row) => row.arm === arm && row.day > 0 && row.status >= level).length / 30;
  await expect(lead).toContainText(
    `${Math.abs(days('b') - days('a')).toFixed(1)} ${level === 2 ? 'more' : 'fewer'} of the 29 days`,
  );
  await expect(lead).toContainText(/model misses/i);
});

test('a plain miss comes with the button that mends it', async ({ page }) => {
  await openEmpty(page);
  await upload(page, 'public/examples/infant-sleep-simulated.csv');
  await expect(section(page, 'summary')).not.toContainText('The model misses');
  const next = seededUniform(2);
  let level = 1;
  const sticky = Array.from({ length: 3000 }, () => (level = next() < 0.9 ? level : 1 + Math.floor(4 * next())));
  await upload(page, { name: 'sticky.csv', content: ['y', ...sticky].join('\n') });
  await expect(section(page, 'summary')).toContainText('The model misses the stays');
  await section(page, 'summary').getByRole('button', { name: 'Add persistence' }).click();
  await settled(page);
  await expect(section(page, 'summary')).not.toContainText('The model misses');
});

test('a cohort opens on its chances later on, beside the observed shares', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'cohort.csv', content: cohortCsv('years', 200) });
  await expect(question(page).getByRole('button', { name: / < / }).first()).toHaveText(/^(dead <.*|.*< dead)$/);
  await answer(page, /well < ill < dead|dead < ill < well/);
  const spans = section(page, 'spans');
  await expect(spans).toBeInViewport();
  await expect(spans.locator('.lead')).toContainText(/after \d+ years.*\(95%: /is);
  await expect(spans.getByRole('columnheader', { name: 'Observed' }).first()).toBeVisible();
});

test('Fit shows at most three charts and tables until more are unfolded', async ({ page }) => {
  await openPage(page);
  await page.mouse.wheel(0, 400);
  await expect(section(page, 'long-run')).toBeVisible();
  const count = () => page.locator('main canvas:visible, main table:visible').count();
  expect(await count()).toBeLessThanOrEqual(3);
  await upload(page, 'public/examples/visits-simulated.csv');
  expect(await count()).toBeLessThanOrEqual(3);
});

test('a season that Check advises has its button', async ({ page }) => {
  const next = seededUniform(6);
  const rows = Array.from({ length: 1400 }, (_, day) => {
    const push = 0.9 * Math.sin((2 * Math.PI * day) / 7) + 2 * next() - 1;
    return `${new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10)},${push < -0.4 ? 1 : push < 0.4 ? 2 : 3}`;
  });
  await openEmpty(page);
  await upload(page, { name: 'weeks.csv', content: ['date,y', ...rows].join('\n') });
  await showView(page, 'Check');
  const verdict = section(page, 'verdict');
  const followed: string[] = [];
  for (const advice = verdict.locator('[data-control="next-step"]').first(); await advice.isVisible();) {
    const label = await advice.innerText();
    expect(followed).not.toContain(label);
    followed.push(label);
    await advice.click();
    await settled(page);
  }
  expect(followed.join()).toMatch(/season|week/);
  await expect(verdict).toContainText('No sign of misfit');
});
