import type { JSX } from 'preact';
import { sentences } from '../../analysis/format';
import { fadingSentence, fadingTable } from '../../analysis/results/fading';
import { estimatesScores } from '../../analysis/results/scores';
import { jumpsSentence, jumpsTable, staysSentence, staysTable } from '../../analysis/results/stays';
import { truthFor } from '../../analysis/results/truth';
import type { FitResult } from '../../analysis/results/types';
import { timeUnit } from '../../analysis/time-span';
import { ChartFigure } from '../charts';
import { leavingChart, leavingNote } from '../charts/leaving';
import { useApp } from '../state/context';
import { useUnits } from '../state/useUnits';
import { AnswerStatus, MoreResults, Section } from '../ui';
import { fadingCurve, stepSizeBars } from './dynamics-charts';
import type { Profile } from './useProfile';

interface DynamicsProps {
  fit: FitResult;
  isCurrent: boolean;
  profile: Profile;
}

function Fading({ fit, isCurrent, profile }: DynamicsProps): JSX.Element | null {
  const { store, sections } = useApp();
  const shown = (!profile.answer.pending && profile.answer.value?.halfLife && profile.answer.value) || fit;
  const truth = truthFor(shown, store.settings.value.truth);
  const table = fadingTable(shown, truth);
  if (!table || !fit.halfLife) return null;
  const halfLife = shown.halfLife!;
  const rulersShowProgress = estimatesScores(fit) && (sections?.includes('scores') ?? true);
  return (
    <Section name="fading" title="How long does the past count?" lead={fadingSentence(shown)}>
      <div class="answered">
        {isCurrent && !rulersShowProgress && (
          <AnswerStatus answer={profile.answer} label="Finding the interval of the half-life" />
        )}
        <div class="answer">
          <MoreResults title="As a chart">
            <ChartFigure
              id="fading"
              title={table.title}
              table={table}
              spec={fadingCurve(halfLife, timeUnit(shown.stepLength, halfLife.estimate!), truth?.halfLife)}
              deps={[shown, truth]}
              note={sentences(
                'The model weighs every earlier observation by its age. The point marks the half-life.',
                halfLife.lower !== null && 'The band spans its 95% profile-likelihood interval.',
              )}
            />
          </MoreResults>
        </div>
      </div>
    </Section>
  );
}

function Stays({ fit }: { fit: FitResult }): JSX.Element | null {
  const units = useUnits();
  const table = staysTable(fit);
  if (!table) return null;
  return (
    <Section name="stays" title="When does a stay end?" lead={staysSentence(fit)}>
      <MoreResults title="As a chart">
        <ChartFigure
          id={table.id}
          title={table.title}
          table={table}
          spec={leavingChart(fit.movement!, fit.levels, units)}
          deps={[fit, units]}
          note={sentences(
            leavingNote(fit.movement!),
            fit.halfLife && 'The weighted past shapes the lines too, not the length of a stay alone.',
          )}
        />
      </MoreResults>
    </Section>
  );
}

function Jumps({ fit }: { fit: FitResult }): JSX.Element | null {
  const table = jumpsTable(fit);
  if (!table) return null;
  return (
    <Section name="jumps" title="How far does a step go?" lead={jumpsSentence(fit)}>
      <MoreResults title="As a chart">
        <ChartFigure
          id={table.id}
          title={table.title}
          table={table}
          spec={stepSizeBars(fit.movement!)}
          deps={[fit]}
          note={table.note}
        />
      </MoreResults>
    </Section>
  );
}

/** A section for each kind of term that the model has besides its lags and covariates. */
export function Dynamics(props: DynamicsProps): JSX.Element {
  return (
    <>
      <Fading {...props} />
      <Stays fit={props.fit} />
      <Jumps fit={props.fit} />
    </>
  );
}
