import type { JSX } from 'preact';
import type { Transitions } from '../../../wasm/types';
import { countsMatrix, observedStaysTable, sharesTable, transitionsSentence } from '../../analysis/results/transitions';
import { ChartFigure } from '../charts';
import type { Answer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, MoreResults, Section, TableFigure } from '../ui';
import { hasManyLevels } from '../ui/many-levels';
import type { Leads } from './leads';
import { observedMap, observedMapNote } from './observed-map';

/** What the data did from one step to the next, with the model's figures beside it. */
export function Observed({ answer, leads }: { answer: Answer<Transitions>; leads: Leads }): JSX.Element {
  const units = useUnits();
  function figures(result: Transitions): JSX.Element {
    const map = (
      <ChartFigure
        id="observed-transitions"
        title="Observed transitions"
        table={() => sharesTable(result)}
        spec={observedMap(result, result.levels)}
        deps={[result]}
        note={observedMapNote(result)}
      />
    );
    const stays = <TableFigure table={observedStaysTable(result, units)} />;
    const [hasMap, hasStays] = [leads.has('observed'), leads.has('stays') && !hasManyLevels(result)];
    return (
      <>
        {hasMap && (
          <div class={hasManyLevels(result) ? 'stack' : 'columns'}>
            {map}
            {hasStays && stays}
          </div>
        )}
        <MoreResults title={hasMap ? 'The counts, as tables' : 'Transitions and stays, observed beside the model’s'}>
          {!hasMap && map}
          <div class="abreast">
            <TableFigure table={countsMatrix(result)} />
            {!hasStays && stays}
          </div>
        </MoreResults>
      </>
    );
  }
  return (
    <Section
      name="observed"
      title="What the data did"
      isStale={answer.pending}
      lead={answer.value && transitionsSentence(answer.value, units)}
    >
      <Answered answer={answer} label="Counting the transitions">
        {figures}
      </Answered>
    </Section>
  );
}
