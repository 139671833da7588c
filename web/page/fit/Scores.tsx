import type { ComponentChildren, JSX } from 'preact';
import type { Distance } from '../../../wasm/types';
import { counted, levelLabel, quotedLevel, sentences } from '../../analysis/format';
import {
  distancesTable,
  estimatesScores,
  rulerName,
  scoreIntervalName,
  scoresTable,
} from '../../analysis/results/scores';
import { cannotPlace, spacingSentence } from '../../analysis/results/spacing';
import { trueScores, truthFor } from '../../analysis/results/truth';
import type { FitResult } from '../../analysis/results/types';
import { P_IS_LARGE, P_IS_SMALL, rejects } from '../../analysis/significance';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { AnswerStatus, Button, MoreResults, Section, TableFigure, Warnings } from '../ui';
import { driftCurves } from './drift';
import { scoreRuler } from './ruler';
import type { Profile } from './useProfile';

/** What the tests of ties say, once they have been made. */
function tiesSentence({ rulers, levels }: FitResult): string | undefined {
  const tested = rulers[0]!.distances.filter(({ tieP }) => tieP !== null);
  if (tested.length === 0 || cannotPlace(rulers[0]!)) return undefined;
  const alike = tested.filter(({ tieP }) => !rejects(tieP));
  if (alike.length === 0) return `The predictors tell every level from its neighbours (${P_IS_SMALL}).`;
  // The fit's status tells of those that already tie.
  if (alike.every(({ estimate }) => estimate === 0)) return undefined;
  const { from, to } = alike[0]!;
  const subject =
    alike.length === 1
      ? `${quotedLevel(levels, from)} and ${quotedLevel(levels, to)} could share`
      : `${counted(alike.length, 'pair')} of neighbours could each share`;
  return `${subject} one score, as far as the data can tell (${P_IS_LARGE}).`;
}

function TieButton({ fit, distance: { from, to } }: { fit: FitResult; distance: Distance }): JSX.Element {
  const { store } = useApp();
  const ties = fit.model.ties ?? [];
  // Levels never seen may lie between two neighbours.
  const ranks = Array.from({ length: to - from }, (_, i) => from + i);
  const others = ties.filter((rank) => !ranks.includes(rank));
  const isTied = ranks.every((rank) => ties.includes(rank));
  const openGaps = fit.rulers[0]!.distances.filter((gap) => !ties.includes(gap.from)).length;
  const verb = isTied ? 'Untie' : 'Tie';
  return (
    <Button
      name="ties"
      small
      disabled={!isTied && openGaps < 2}
      aria-label={`${verb} ${levelLabel(fit.levels, from)} and ${levelLabel(fit.levels, to)}`}
      onClick={() => store.changeModel({ ties: isTied ? others : [...others, ...ranks] })}
    >
      {verb}
    </Button>
  );
}

function Distances({ fit }: { fit: FitResult }): JSX.Element {
  const { store } = useApp();
  const table = distancesTable(fit);
  const rows = fit.rulers.flatMap(({ group, fixed, distances }) =>
    distances.map((distance) => (group === 0 && (!fixed || fit.model.ties) ? distance : null)),
  );
  const actions = (row: number): JSX.Element | null =>
    rows[row] ? <TieButton fit={fit} distance={rows[row]} /> : null;
  if (table || !fit.model.ties) return <TableFigure table={table} actions={actions} cards />;
  // The ties have left no distance to estimate.
  return (
    <div class="row">
      <Button name="ties" onClick={() => store.changeModel({ ties: undefined })}>
        Untie the levels
      </Button>
    </div>
  );
}

function Rulers({ fit, awaitsIntervals }: { fit: FitResult; awaitsIntervals: boolean }): JSX.Element {
  const { store } = useApp();
  const truth = truthFor(fit, store.settings.value.truth);
  const table = scoresTable(fit, truth)!;
  const drifts = fit.rulers[0]!.time !== null;
  const hasIntervals = awaitsIntervals || fit.rulers.some(({ scores }) => scores.some(({ lower }) => lower !== null));
  const note = (intervals: string, marks: string): string =>
    sentences(
      fit.status === 'separated' || fit.status === 'unidentified'
        ? 'The fit has no single best point, so other scores may do just as well.'
        : fit.rulers.every(cannotPlace)
          ? 'Without a clear effect, these scores are little more than chance.'
          : 'Levels with close scores are hard for the predictors to tell apart.',
      hasIntervals && `${intervals} are 95% ${scoreIntervalName(fit)}.`,
      truth && `${marks} mark the true scores.`,
    );
  return (
    <>
      {drifts && (
        <ChartFigure
          id="score-drift"
          title="Scores over time"
          table={table}
          spec={driftCurves(fit, store.summary.value?.axis?.title ?? 'Time', truth)}
          deps={[fit, truth]}
          note={note('Bands', 'Dashed lines')}
        />
      )}
      {fit.rulers.map(({ group, time, scores, fixed }, position) =>
        time !== null ? null : (
          <ChartFigure
            key={group}
            id={group === 0 ? 'score-ruler' : `score-ruler-${group + 1}`}
            title={fit.rulers.length > 1 ? `Score ruler for ${rulerName(fit, position)}` : 'Score ruler'}
            table={table}
            spec={scoreRuler({ levels: fit.levels, scores, fixed, truth: truth && trueScores(fit, position, truth) })}
            deps={[fit, truth]}
            note={position === fit.rulers.length - 1 && note('Bars', 'Crosses')}
          />
        ),
      )}
    </>
  );
}

interface ScoresProps {
  fit: FitResult;
  isCurrent: boolean;
  profile: Profile;
  /** Stands under the rulers. */
  children?: ComponentChildren;
}

/** The scores show at once; profile intervals take many refits, and join them when ready. */
export function Scores({ fit, isCurrent, profile, children }: ScoresProps): JSX.Element | null {
  const { store, sections } = useApp();
  if (fit.rulers.length === 0) return null;
  const isEstimated = estimatesScores(fit);
  const { answer } = profile;
  // The last answer may be of a model without scores.
  const shown = profile.shown.rulers.length > 0 ? profile.shown : fit;
  const isLeading = sections?.includes('summary') === false;
  return (
    <>
      <Section name="scores" title="How far apart are the levels?" lead={isLeading && spacingSentence(fit)}>
        <div class="answered">
          {isCurrent && isEstimated && <AnswerStatus answer={answer} label="Finding the intervals of the scores" />}
          <div class="answer">
            <Rulers fit={shown} awaitsIntervals={isEstimated && answer.pending} />
          </div>
        </div>
        {children}
        <Warnings notices={shown.notices} shown={fit.notices} />
      </Section>
      {(isEstimated || fit.model.ties) && (
        <Section name="distances" title="Scores and distances" lead={tiesSentence(shown)}>
          <MoreResults title="Every score and distance, as tables">
            <div class="abreast">
              <TableFigure table={scoresTable(shown, store.settings.value.truth)} cards={shown.rulers.length > 1} />
              <Distances fit={shown} />
            </div>
          </MoreResults>
        </Section>
      )}
    </>
  );
}
