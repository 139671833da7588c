import type { JSX } from 'preact';
import { groupsSentence, groupTimeTable } from '../../analysis/results/groups';
import { useGroups } from '../groups/useGroups';
import { useApp } from '../state/context';
import { Answered, Button, Section, TableFigure } from '../ui';

/** The Groups view's first sentence, for those who came with that question. */
export function GroupAnswer({ by, hasTable }: { by: string; hasTable: boolean }): JSX.Element | null {
  const { store, isEmbedded } = useApp();
  const answer = useGroups(by);
  const open = (): void => store.update({ view: 'groups', groups: { ...store.settings.peek().groups, by } });
  // The Groups view says why these cannot be compared.
  if (answer.error?.name === 'InputError') return null;
  return (
    <Section
      name="group-answer"
      title={`By ${by}`}
      isStale={answer.pending}
      lead={answer.value && groupsSentence(answer.value)}
    >
      <Answered answer={answer} label="Comparing the groups">
        {(result) => (
          <div class="group-answer">
            {hasTable && <TableFigure table={groupTimeTable(result)} cards />}
            {!isEmbedded && (
              <Button small onClick={open}>
                See the groups over time
              </Button>
            )}
          </div>
        )}
      </Answered>
    </Section>
  );
}
