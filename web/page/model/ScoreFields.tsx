import type { JSX } from 'preact';
import { hasOption } from '../../analysis/models';
import { CheckField, FieldGroup, NumberField, Segmented, TextField } from '../ui';
import type { ModelEditor } from './editor';

const MAX_KNOTS = 12;

function parseScores(text: string): number[] {
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
}

function scoresProblem(scores: number[], count: number): string | null {
  if (scores.some(Number.isNaN)) return 'Enter numbers, with commas between them and a point for decimals.';
  if (scores.length !== count) return `Enter ${count} scores, one per level; there are ${scores.length}.`;
  if (scores[0] !== 0 || scores.at(-1) !== 1) return 'The first score must be 0, and the last 1.';
  return scores.some((score, k) => score < (scores[k - 1] ?? 0)) ? 'No score may be below the one before it.' : null;
}

function FixedScores({ model, summary, change, named, earlierScores }: ModelEditor): JSX.Element {
  const count = summary.levels.length;
  const equal = summary.levels.map((_, k) => Number((k / (count - 1)).toFixed(4)));
  return (
    <FieldGroup name={named('scores')} label="Scores">
      <Segmented
        label="How the scores are found"
        hideLabel
        value={Boolean(model.scores)}
        options={[
          { value: false, label: 'Estimated' },
          { value: true, label: 'Fixed' },
        ]}
        onChange={(isFixed) => change({ scores: isFixed ? (earlierScores ?? equal) : undefined })}
      />
      {model.scores && (
        <TextField
          label="Fixed scores, lowest level first"
          value={model.scores.join(', ')}
          validate={(text) => scoresProblem(parseScores(text), count)}
          onChange={(text) => change({ scores: parseScores(text) })}
        />
      )}
    </FieldGroup>
  );
}

function Ties({ model: { ties = [] }, summary: { levels }, change, named }: ModelEditor): JSX.Element {
  // The ends stay at 0 and 1, so one gap must stay open.
  const isFull = ties.length >= levels.length - 2;
  return (
    <FieldGroup name={named('ties')} label="Neighbours that share a score">
      <div class="check-list">
        {levels.slice(1).map(({ label }, below) => {
          const rank = below + 1;
          return (
            <CheckField
              key={rank}
              label={`${levels[below]!.label} = ${label}`}
              checked={ties.includes(rank)}
              disabled={isFull && !ties.includes(rank)}
              onChange={(isTied) => change({ ties: isTied ? [...ties, rank] : ties.filter((tie) => tie !== rank) })}
            />
          );
        })}
      </div>
    </FieldGroup>
  );
}

export function ScoreFields(editor: ModelEditor): JSX.Element | null {
  const { model, summary, change, named } = editor;
  if (!hasOption(model, 'scores') || summary.levels.length < 3) return null;
  return (
    <>
      <FixedScores {...editor} />
      {!model.scores && <Ties {...editor} />}
      {!model.scores && (
        <NumberField
          name={named('score-knots')}
          label="Score knots"
          hint="With 2 or more, the scores may drift over time."
          value={model.scoreKnots ?? 1}
          min={1}
          max={MAX_KNOTS}
          onChange={(scoreKnots) => change({ scoreKnots })}
        />
      )}
    </>
  );
}
