import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { Preview } from '../../analysis/preview';
import type { Fix, Question } from '../../data/types';
import { useApp } from '../state/context';
import { useAwaiting } from '../state/useAwaiting';
import { levelColors } from '../styles/colors';
import { Button } from '../ui';
import { FILE_ORDER } from './time-shape';
import { useReading } from './useReading';

/** Each preview reads the table again, which past this would keep the user waiting. */
const MOST_ROWS_PREVIEWED = 200_000;

/** `null` where there is none. */
function usePreview(answer: Fix): Preview | null | undefined {
  const { store, workers } = useApp();
  const { source, summary } = store.data.value!;
  const { table, series } = useReading().after(answer);
  const [preview, setPreview] = useState<Preview | null | undefined>(
    summary.table.rows > MOST_ROWS_PREVIEWED ? null : undefined,
  );
  useEffect(() => {
    if (preview === null) return;
    const request = new AbortController();
    workers.quick
      .call('preview', {}, { data: { source, table, series }, signal: request.signal, yields: true })
      .then(setPreview, () => request.signal.aborted || setPreview(null));
    return () => request.abort();
  }, [store.data.value]);
  useAwaiting(preview === undefined);
  return preview;
}

/** The start of each series, as bars in the heights and colours of its levels. */
function Sketch({ preview: { rows, levels } }: { preview: Preview }): JSX.Element {
  const colors = levelColors(levels.length, useApp().theme.value);
  const [width, height] = [Math.max(...rows.map(({ length }) => length)), levels.length + 1];
  return (
    <svg viewBox={`0 0 ${width} ${rows.length * height}`} preserveAspectRatio="none" aria-hidden="true">
      {rows.flatMap((ranks, row) =>
        ranks.map(
          (rank, step) =>
            rank > 0 && (
              <rect
                key={`${row} ${step}`}
                x={step}
                y={(row + 1) * height - rank}
                width={1}
                height={rank}
                fill={colors[rank - 1]}
              />
            ),
        ),
      )}
    </svg>
  );
}

function Answer({ answer }: { answer: Fix }): JSX.Element {
  const { apply } = useReading();
  const preview = usePreview(answer);
  const id = useId();
  return (
    <li>
      <Button aria-describedby={id} onClick={() => apply(answer)}>
        {answer.label}
      </Button>
      <div class="question-sketch">{preview && <Sketch preview={preview} />}</div>
      <p class="hint" id={id}>
        {preview?.text}
      </p>
    </li>
  );
}

/** It stands in place of the results, which would differ with the answer. */
export function QuestionCard({ question: { text, answers, about } }: { question: Question }): JSX.Element {
  const { summary } = useReading();
  const all = about === 'repeats' && summary.options.time ? [...answers, FILE_ORDER] : answers;
  const id = useId();
  return (
    <section class="question" aria-labelledby={id}>
      <h2 id={id}>A question before the results</h2>
      <p role="status">{text}</p>
      <ul>
        {all.map((answer) => (
          <Answer key={text + answer.label} answer={answer} />
        ))}
      </ul>
    </section>
  );
}
