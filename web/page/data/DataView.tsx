import type { JSX } from 'preact';
import { rowsTable } from '../../analysis/results/describe';
import type { RowTally } from '../../data/types';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { Section, TableFigure } from '../ui';
import { CountsSection } from './CountsSection';
import { QuestionCard } from './QuestionCard';
import { ReadingSection } from './ReadingSection';
import { ProblemNotice } from './Remarks';
import { SeriesSections } from './SeriesSections';
import { useReading } from './useReading';

function RowsSection({ tally, isWide }: { tally: RowTally; isWide: boolean }): JSX.Element {
  const { model, fit } = useApp().store.settings.value;
  const { value, pending } = useAnswer('fit', { model, fit });
  // The last fit's rows need not add up with a newer reading.
  const table = rowsTable(tally, pending ? undefined : value?.rows);
  return (
    <Section name="rows" title="Rows">
      <TableFigure table={isWide ? { ...table, note: 'Each cell of the wide table counts as a row.' } : table} />
    </Section>
  );
}

export function DataView(): JSX.Element {
  const { summary } = useReading();
  const { problem, tally, options, questions } = summary;
  return (
    <>
      {questions[0] ? <QuestionCard question={questions[0]} /> : problem && <ProblemNotice problem={problem} />}
      {!problem && <SeriesSections summary={summary} />}
      {!problem && tally && (
        <div class="columns">
          <CountsSection />
          <RowsSection tally={tally} isWide={options.layout !== 'long'} />
        </div>
      )}
      <ReadingSection summary={summary} />
    </>
  );
}
