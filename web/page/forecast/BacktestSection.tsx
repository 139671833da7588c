import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  backtestDifferencesTable,
  backtestHorizonTable,
  backtestSentence,
  backtestTable,
  MEASURE_NAMES,
  type Measure,
} from '../../analysis/results/backtest';
import type { BacktestResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { useEarlyAnswer, type EarlyAnswer } from '../state/useEarlyAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, MoreResults, Section, Segmented, TableFigure, Warnings } from '../ui';
import { backtestLines, differenceIntervals } from './backtest-chart';
import { backtestInput } from './backtest-input';
import { BacktestFields, FutureChoice } from './BacktestFields';
import { useBriefNames } from './useBriefNames';

const MEASURE_NOTES: Record<Measure, string> = {
  rankedProbability: 'Lower is better. It counts a miss by two levels as worse than a miss by one.',
  logScore: 'Lower is better. It is minus the logarithm of the chance that was given to the level that came.',
  hitRate: 'Higher is better. It is how often the likeliest level was the one that came.',
};
const MEASURES = Object.keys(MEASURE_NAMES) as Measure[];

export function useBacktest(): EarlyAnswer<BacktestResult, string> {
  const { store, sections } = useApp();
  const input = backtestInput(store.settings.value);
  return useEarlyAnswer('backtest', sections?.includes('backtest') === false ? null : input);
}

/** The table's note says where a log score is missing, and what it leaves out. */
const IN_THE_NOTE = ['baseline-no-log-score', 'no-log-score', 'outcome-unseen'];

export function BacktestSection({ answer }: { answer: EarlyAnswer<BacktestResult, string> }): JSX.Element {
  const models = useBriefNames(answer.value?.models);
  const brief = (result: BacktestResult): BacktestResult => ({ ...result, models: models ?? result.models });
  const units = useUnits();
  const [chosen, setChosen] = useState<Measure>('rankedProbability');
  const chart = (result: BacktestResult, measure: Measure): JSX.Element => {
    const table = backtestHorizonTable(result, measure, units);
    const figure = { id: table.id, title: table.title, table, note: MEASURE_NOTES[measure] };
    return (
      <ChartFigure
        {...figure}
        spec={backtestLines(brief(result), measure, units)}
        deps={[result, models, measure, units]}
      />
    );
  };
  return (
    <Section
      name="backtest"
      isStale={answer.pending}
      title="Backtest: would it have worked?"
      lead={answer.value && backtestSentence(brief(answer.value))}
    >
      <FutureChoice unforeseen={answer.value?.unforeseen ?? []} />
      <Answered answer={answer} label="Backtesting" soFar={answer.early}>
        {(result) => (
          <>
            <ChartFigure
              id="backtest-differences"
              title="Difference from the better baseline"
              spec={differenceIntervals(brief(result), units)}
              table={backtestDifferencesTable(result, units)}
              deps={[result, models, units]}
              note="In the ranked probability score, with 95% intervals. Below 0 the model is better; a hollow mark is no clear difference."
            />
            <TableFigure table={backtestTable(result, units)} cards />
            <Warnings notices={result.notices.filter(({ code }) => !IN_THE_NOTE.includes(code))} />
            <MoreResults title="Each score, by horizon">
              <Segmented
                name="measure"
                label="Measure"
                hideLabel
                value={chosen}
                options={MEASURES.map((value) => ({
                  value,
                  label: value === 'rankedProbability' ? 'Ranked probability' : MEASURE_NAMES[value],
                }))}
                onChange={setChosen}
              />
              {chart(result, chosen)}
            </MoreResults>
          </>
        )}
      </Answered>
      <BacktestFields />
    </Section>
  );
}
