import type { Moderator } from '../../../wasm/types';
import { clearFindings, effectName, effectTitle, moderated, rangeText } from '../../analysis/results/chances';
import { scaled } from '../../analysis/results/intervals';
import type { EffectsResult, FitResult } from '../../analysis/results/types';
import type { Settings } from '../../analysis/saved/settings';
import { levelColors, type ChartSpec } from '../charts';
import { intervalPlot } from '../charts/interval-plot';

type Effect = EffectsResult['effects'][number];
type Change = Effect['changes'][number];

/** What was chosen, or else what the headline speaks of. There must be an effect. */
export function chosenChange(
  result: EffectsResult,
  fit: FitResult | undefined,
  { predictor, to }: Settings['effects'],
): { effect: Effect; change: Change } {
  const { effects } = result;
  const headline = fit && clearFindings(result, fit).at(0);
  const effect = effects.find(({ name }) => name === predictor) ?? headline?.effect ?? effects[0];
  const change =
    effect.changes.find((each) => each.to === to) ??
    (effect === headline?.effect ? headline.change : effect.changes[0]);
  return { effect, change };
}

export function changePlot(change: Change, levels: string[]): ChartSpec {
  return intervalPlot({
    rows: change.chances.map((value, k) => ({ label: levels[k], value: scaled(value, 100) })).reverse(),
    rowTitle: 'Level',
    valueTitle: 'Percentage points',
    colors: (theme) => levelColors(levels.length, theme).reverse(),
    height: 262,
  });
}

export function moderatorPlot(
  effect: Effect,
  change: Change,
  moderator: Moderator,
  levels: string[],
): [title: string, spec: ChartSpec] {
  const { rows, levels: which } = moderated(effect, change, moderator, levels);
  return [
    `Change in the chance of ${which}, by ${effectName(moderator)}: ${effectName(effect)} from ${rangeText(change)}`,
    intervalPlot({
      rows,
      rowTitle: effectTitle(moderator),
      valueTitle: 'Percentage points',
      colors: ({ accent }) => rows.map(() => accent),
      height: 200,
    }),
  ];
}
