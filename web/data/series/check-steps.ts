// Steps that a model forbids. The engine would refuse them too, but it does not know the file's rows.
import { InputError } from '../../../wasm/errors';
import type { ModelSpec } from '../../../wasm/types';
import type { Dataset } from '../types';
import { quote } from '../wording';
import { numberedRow } from '../table/row-names';

/** Throws where a series leaves an absorbing level, or moves the wrong way. */
export function checkSteps(dataset: Dataset, { absorbing = [], moves = 'any' }: ModelSpec): void {
  if (absorbing.length === 0 && moves === 'any') return;
  const { ranks, starts, rows, rowNumbers, levels, summary } = dataset;
  const rowAt = (i: number): string => numberedRow(summary.table, rowNumbers[rows[i]]);
  const levelAt = (i: number): string => quote(levels[ranks[i] - 1]);
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series], reached = -1; i < starts[series + 1]; i++) {
      if (ranks[i] === 0 || ranks[i] === ranks[reached]) continue;
      const leaves = absorbing.includes(ranks[reached]);
      if (leaves || (reached >= 0 && moves === (ranks[i] > ranks[reached] ? 'down' : 'up'))) {
        const who = summary.seriesNames.length > 0 ? `series ${quote(summary.seriesNames[series])}` : 'the series';
        const step = `for ${levelAt(i)} in row ${rowAt(i)}, after reaching it in row ${rowAt(reached)}`;
        const orStop = summary.options.carryForward ? ' end each series at that level,' : '';
        throw new InputError(
          leaves
            ? `The level ${levelAt(reached)} is absorbing, but ${who} leaves it ${step}. Correct one of the two,${orStop} or do not make the level absorbing.`
            : `The level may only move ${moves}, but ${who} leaves ${levelAt(reached)} ${step}. Correct one of the two, or allow moves either way.`,
        );
      }
      reached = i;
    }
  }
}
