import { chromium, expect as expectInPage } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/setup/requirements.mjs';
import { CSV } from '../browser/hosting/series';
import { expectLogLikelihood, ROOT, scratchProject, Y, type Project } from './support';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const VITE = join(ROOT, 'node_modules/vite/bin/vite.js');

const TYPED_PROGRAM = `
  import { createEngine, InputError, type Fit, type SeriesData } from 'arosm';
  const engine = await createEngine();
  const data: SeriesData = { levels: ['low', 'high'], y: ${JSON.stringify(Y)} };
  export const fit: Fit = engine.fit(data, { order: 1 });
  // @ts-expect-error The declarations are real types, which refuse this.
  export const misuse = () => engine.fit(data, { order: 'one' });
  try {
    engine.fit(data, { covariates: ['absent'] });
    throw new Error('A missing covariate was accepted.');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }`;

/** Of the build that is there. Packing would otherwise build in the checkout, which the git route tries on a copy. */
function installTarball(project: Project) {
  const packed = project.run('npm', 'pack', ROOT, '--ignore-scripts', '--silent').trim().split('\n').at(-1)!;
  project.allowOnly('node', 'npm', 'npx', 'sh');
  project.run('npm', 'install', '--no-audit', `./${packed}`);
}

/** From a repository of the working tree's files, so that changes are tested before they are committed. */
function installFromGit(project: Project) {
  const repository = join(project.folder, '.repository');
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  const files = String(listing).split('\0').filter(existsSync);
  for (const file of files) cpSync(file, join(repository, file));
  const git = (...args: string[]) => project.run('git', '-C', repository, ...args);
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Snapshot');
  project.run('npm', 'install', '--no-audit', `git+file://${repository}`);
}

async function textOnPage(url: string, selector: string) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await expectInPage(page.locator(selector)).toHaveText(/\d/, { timeout: 60_000 });
    return await page.locator(selector).innerText();
  } finally {
    await browser.close();
  }
}

describe.each([
  ['a tarball, with no compiler', installTarball],
  ['a git URL', installFromGit],
])('installed from %s', (_route, install) => {
  const project = scratchProject();
  beforeAll(() => {
    project.write('package.json', '{ "private": true, "type": "module" }');
    project.write('fit.ts', TYPED_PROGRAM);
    install(project);
  });

  test('it brings no other package, and its notices', () => {
    const modules = join(project.folder, 'node_modules');
    expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['arosm']);
    const notices = ['site', 'cli', 'library'].map((build) => `dist/${build}/NOTICES.txt`);
    const files = ['LICENSE', 'CHANGELOG.md', 'dist/arosm.html', 'dist/site/embed.js', ...notices];
    expect(files.filter((file) => !existsSync(join(modules, 'arosm', file)))).toEqual([]);
  });

  test('npx arosm fit', () => {
    project.write('states.csv', CSV);
    expectLogLikelihood(JSON.parse(project.run('npx', '--no', 'arosm', 'fit', 'states.csv', '--json')).logLik);
  });

  test('npx arosm serve', async () => {
    await project.serving(['npx', '--no', '--', 'arosm', 'serve', '--port', '0'], async (url) => {
      expect(await textOnPage(url, '[data-stat="Log-likelihood"] dd')).toMatch(/^−[\d,]+\.\d+$/);
    });
  });

  test('the typed library, from Node', () => {
    project.write('print.ts', "import { fit } from './fit.js'; console.log(fit.logLik);");
    project.run('node', TSC, 'print.ts', '--strict', '--module', 'nodenext', '--target', 'es2022', '--outDir', 'out');
    expectLogLikelihood(project.run('node', 'out/print.js'));
  });

  test('the library, from another Vite project, built and in development', async () => {
    project.write('show.ts', "import { fit } from './fit'; document.body.textContent = String(fit.logLik);");
    project.write('index.html', '<!doctype html><body><script type="module" src="./show.ts"></script></body>');
    project.run('node', VITE, 'build');
    for (const command of ['preview', 'dev']) {
      await project.serving(['node', VITE, command, '--port', '0'], async (url) => {
        expectLogLikelihood(await textOnPage(url, 'body'));
      });
    }
  });
});
