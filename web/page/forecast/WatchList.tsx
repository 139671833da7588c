import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WatchListResult } from '../../analysis/results/types';
import { watchCountsTable, watchedLevel, watchSentence, watchTable } from '../../analysis/results/watch-list';
import type { Table } from '../../analysis/table';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, Button, Section, SelectField, TableFigure, Warnings } from '../ui';
import { hasManyLevels } from '../ui/many-levels';
import { watchBars } from './watch-chart';

/** Without the chance of each level, which the downloads have. */
const SHOWN_COLUMNS = 5;

function List({ result }: { result: WatchListResult }): JSX.Element {
  const { store } = useApp();
  const { watchList } = store.settings.value;
  const units = useUnits();
  const { levels } = result;
  const table = useMemo(() => watchTable(result, watchList, units), [result, watchList, units]);
  const excerpt = (whole: Table): Table =>
    hasManyLevels(result) ? { ...whole, columns: whole.columns.slice(0, SHOWN_COLUMNS) } : whole;
  // "Now" sorts by rank, not by name.
  const sortKey = (cell: unknown, column: number): unknown => (column === 1 ? levels.indexOf(cell as string) : cell);
  return (
    <>
      <div class="controls">
        <SelectField
          name="watch-level"
          label="Chance of being"
          value={watchList.isAbove}
          options={[
            { value: false, label: 'At or below' },
            { value: true, label: 'At or above' },
          ]}
          onChange={(isAbove) => store.updatePart('watchList', { isAbove })}
        />
        <SelectField
          name="watch-level"
          label="The level"
          value={watchedLevel(result, watchList)}
          options={levels.map((label, k) => ({
            value: k + 1,
            label,
            disabled: k === (watchList.isAbove ? 0 : levels.length - 1),
          }))}
          onChange={(level) => store.updatePart('watchList', { level })}
        />
      </div>
      <Warnings notices={result.notices.filter(({ code }) => code === 'series-not-forecast')} />
      <ChartFigure
        id="expected-counts"
        title="Series at each level"
        table={() => watchCountsTable(result, units)}
        spec={watchBars(result, units)}
        deps={[result, units]}
      />
      <TableFigure table={table} excerpt={excerpt} sortKey={sortKey} />
    </>
  );
}

export function WatchList(): JSX.Element | null {
  const { store, sections, isEmbedded } = useApp();
  const { model, forecast, watchList } = store.settings.value;
  const units = useUnits();
  const isAsked = sections ? sections.includes('watch-list') && (isEmbedded || watchList.isOn) : watchList.isOn;
  const { horizon, holdout, paths, seed, series } = forecast;
  const input = { model, forecast: { horizon, holdout, paths, seed, series, samplePaths: 0, uncertainty: 0 } };
  const isPanel = store.summary.value!.seriesNames.length > 1;
  const answer = useAnswer('watchList', isAsked && isPanel ? input : null, { long: true });
  if (!isPanel || (isEmbedded && !isAsked)) return null;
  return (
    <Section
      name="watch-list"
      title="Every series at once"
      isStale={answer.pending}
      lead={answer.value && watchSentence(answer.value, watchList, units)}
    >
      <Answered answer={answer} label="Forecasting every series">
        {(result) => <List result={result} />}
      </Answered>
      {!isEmbedded && (
        <div class="row">
          <Button kind={isAsked ? 'quiet' : 'plain'} onClick={() => store.updatePart('watchList', { isOn: !isAsked })}>
            {isAsked ? 'Remove the watch list' : 'Make a watch list'}
          </Button>
        </div>
      )}
    </Section>
  );
}
