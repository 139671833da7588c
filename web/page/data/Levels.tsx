import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatNumber, quoted } from '../../analysis/format';
import type { DataSummary } from '../../data/types';
import { Button, Notice, TextField } from '../ui';
import { NO_LEVEL_EDITS, restoreValue } from './level-edits';
import { isOnlyGuessed, labelsOf } from './level-order';
import { LevelEditor } from './LevelEditor';
import { LevelOrder } from './LevelOrder';
import { useReading } from './useReading';

const ORDER_SOURCES: Partial<Record<DataSummary['order'], string>> = {
  declared: 'Ordered as the file declares. Drag to change.',
  numeric: 'Ordered as numbers. If they are only codes, drag them into their true order.',
  numbered: 'Ordered by the numbers in the labels. Drag to change.',
  scale: 'Ordered as a known scale. Drag to change.',
};

/** "0, 2.5, 10", or with decimal commas "0; 2,5; 10". */
function parseCuts(text: string): number[] {
  const parts = text.includes(';') ? text.replaceAll(',', '.').split(';') : text.split(/[,\s]+/);
  return parts.filter((part) => part.trim() !== '').map((part) => Number(part.replace('−', '-')));
}

function checkCuts(text: string): string | null {
  const rises = parseCuts(text).every((cut, i, cuts) => Number.isFinite(cut) && !(cut <= cuts[i - 1]));
  return rises ? null : 'Enter rising numbers, such as 0, 2.5, 10.';
}

function CutField({ quartiles }: { quartiles: number[] }): JSX.Element {
  const { summary, change } = useReading();
  const [least, most] = [quartiles[0], quartiles[4]].map((value) => formatNumber(value, 'plain'));
  const inner = [...new Set(quartiles.slice(1, 4))].filter((value) => value < quartiles[4]);
  const cut = (cuts: number[]): void => change({ ...NO_LEVEL_EDITS, cuts: cuts.length > 0 ? cuts : undefined });
  return (
    <>
      <TextField
        label="Cut into classes at"
        value={summary.options.cuts?.join(', ') ?? ''}
        placeholder={inner.join(', ')}
        hint={`Values run from about ${least} to ${most}. A class holds its upper end.`}
        validate={checkCuts}
        onChange={(text) => cut(parseCuts(text))}
      />
      {!summary.options.cuts && inner.length > 0 && (
        <div>
          <Button small onClick={() => cut(inner)}>
            Cut at the quartiles
          </Button>
        </div>
      )}
    </>
  );
}

function MissingValues(): JSX.Element {
  const { summary, change } = useReading();
  return (
    <>
      {summary.missingValues.map(({ label, count }) => (
        <p key={label} class="data-line hint">
          <span>
            {quoted(label)} is missing ({counted(count, 'row')}).
          </span>
          <Button
            kind="quiet"
            small
            aria-label={`Restore ${label}`}
            onClick={() => change(restoreValue(summary, label))}
          >
            Restore
          </Button>
        </p>
      ))}
    </>
  );
}

function OrderGuess(): JSX.Element {
  const { summary, change } = useReading();
  const confirm = (
    <Button small onClick={() => change({ levels: labelsOf(summary) })}>
      This order is right
    </Button>
  );
  return (
    <Notice tone="warning" title="This order is only a guess." action={confirm}>
      {summary.order === 'steps' && 'It follows the steps between the labels, which go mostly to neighbours. '}A wrong
      order gives wrong results. Drag the levels into place, lowest first.
    </Notice>
  );
}

export function Levels(): JSX.Element {
  const { summary, hasStaleLevels, change } = useReading();
  const [isEditing, setEditing] = useState(false);
  const { levels, order, orderColumn, quartiles, options, problem } = summary;
  const needsCuts = problem?.about === 'cuts';
  const hasList = levels.length > 0 && !(needsCuts && quartiles);
  const byColumn = orderColumn !== null && `Ordered by the numbers in ${quoted(orderColumn)}. Drag to change.`;
  const source = !isEditing && !options.cuts && (byColumn || ORDER_SOURCES[order]);
  return (
    <>
      {hasList && (
        <div class="data-level-box" inert={hasStaleLevels}>
          <div class="data-line">
            <h3 class="field-label">Levels, lowest first</h3>
            <Button kind="quiet" small onClick={() => change({ levels: labelsOf(summary).reverse() })}>
              Reverse
            </Button>
            <Button
              kind="quiet"
              small
              aria-label="Edit the levels"
              aria-pressed={isEditing}
              onClick={() => setEditing(!isEditing)}
            >
              Edit
            </Button>
          </div>
          {isEditing ? <LevelEditor /> : <LevelOrder />}
          {source && <p class="hint">{source}</p>}
          <MissingValues />
        </div>
      )}
      {!hasList && <MissingValues />}
      {hasList && isOnlyGuessed(summary) && levels.length > 1 && <OrderGuess />}
      {quartiles && (isEditing || needsCuts || options.cuts) && <CutField quartiles={quartiles} />}
    </>
  );
}
