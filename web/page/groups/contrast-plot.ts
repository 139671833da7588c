import { levelOrHigher, quoted } from '../../analysis/format';
import { inUnits, leadingContrasts, unitsTitle } from '../../analysis/results/groups';
import type { GroupsResult } from '../../analysis/results/types';
import { levelColors, type ChartSpec } from '../charts';
import { intervalPlot } from '../charts/interval-plot';

/** One group at every level, or several at the chosen one. */
export function contrastPlot(result: GroupsResult): ChartSpec {
  const { by, levels, level, unit, basis } = result;
  const contrasts = leadingContrasts(result);
  const valueTitle = `${basis === 'observed' ? 'Observed difference' : 'Difference'} in ${unit.name}s`;
  if (contrasts.length > 1) {
    const rows = contrasts.map(({ group, atOrAbove }) => ({
      label: group,
      value: inUnits(result, atOrAbove[level - 1]),
    }));
    return intervalPlot({
      rows,
      rowTitle: by,
      valueTitle,
      colors: ({ accent }) => rows.map(() => accent),
      height: 170,
    });
  }
  const rows = contrasts[0].atOrAbove.map((steps, k) => ({ label: levels[k], value: inUnits(result, steps) }));
  return intervalPlot({
    rows: rows.slice(1).reverse(),
    rowTitle: 'At or above',
    valueTitle,
    colors: (theme) => levelColors(levels.length, theme).reverse(),
    height: 150,
  });
}

export function contrastTitle(result: GroupsResult): string {
  const { contrasts, reference, levels, level } = result;
  return contrasts.length > 1
    ? `${unitsTitle(result)} at ${levelOrHigher(levels, level)}, against ${quoted(reference)}`
    : `Time at or above each level: ${quoted(contrasts[0].group)} against ${quoted(reference)}`;
}
