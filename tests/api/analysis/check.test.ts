// Check's sentences agree with its verdict, on the page and in print.
import { beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { changeModel } from '../../../web/analysis/models';
import {
  checkSentence,
  checkTestsTable,
  findingsSentence,
  furthestStepSentence,
} from '../../../web/analysis/results/check';
import { sectionsOf } from '../../../web/analysis/results/sections';
import { dataFor } from '../../../web/analysis/run';
import { runCheck } from '../../../web/analysis/run-check';
import { formatRows } from '../../../web/analysis/table';
import { misfitsTable } from '../../../web/page/check/misfits';
import { partsShown, SECTION_PARTS } from '../../../web/page/check/parts';
import { LAWS, madeSeries } from '../../fixtures/made-series';
import { open } from './support';

const CASES = (['paper', 'sticky', 'settling', 'waving', 'unlike'] as const).flatMap((law) =>
  [1, 2].map((seed) => ({ law, seed })),
);
const timesIn = (texts, sentence) => texts.join('\n').split(sentence).length - 1;

let engine;
beforeAll(async () => {
  engine = await createEngine();
});

describe.each(CASES)('a series of the law "$law", seed $seed', ({ law, seed }) => {
  let check, dataset;
  beforeAll(async () => {
    const { text, series } = madeSeries(LAWS[law], { seed, rows: 900, series: law === 'unlike' ? 6 : 1 });
    const opened = await open(text, { series, check: { replicates: 39 } });
    dataset = opened.dataset;
    check = runCheck(engine, dataset, opened.settings);
  });
  const isBlamed = (part) => check.findings.some((finding) => finding.part === part);

  test('is rejected, with a finding, unless the model made it', () => {
    expect(check.rejected).toBe(law !== 'paper');
    expect(check.findings.length > 0).toBe(law !== 'paper');
  });

  test('has a lead in just the sections that the verdict blames', () => {
    for (const [name, parts] of Object.entries(SECTION_PARTS)) {
      expect(findingsSentence(check, parts) !== '', name).toBe(parts.some(isBlamed));
    }
    if (!isBlamed('transitions')) expect(misfitsTable(check)).toBeNull();
    const sized = checkTestsTable(check).rows.filter(([, , size]) => typeof size === 'number');
    expect(sized.map(([, , size]) => size).sort()).toEqual(check.findings.map(({ size }) => size).sort());
  });

  test('says each finding once, on the page and in print', () => {
    const leads = Object.values(SECTION_PARTS).map((parts) => findingsSentence(check, parts));
    const page = [checkSentence(check, partsShown()), ...leads];
    const [{ text: printed, tables }] = sectionsOf({ check });
    for (const { text } of check.findings) expect([timesIn(page, text), timesIn(printed, text)], text).toEqual([1, 1]);
    expect(printed.includes(check.advice)).toBe(check.rejected);
    expect(JSON.stringify([printed, tables.map(formatRows)])).not.toMatch(/NaN|undefined/);
  });

  if (law !== 'paper')
    test('gains what its advice says, once the page has made the change', () => {
      const models = [check.model, changeModel(check.model, check.suggestion.change)];
      const [before, after] = engine.compare(dataFor(dataset), { models }).models;
      expect(before.bic - after.bic).toBeCloseTo(check.suggestion.gain, 2);
    });

  test('keeps the whole verdict where that is shown alone', () => {
    expect(checkSentence(check, partsShown(['verdict']))).toBe(check.verdict);
  });

  test('tests the differences between series only where there are several', () => {
    const aspects = checkTestsTable(check).rows.map(([aspect]) => aspect);
    expect(aspects.includes('Differences between series')).toBe(law === 'unlike');
  });
});

test('ahead of the test, the count that is furthest off is named without a verdict', () => {
  const transitions = {
    observed: [
      [50, 1],
      [30, 19],
    ],
    expected: [
      [48, 3],
      [41.26, 9],
    ],
    residuals: [],
  };
  expect(furthestStepSentence({ transitions, levels: ['dry', 'wet'], findings: [] })).toBe(
    'Not yet tested: the count furthest off is of steps from “wet” to “dry” (30 observed, 41.3 expected).',
  );
});
