import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { groupsSentence } from '../../analysis/results/groups';
import { FitStatus } from '../fit/FitStatus';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { Answered, AnswerStatus, LastAnswer, Notice, Section, Warnings } from '../ui';
import { GroupContrasts } from './GroupContrasts';
import { GroupCourses } from './GroupCourses';
import { GroupFields } from './GroupFields';
import { GroupTransitions } from './GroupTransitions';
import { NextTrial } from './NextTrial';
import { useGroups } from './useGroups';

function NoGrouping(): JSX.Element {
  const isPanel = useApp().store.summary.value!.seriesNames.length > 1;
  return (
    <Notice title={isPanel ? 'No column sorts these series into groups.' : 'These data are a single series.'}>
      This view compares groups of series, such as the arms of a trial. It needs{' '}
      {isPanel ? '' : 'a column that tells the series apart, and '}a column with a few values, one of which each series
      keeps throughout. What changes within a series is a covariate: the Fit view shows its effects.
    </Notice>
  );
}

function Comparison({ by, groupings }: { by: string; groupings: string[] }): JSX.Element {
  const answer = useGroups(by);
  const result = answer.value;
  return (
    <>
      <Section name="groups" title="Groups" isStale={answer.pending} lead={result && groupsSentence(result)}>
        <GroupFields by={by} groupings={groupings} result={result} />
        <Answered answer={answer} early={answer.early} label="Comparing the groups">
          {(shown) => (
            <>
              {shown.fit.status !== 'boundary' && <FitStatus fit={shown.fit} />}
              <Warnings notices={shown.notices} />
              <GroupCourses result={shown} />
            </>
          )}
        </Answered>
      </Section>
      <LastAnswer isStale={answer.pending}>{result && <GroupContrasts result={result} />}</LastAnswer>
      {result && <GroupTransitions by={by} />}
      {result?.values.length === 2 && <NextTrial />}
    </>
  );
}

export function GroupsView(): JSX.Element {
  const { store } = useApp();
  const chosen = store.settings.value.groups.by;
  const groupings = useAnswer('groupings', {});
  const guessed = groupings.pending ? undefined : groupings.value?.[0];
  // Once seen, the guess belongs to the analysis: it is saved, and its groups are in the report.
  useEffect(() => {
    if (chosen === undefined && guessed !== undefined) store.keepGuess('groups', { by: guessed });
  }, [chosen, guessed]);
  const by = chosen ?? guessed;
  if (by !== undefined) return <Comparison by={by} groupings={groupings.value ?? []} />;
  return groupings.value && !groupings.pending ? (
    <NoGrouping />
  ) : (
    <AnswerStatus answer={groupings} label="Looking for groups" />
  );
}
