import { hasLatex, latexFaults, NO_LATEX } from '../fixtures/latex';
import { privateStudy } from '../fixtures/private-study';
import { drop, expect, openEmpty, settled, showView, test } from './support';

const STUDIES = {
  estimatorStudy: { models: [], lengths: [200], samples: 4 },
  dependenceStudy: { samples: 2, betaStep: 5 },
};
const TERMS = { mu: 0.5, nu: 0.5, halfLife: 4, delta: 0.5, tau: 0.2, omega: -0.2 };
const PARAMETERS = {
  alpha: [0, -1, -2],
  phi: [0, 0.5, 1],
  beta: [1],
  covariates: [{ name: 'x', gamma: 1, lambda: 0.3 }],
};
const MODELS = {
  'the terms of the past': {
    ...{ memory: true, recurrence: true, duration: true, jumps: true, stayCovariates: ['sleep'] },
    ...{ covariates: ['arm', 'sleep'], interactions: [['lag', 'arm']] },
  },
  'a series effect': { random: true, covariates: ['sleep'], splines: { sleep: 3 }, order: 2 },
};

/** The text of each LaTeX button's file, with every chart showing its table. */
async function tablesOnScreen(page) {
  await page.locator('main details').evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  await settled(page);
  await page.locator('main [aria-label^="Table of"]').evaluateAll((all) => all.forEach((button) => button.click()));
  await settled(page);
  return page.locator('main [aria-label^="LaTeX of"]').evaluateAll(async (buttons) => {
    const files: Blob[] = [];
    // A browser refuses so many downloads at once.
    URL.createObjectURL = (file: Blob) => String(files.push(file));
    HTMLAnchorElement.prototype.click = () => undefined;
    buttons.forEach((button) => button.click());
    while (files.length < buttons.length) await new Promise(requestAnimationFrame);
    return Promise.all(files.map((file) => file.text()));
  });
}

for (const [name, model] of Object.entries(MODELS)) {
  test(`pdflatex compiles every table of every view, with ${name}`, async ({ page }) => {
    test.skip(!hasLatex && !process.env.CI, NO_LATEX);
    const playground = { parameters: { ...PARAMETERS, ...(!('random' in model) && TERMS) } };
    const compare = { models: [model, {}], maxOrder: 1, searchFrom: {} };
    await openEmpty(page);
    await drop(page, 'study.json', privateStudy({ model, playground, compare, ...STUDIES }));
    const tables: string[] = [];
    for (const view of await page.getByRole('tab').allInnerTexts()) {
      await showView(page, view);
      if (view === 'Simulate')
        for (const run of await page.getByRole('button', { name: /^Run/ }).all()) await run.click();
      const found = await tablesOnScreen(page);
      expect(found.length, view).toBeGreaterThan(0);
      tables.push(...found);
    }
    const all = tables.join('');
    for (const letter of 'random' in model ? ['sigma'] : ['mu', 'nu', 'tau', 'omega', 'lambda'])
      expect(all).toContain(`$\\${letter}$`);
    expect(all.match(/.{0,40}otherscript\{.{0,20}/g)).toBeNull();
    expect(latexFaults(tables)).toEqual([]);
  });
}
