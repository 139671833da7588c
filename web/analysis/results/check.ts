import type { CheckPart, Envelope } from '../../../wasm/types';
import { counted, formatNumber, levelLabel, quoted, sentences, type NumberFormat } from '../format';
import type { Cell, Column, Table } from '../table';
import { classLabels, IN_STEPS, lagTitle, spanLabels, stepUnit, type Units } from '../time-span';
import { leavingTable } from './movement';
import type { CheckedSteps, CheckResult } from './types';

export const PART_NAMES: Record<CheckPart, string> = {
  transitions: 'Steps between levels',
  stays: 'Lengths of stays',
  leaving: 'Chance of leaving',
  memory: 'Memory',
  kappa: 'Dependence (κ)',
  series: 'Differences between series',
};
const CHECK_PARTS = Object.keys(PART_NAMES) as CheckPart[];

/** The engine's verdict. Where its largest finding is said apart, it only points to that. */
export function checkSentence({ verdict, findings }: CheckResult, saidApart: readonly CheckPart[] = []): string {
  const [largest, another] = findings;
  if (!largest || !saidApart.includes(largest.part)) return verdict;
  const name = PART_NAMES[largest.part].toLowerCase();
  return verdict.replace(largest.text, `It ${another ? 'is largest' : 'lies'} in the ${name}.`);
}

/** What the verdict blames in these parts; empty for nothing. No other sentence judges a part, so none can disagree. */
export function findingsSentence({ findings }: CheckedSteps, parts: readonly CheckPart[]): string {
  return sentences(...findings.map(({ part, text }) => parts.includes(part) && text));
}

/** The verdict, each finding once, and the advice. */
export function checkParagraphs(check: CheckResult): string[] {
  return [checkSentence(check, CHECK_PARTS), ...check.findings.map(({ text }) => text), check.advice].filter(Boolean);
}

/** Ahead of the test, which alone can say whether that is chance. */
export function furthestStepSentence({ transitions: { observed, expected }, levels }: CheckedSteps): string {
  const steps = observed.flatMap((row, from) => row.map((seen, to) => ({ from, to, seen, due: expected[from][to] })));
  const { from, to, seen, due } = steps.reduce((a, b) => (Math.abs(b.seen - b.due) > Math.abs(a.seen - a.due) ? b : a));
  const counts = `${formatNumber(seen, 'count')} observed, ${formatNumber(due, 'tenths')} expected`;
  return `Not yet tested: the count furthest off is of steps from ${quoted(levels[from])} to ${quoted(levels[to])} (${counts}).`;
}

export function checkTestsTable({ p, parts, findings, replicates }: CheckResult): Table {
  const sizeOf = (part: CheckPart): Cell => findings.find((finding) => finding.part === part)?.size ?? null;
  const isBlamed = findings.length > 0;
  const rows: Cell[][] = [
    ['Overall', p, null],
    ...CHECK_PARTS.filter((part) => parts[part] !== null).map((part) => [PART_NAMES[part], parts[part], sizeOf(part)]),
  ];
  const sizeColumn: Column[] = isBlamed ? [{ label: 'Chances off by', format: 'percent' }] : [];
  return {
    id: 'check-tests',
    title: 'Tests of fit',
    columns: [{ label: 'Aspect' }, { label: 'p', format: 'p' }, ...sizeColumn],
    rows: isBlamed ? rows : rows.map((row) => row.slice(0, -1)),
    note: sentences(
      `From ${counted(replicates, 'series', 'series')} simulated from the fit and refitted, so p cannot be below ` +
        `${formatNumber(Number((1 / (replicates + 1)).toPrecision(2)), 'plain')}.`,
      'The overall test decides, since one p among several is often small by chance.',
      isBlamed && 'The parts that it blames have a size: the mean error of the model’s chances, in percentage points.',
    ),
  };
}

/** Steps that neither occur nor are expected to are left out: with many levels, that is most of them. */
export function checkTransitionsTable({ transitions, levels }: CheckedSteps): Table {
  const rows = transitions.observed.flatMap((counts, from) =>
    counts.flatMap((observed, to): Cell[][] => {
      const expected = transitions.expected[from]?.[to] ?? 0;
      const step = [levelLabel(levels, from + 1), levelLabel(levels, to + 1)];
      const residual = transitions.residuals[from]?.[to] ?? null;
      return observed > 0 || expected >= 0.05 ? [[...step, observed, expected, residual]] : [];
    }),
  );
  return {
    id: 'check-transitions',
    title: 'Observed and expected transitions',
    columns: [
      { label: 'From' },
      { label: 'To' },
      { label: 'Observed', format: 'count' },
      { label: 'Expected', format: 'tenths' },
      { label: 'Residual', format: 'tenths' },
    ],
    rows,
    note:
      'A residual is the difference in standard deviations; it says little where few steps are expected. Steps that ' +
      'never occur and are not expected to are left out.',
  };
}

function envelopeBody(
  { observed, expected, lower, upper }: Envelope,
  heading: string,
  names: readonly string[],
  format: NumberFormat,
): Omit<Table, 'id' | 'title'> {
  return {
    columns: [{ label: heading }, ...['Observed', 'Model', '95% from', '95% to'].map((label) => ({ label, format }))],
    rows: names.map((name, i) => [name, ...[observed, expected, lower, upper].map((values) => values[i] ?? null)]),
    note: 'The range holds 95% of series simulated from the model, row by row.',
  };
}

export function checkKappaTable({ kappa }: CheckResult, units: Units = IN_STEPS): Table {
  return {
    id: 'check-kappa',
    title: 'Sample κ against the model’s',
    ...envelopeBody(kappa, lagTitle(units), spanLabels(kappa.observed, units), 'thousandths'),
  };
}

/** In `stepUnit`. */
export function meanRunSpans({ meanRuns }: CheckResult, units: Units): Envelope {
  const { perStep } = stepUnit(units);
  const [observed, expected, lower, upper] = [meanRuns.observed, meanRuns.expected, meanRuns.lower, meanRuns.upper].map(
    (values) => values.map((steps) => steps && steps * perStep),
  );
  return { ...meanRuns, observed, expected, lower, upper };
}

export function meanRunsTable(check: CheckResult, units: Units = IN_STEPS): Table {
  const body = envelopeBody(meanRunSpans(check, units), 'Level', check.levels, 'tenths');
  return { id: 'mean-runs', title: 'Mean length of a run', ...body, note: `In ${stepUnit(units).name}s. ${body.note}` };
}

export const runClassLabels = ({ runClasses }: CheckResult, units: Units): string[] =>
  classLabels(runClasses, ' or more', units);

export function runCountsTable(check: CheckResult, units: Units = IN_STEPS): Table {
  const body = envelopeBody(
    check.runCounts,
    `Length (${stepUnit(units).name}s)`,
    runClassLabels(check, units),
    'tenths',
  );
  body.columns[1] = { label: 'Observed', format: 'count' };
  return { id: 'run-counts', title: 'Number of runs by length', ...body };
}

export function checkLeavingTable({ movement, levels }: CheckResult, units?: Units): Table {
  return { ...leavingTable(movement, levels, units), id: 'check-leaving' };
}

export function pitTable({ pit }: CheckResult): Table {
  const edge = (i: number): string => formatNumber(i / pit.observed.length, 'tenths');
  const bins = pit.observed.map((_, i) => `${edge(i)}–${edge(i + 1)}`);
  const body = envelopeBody(pit, 'Bin', bins, 'hundredths');
  return {
    id: 'pit',
    title: 'PIT histogram',
    ...body,
    note: `Where each value fell in its own one-step forecast: 1 in every bin is well calibrated. ${body.note}`,
  };
}
