import type { Transitions } from '../../../wasm/types';
import { quoted } from '../../analysis/format';
import { impliedDependenceTable, logOddsTable, transitionTable } from '../../analysis/results/chain';
import { effectName, rangeText } from '../../analysis/results/chances';
import { fadingTable } from '../../analysis/results/fading';
import { rulerName } from '../../analysis/results/scores';
import { seriesChancesOf, seriesEffectsTable } from '../../analysis/results/series-effect';
import { startsOf } from '../../analysis/results/spans';
import { jumpsTable, staysTable } from '../../analysis/results/stays';
import { trueScores, truthFor } from '../../analysis/results/truth';
import type { ChainResult, EffectsResult, FitResult } from '../../analysis/results/types';
import { timeUnit } from '../../analysis/time-span';
import { heatMap } from '../charts/heat-map';
import { leavingChart } from '../charts/leaving';
import { impliedDependence, levelBars, logOddsLines, meanStayBars } from '../fit/chain-charts';
import { changePlot, chosenChange, moderatorPlot } from '../fit/chance-change';
import { chanceCurves } from '../fit/chance-curves';
import { driftCurves } from '../fit/drift';
import { fadingCurve, stepSizeBars } from '../fit/dynamics-charts';
import { observedMap } from '../fit/observed-map';
import { drawableRatios, oddsRatioPlot } from '../fit/odds-ratios';
import { scoreRuler } from '../fit/ruler';
import { seriesEffectChart } from '../fit/series-effect-chart';
import { spansChart } from '../fit/spans-chart';
import type { ChartContext, Charts } from './types';

export function fitCharts(fit: FitResult, { settings, data, units }: ChartContext): Charts {
  if (fit.status === 'failed' || fit.df === 0) return [];
  const { levels, rulers, halfLife, movement } = fit;
  const truth = truthFor(fit, settings.truth);
  const [effects, fading, stays, jumps] = [
    seriesEffectsTable(fit),
    fadingTable(fit, truth),
    staysTable(fit),
    jumpsTable(fit),
  ];
  const ratios = drawableRatios(fit.oddsRatios);
  return [
    rulers.some(({ time }) => time !== null) && [
      'Scores over time',
      driftCurves(fit, data!.summary.axis?.title ?? 'Time', truth),
    ],
    ...rulers.map(
      ({ time, scores, fixed }, position): Charts[number] =>
        time === null && [
          rulers.length > 1 ? `Score ruler for ${rulerName(fit, position)}` : 'Score ruler',
          scoreRuler({ levels, scores, fixed, truth: truth && trueScores(fit, position, truth) }),
        ],
    ),
    effects && [effects.title, seriesEffectChart(fit.seriesEffects)],
    fading &&
      halfLife && [fading.title, fadingCurve(halfLife, timeUnit(fit.stepLength, halfLife.estimate!), truth?.halfLife)],
    stays && [stays.title, leavingChart(movement!, levels, units)],
    jumps && [jumps.title, stepSizeBars(movement!)],
    ratios.length > 0 && ['Effects on the odds', oddsRatioPlot(ratios)],
  ];
}

export function transitionsCharts(result: Transitions): Charts {
  const ofGroups = Object.entries(result.groups).map(([group, table]): Charts[number] => [
    `Observed transitions with ${quoted(group)}`,
    observedMap(table, result.levels),
  ]);
  return [['Observed transitions', observedMap(result, result.levels)], ...ofGroups];
}

export function effectsCharts(result: EffectsResult, { results, settings }: ChartContext): Charts {
  const ofSeries = seriesChancesOf(result);
  const series: Charts = [
    ofSeries && ['Chances in a low, a typical and a high series', chanceCurves(ofSeries, result.levels)],
  ];
  if (result.effects.length === 0) return series;
  const { effect, change } = chosenChange(result, results.fit, settings.effects);
  return [
    ...effect.moderators.map((moderator) => moderatorPlot(effect, change, moderator, result.levels)),
    [`Change in the chances: ${effectName(effect)} from ${rangeText(change)}`, changePlot(change, result.levels)],
    [`Chances along ${effectName(effect)}`, chanceCurves(effect, result.levels)],
    ...series,
  ];
}

export function chainCharts(chain: ChainResult, { results, units }: ChartContext): Charts {
  const { levels, transition, stationary, kappa } = chain;
  const hasLongRun = stationary.some((share) => share !== null);
  const [from] = chain.spans.length > 0 ? startsOf(chain) : [];
  return [
    from !== undefined && ['Chances of each level later on', spansChart(chain, units, from)],
    [transitionTable(chain).title, heatMap({ levels, values: transition })],
    [logOddsTable(chain).title, logOddsLines(chain)],
    hasLongRun && [
      'Stationary distribution',
      levelBars(levels, stationary, 'Share of the time, in the long run', 'thousandths'),
    ],
    hasLongRun && ['Mean stays', meanStayBars(chain, units)],
    hasLongRun &&
      kappa.some((value) => value !== null) && [
        impliedDependenceTable(chain).title,
        impliedDependence(chain, results.kappa),
      ],
  ];
}
