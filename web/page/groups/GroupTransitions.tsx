import type { JSX } from 'preact';
import { quoted } from '../../analysis/format';
import {
  countsMatrix,
  differencesSentence,
  differencesTable,
  observedStaysTable,
  sharesTable,
} from '../../analysis/results/transitions';
import { ChartFigure } from '../charts';
import { observedMap, observedMapNote } from '../fit/observed-map';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, MoreResults, Section, TableFigure } from '../ui';

export function GroupTransitions({ by }: { by: string }): JSX.Element {
  const { store, sections } = useApp();
  const settings = store.settings.value;
  const units = useUnits();
  const input = {
    model: settings.model,
    ...errorsInput(settings),
    groups: { by, against: settings.groups.against, seed: 1 },
  };
  const answer = useAnswer('groupTransitions', sections?.includes('group-transitions') === false ? null : input, {
    long: true,
  });
  return (
    <Section
      name="group-transitions"
      title="Transitions in each group"
      isStale={answer.pending}
      lead={answer.value && differencesSentence(answer.value)}
    >
      <Answered answer={answer} label="Counting the transitions">
        {(result) => (
          <>
            <div class="columns">
              {[result.reference, ...result.differences.map(({ group }) => group)].map((group, i) => (
                <ChartFigure
                  key={group}
                  id={`group-${i + 1}-transitions`}
                  title={`Observed transitions with ${quoted(group)}`}
                  table={() => sharesTable({ ...result, values: [group] }, true)}
                  spec={observedMap(result.groups[group], result.levels)}
                  deps={[result]}
                />
              ))}
            </div>
            <p class="hint">{observedMapNote(result)}</p>
            <MoreResults title="Counts, mean stays and differences, as tables">
              <div class="abreast">
                <TableFigure table={countsMatrix(result, true)} />
                <TableFigure table={observedStaysTable(result, units, true)} />
                <TableFigure table={sharesTable(result, true)} />
                <TableFigure table={differencesTable(result)} />
              </div>
            </MoreResults>
          </>
        )}
      </Answered>
    </Section>
  );
}
