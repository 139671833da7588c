// The SVG writer against the browser's own canvas, and the reports against the page.
import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { estimateWidth } from '../../web/page/charts/svg/text-width';
import { downloadFrom, downloadReport, savedAnalysis, test } from './hosting';
import { drop, expect, openEmpty, section, settled, showView } from './support';

const example = (name: string) => readFileSync(`public/examples/${name}.csv`, 'utf8');
const QUICK = { check: { replicates: 19 }, backtest: { refits: 1, origins: 100 } };

const CASES = {
  'a model with every term': {
    views: ['Data', 'Dependence', 'Fit', 'Compare', 'Check', 'Forecast'],
    analysis: savedAnalysis(
      {
        ...QUICK,
        model: { covariates: ['max_temp_c'], memory: true, duration: true, jumps: true },
        compare: { models: [{}, { order: 2 }], maxOrder: 2, searchFrom: {} },
        forecast: { holdout: 5, samplePaths: 3, secondModel: {} },
      },
      example('rainfall').split('\n').slice(0, 701).join('\n'),
    ),
  },
  'a trial': {
    views: ['Data', 'Fit', 'Groups'],
    analysis: savedAnalysis(
      {
        ...QUICK,
        series: {
          response: 'status',
          levels: ['dead', 'ventilator', 'oxygen', 'ward', 'home'],
          time: 'day',
          series: 'patient',
        },
        model: { family: 'cumulative', order: 0, covariates: ['arm'], random: true },
        compare: { models: [{ family: 'cumulative' }, { family: 'adjacent' }] },
        groups: { by: 'arm' },
      },
      example('trial-simulated').split('\n').slice(0, 601).join('\n'),
    ),
  },
  'the lab': {
    views: ['Simulate'],
    analysis: JSON.stringify({
      format: 'arosm-analysis',
      version: 1,
      settings: {
        view: 'simulate',
        estimatorStudy: { lengths: [50], samples: 20 },
        dependenceStudy: { samples: 5, matrixBetas: [1] },
      },
    }),
  },
};

/** Each picture is averaged over squares of 24 px, which forgives other letters, but no missing mark. */
async function compared({ png, svg }: { png: string; svg: string }) {
  const holder = document.body.appendChild(document.createElement('div'));
  const root = holder.appendChild(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  const frame = root.getBoundingClientRect();
  const cutOff = [...root.querySelectorAll('text')].filter((text) => {
    const { left, right } = text.getBoundingClientRect();
    return left < frame.left - 1 || right > frame.right + 1;
  });
  holder.remove();
  async function coarse(src: string) {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const [width, height] = [720, Math.round(frame.height)];
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, width, height);
    const squares = new Float64Array(3 * 30 * Math.ceil(height / 24));
    const { data } = context.getImageData(0, 0, width, height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const square = 30 * Math.floor(pixel / width / 24) + Math.floor((pixel % width) / 24);
      for (let colour = 0; colour < 3; colour++) squares[3 * square + colour] += 255 - data[4 * pixel + colour];
    }
    return squares;
  }
  const [a, b] = [
    await coarse(`data:image/png;base64,${png}`),
    await coarse(`data:image/svg+xml,${encodeURIComponent(svg)}`),
  ];
  const difference = a.reduce((sum, ink, i) => sum + Math.abs(ink - b[i]), 0) / a.reduce((sum, ink) => sum + ink);
  return { difference, cutOff: cutOff.map((text) => text.textContent) };
}

/** Gives the canvas the SVG's widths of text, so that the two lay out alike: a legend could else wrap in one alone. */
function measureAsSvg(page: Page) {
  const characters = Array.from({ length: 0x2300 }, (_, code) => String.fromCharCode(code));
  const widths = [false, true].map((isBold) => characters.map((character) => estimateWidth(character, 1, isBold)));
  return page.addInitScript(([plain, bold]) => {
    CanvasRenderingContext2D.prototype.measureText = function (text) {
      const ems = [...String(text)].map((each) => (/bold|600 /.test(this.font) ? bold : plain)[each.charCodeAt(0)]);
      return { width: Number(/([\d.]+)px/.exec(this.font)![1]) * ems.reduce((a, b) => a + b, 0) } as TextMetrics;
    };
  }, widths);
}

function svgsIn(report: string) {
  return [...report.matchAll(/src="data:image\/svg\+xml;base64,([^"]+)"/g)].map(([, code]) =>
    String(Buffer.from(code, 'base64')),
  );
}

async function showAll(page: Page, view: string) {
  await showView(page, view);
  for (const study of view === 'Simulate' ? ['estimator-study', 'dependence-study'] : []) {
    await section(page, study).getByRole('button', { name: /^Run/ }).click();
    await settled(page);
  }
  const folded = page.locator('main details:not([open]) > summary:visible');
  while ((await folded.count()) > 0) await folded.first().click();
  await settled(page);
}

for (const [name, { views, analysis }] of Object.entries(CASES)) {
  test(`${name}: each SVG looks like its PNG, and is in the reports of the page and the command line`, async ({
    page,
  }, info) => {
    await measureAsSvg(page);
    await openEmpty(page);
    await drop(page, 'analysis.json', analysis);
    const bench = await page.context().newPage();
    await page.bringToFront();
    const downloaded = new Map<string, string>();
    for (const view of views) {
      await showAll(page, view);
      for (const figure of await page.locator('[data-chart]').all()) {
        const png = await downloadFrom(page, figure.getByRole('button', { name: 'PNG of' }));
        const { name: file, text: svg } = await downloadFrom(page, figure.getByRole('button', { name: 'SVG of' }));
        expect(file).toBe(png.name.replace('.png', '.svg'));
        expect(svg, file).not.toMatch(/<image|NaN|undefined/);
        const { difference, cutOff } = await bench.evaluate(compared, { png: png.bytes.toString('base64'), svg });
        expect.soft(difference, file).toBeLessThan(0.1);
        expect.soft(cutOff, file).toEqual([]);
        downloaded.set(file, svg);
      }
    }
    expect(downloaded.size).toBeGreaterThan(10);

    const [saved, written] = [info.outputPath('analysis.json'), info.outputPath('report.html')];
    writeFileSync(saved, analysis);
    execFileSync(process.execPath, ['dist/cli/arosm.js', 'run', saved, '--report', written], { stdio: 'ignore' });
    for (const report of [await downloadReport(page), readFileSync(written, 'utf8')]) {
      const svgs = svgsIn(report);
      expect([...downloaded].filter(([, svg]) => !svgs.includes(svg)).map(([file]) => file)).toEqual([]);
    }
  });
}
