// The data against what series simulated from the fit look like.
import type { ChartDataset } from 'chart.js';
import type { Envelope } from '../../../wasm/types';
import type { NumberFormat } from '../../analysis/format';
import { meanRunSpans, runClassLabels } from '../../analysis/results/check';
import type { CheckResult } from '../../analysis/results/types';
import { IN_STEPS, lagText, lagTitle, spanLabels, stepUnit, unitLabel, type Units } from '../../analysis/time-span';
import {
  band,
  BY_POSITION,
  LEGEND,
  levelAxis,
  levelAxisHeight,
  line,
  strokeLevel,
  titled,
  translucent,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing, Theme } from '../charts';

const RANGE = 'Model’s 95% range';
const rangeColor = (theme: Theme): string => translucent(theme.accent, 0.28);

/** The positions at which the data leave the model's range. */
function outside({ observed, lower, upper }: Envelope): number[] {
  return observed.flatMap((value, i) =>
    value !== null && (value < (lower[i] ?? value) || value > (upper[i] ?? value)) ? [i] : [],
  );
}

/** A value outside its range differs in shape as well as in colour. */
function observedPoints(envelope: Envelope, theme: Theme): ChartDataset {
  const { observed } = envelope;
  const misses = outside(envelope);
  const isOutside = observed.map((_, i) => misses.includes(i));
  const radius = observed.length > 40 ? 2 : 3.5;
  return line('Observed', observed, theme.ink, {
    showLine: false,
    borderWidth: 0,
    clip: false,
    pointBackgroundColor: isOutside.map((isMiss) => (isMiss ? theme.contrast : theme.ink)),
    pointStyle: isOutside.map((isMiss) => (isMiss ? 'rectRot' : 'circle')),
    pointRadius: isOutside.map((isMiss) => (isMiss ? 1.6 * radius : radius)),
  });
}

/** The legend's key to the observed points must not take the colour of the first of them. */
function legend(theme: Theme): object {
  const key = (text: string, fillStyle: string, pointStyle: string): object => ({
    text,
    fillStyle,
    pointStyle,
    lineWidth: 0,
    fontColor: theme.ink,
  });
  const keys = [
    key('Observed', theme.ink, 'circle'),
    key('Outside', theme.contrast, 'rectRot'),
    key(RANGE, rangeColor(theme), 'rect'),
  ];
  return { ...LEGEND, onClick: null, labels: { usePointStyle: true, generateLabels: () => keys } };
}

/** Short series have no pairs at the longer lags. */
function upToLastObserved(envelope: Envelope): Envelope {
  const count = envelope.observed.findLastIndex((value) => value !== null) + 1;
  const [observed, expected, lower, upper] = [envelope.observed, envelope.expected, envelope.lower, envelope.upper].map(
    (values) => values.slice(0, count),
  );
  return { ...envelope, observed, expected, lower, upper };
}

export function kappaEnvelope(whole: Envelope, units: Units = IN_STEPS): ChartSpec {
  const envelope = upToLastObserved(whole);
  return (theme): Drawing => ({
    type: 'line',
    data: {
      labels: spanLabels(envelope.observed, units),
      datasets: [
        observedPoints(envelope, theme),
        line('Model', envelope.expected, theme.accent, { pointRadius: 0 }),
        ...band(RANGE, envelope.lower, envelope.upper, rangeColor(theme)),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: { x: { ...titled(lagTitle(units)), offset: true }, y: { ...titled('κ'), beginAtZero: true } },
      plugins: { legend: legend(theme), tooltip: valuesTooltip((h) => lagText(h + 1, units)) },
    },
  });
}

interface Ranges {
  envelope: Envelope;
  labels: string[];
  valueTitle: string;
  format: NumberFormat;
  /** Without one, the labels are levels and stand in rows. */
  labelTitle?: string;
}

/** A bar for each range, with a tick at the model's mean and a point for the data. */
function rangeBars({ envelope, labels, valueTitle, labelTitle, format }: Ranges): ChartSpec {
  const inRows = labelTitle === undefined;
  const ranges = envelope.lower.map((lower, i): [number, number] | null =>
    lower === null ? null : [lower, envelope.upper[i]!],
  );
  const tick = {
    showLine: false,
    pointStyle: 'line',
    pointRadius: 7,
    pointHoverRadius: 7,
    pointRotation: inRows ? 90 : 0,
  } as const;
  const values = { ...titled(valueTitle), beginAtZero: true, grid: { display: true } };
  return (theme, width): Drawing => ({
    type: 'bar',
    height: inRows ? Math.max(levelAxisHeight(labels.length) + 40, 300) : 300,
    data: {
      labels: labels.map((label) => (inRows ? label : label.replace(' or more', '+'))),
      datasets: [
        observedPoints(envelope, theme),
        line('Model', envelope.expected, theme.accent, tick),
        {
          label: RANGE,
          data: ranges,
          backgroundColor: rangeColor(theme),
          maxBarThickness: 18,
          borderRadius: 3,
          borderSkipped: false,
        },
      ],
    },
    options: {
      indexAxis: inRows ? 'y' : 'x',
      interaction: { ...BY_POSITION, axis: inRows ? 'y' : 'x' },
      scales: inRows
        ? { x: values, y: levelAxis(labels, width) }
        : { x: { ...titled(labelTitle), ticks: { maxRotation: 50, autoSkipPadding: 2 } }, y: values },
      plugins: { legend: legend(theme), tooltip: valuesTooltip((i) => labels[i]!, format) },
    },
  });
}

export function pitHistogram(envelope: Envelope, bins: string[]): ChartSpec {
  const color = (theme: Theme): string => translucent(theme.edge, 0.4);
  return (theme): Drawing => ({
    type: 'bar',
    data: {
      labels: bins,
      datasets: [
        {
          label: 'Observed',
          data: envelope.observed,
          backgroundColor: color(theme),
          barPercentage: 1,
          categoryPercentage: 0.94,
          order: 2,
        },
        ...band(RANGE, envelope.lower, envelope.upper, translucent(theme.accent, 0.3)),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: { x: titled('Place of the value in its own forecast'), y: titled('Density') },
      plugins: { legend: LEGEND, tooltip: valuesTooltip((i) => bins[i]!, 'hundredths') },
    },
    over: (chart) => strokeLevel(chart, 1, { color: theme.accent, width: 1.5, dash: [5, 4] }),
  });
}

export function meanRunBars(check: CheckResult, units: Units = IN_STEPS): ChartSpec {
  return rangeBars({
    envelope: meanRunSpans(check, units),
    labels: check.levels,
    valueTitle: unitLabel(stepUnit(units)),
    format: 'tenths',
  });
}

export function runCountBars(check: CheckResult, units: Units = IN_STEPS): ChartSpec {
  const titles = { valueTitle: 'Runs', labelTitle: `Length in ${stepUnit(units).name}s` };
  return rangeBars({ envelope: check.runCounts, labels: runClassLabels(check, units), ...titles, format: 'tenths' });
}
