import type { Parameters } from '../../../wasm/types';
import { trueScores } from '../../analysis/results/truth';
import type { FitResult } from '../../analysis/results/types';
import {
  band,
  BY_POSITION,
  LEGEND,
  legendHeight,
  levelColors,
  line,
  shortened,
  titled,
  translucent,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';

/** Each level's score over time, in its band. The knots are equally spaced, so they serve as categories. */
export function driftCurves(fit: FitResult, timeTitle: string, truth?: Parameters): ChartSpec {
  const knots = fit.rulers.filter(({ group }) => group === 0);
  const labels = fit.levels.map((label) => shortened(label, 20));
  return (theme, width): Drawing<'line'> => {
    const colors = levelColors(labels.length, theme);
    const datasets = labels.flatMap((label, k) => {
      const scores = knots.map((knot) => knot.scores[k]!);
      if (scores[0]!.estimate === null) return [];
      const along = (field: 'estimate' | 'lower' | 'upper'): (number | null)[] => scores.map((score) => score[field]);
      const trueCurve = truth && knots.map((_, knot) => trueScores(fit, knot, truth)?.[k] ?? null);
      return [
        ...band('', along('lower'), along('upper'), translucent(colors[k]!, 0.2)),
        line(label, along('estimate'), colors[k]!, { borderWidth: 2.5, pointRadius: 4, clip: false }),
        ...(trueCurve
          ? [line('', trueCurve, theme.contrast, { borderDash: [5, 4], borderWidth: 1.5, pointRadius: 0 })]
          : []),
      ];
    });
    return {
      type: 'line',
      height: 320 + legendHeight(labels, width),
      data: { labels: fit.knotLabels.slice(0, knots.length), datasets },
      options: {
        interaction: BY_POSITION,
        scales: { x: titled(timeTitle), y: { ...titled('Score φ'), min: 0, max: 1 } },
        plugins: { legend: LEGEND, tooltip: valuesTooltip((knot) => fit.knotLabels[knot]!) },
      },
    };
  };
}
