import { quotedLevel } from '../../analysis/format';
import type { ChainResult } from '../../analysis/results/types';
import { exactSpan, type Units } from '../../analysis/time-span';
import type { ChartSpec } from '../charts';
import { chancesChart } from './chance-curves';

export function spansChart({ levels, spans }: ChainResult, units: Units, from: number): ChartSpec {
  const curve = spans.map(({ steps, chances, observed }) => ({
    value: exactSpan(steps, units),
    chances: chances[from],
    observed: observed[from],
  }));
  return chancesChart({ curve, title: `Time since ${quotedLevel(levels, from + 1)}`, isUnordered: true }, levels);
}
