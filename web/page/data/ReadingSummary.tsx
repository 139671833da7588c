import type { JSX } from 'preact';
import { gapsSentence } from '../../analysis/bridging';
import { counted, sentences } from '../../analysis/format';
import type { DataSummary } from '../../data/types';
import { Swatch } from '../ui';
import { isOnlyGuessed } from './level-order';

/** Such as "rain by date, per city". */
export function rolesText({ options, seriesNames }: DataSummary): string {
  const { response, time, series, layout = 'long' } = options;
  if (layout === 'series-in-cells') return `${response ?? 'A table'} with one series in each cell`;
  if (layout !== 'long') return `A wide table of ${counted(seriesNames.length, 'series', 'series')}`;
  if (!response) return 'Columns and levels';
  return `${response} ${time ? `by ${time}` : 'in the file’s order'}${series ? `, per ${series}` : ''}`;
}

/** A wrong order gives wrong answers silently, so it stays in view when its controls are folded. */
export function LevelChain({ summary }: { summary: DataSummary }): JSX.Element {
  const { levels } = summary;
  return (
    <ol class="level-chain" tabIndex={0} aria-label="Order of the levels">
      {levels.map(({ label }, k) => (
        <li key={label}>
          <Swatch rank={k + 1} count={levels.length} />
          {label}
        </li>
      ))}
    </ol>
  );
}

/** What the user has not said, and what else would change the answers unseen. */
export function readingCaveats(summary: DataSummary): string {
  const { guessed, options, order, table } = summary;
  const isGuessed = (['response', 'time', 'series'] as const).some((role) => guessed.includes(role) && options[role]);
  return sentences(
    isGuessed && 'The columns were guessed.',
    gapsSentence(summary),
    isOnlyGuessed(summary) && 'The order is only a guess.',
    order === 'numeric' && !options.cuts && 'If the numbers are only codes, change their order.',
    Boolean(options.where?.length || options.ranges?.length) && 'Rows are filtered.',
    table.sheets.length > 1 && `The file holds ${table.sheets.length} tables.`,
  );
}
