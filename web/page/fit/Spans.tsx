import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { spansOverview, spansSentence, spansTable, startsOf } from '../../analysis/results/spans';
import type { ChainResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import type { Answer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, MoreResults, Section, SelectField, TableFigure } from '../ui';
import { spansChart } from './spans-chart';

interface SpansProps {
  answer: Answer<ChainResult>;
  hasChart: boolean;
  /** Further controls. */
  children: ComponentChildren;
}

export function Spans({ answer, hasChart, children }: SpansProps): JSX.Element {
  const units = useUnits();
  const [chosen, choose] = useState<string>();
  const chain = answer.value?.spans.length ? answer.value : undefined;
  const starts = chain ? startsOf(chain) : [];
  const from = starts.find((k) => chain!.levels[k] === chosen) ?? starts[0];
  const chart = chain && from !== undefined && (
    <ChartFigure
      id="spans"
      title="Chances of each level later on"
      table={() => spansTable(chain, units)}
      spec={spansChart(chain, units, from)}
      deps={[chain, units, from]}
      note="Bars are the model’s 95% intervals. Crosses are the observed shares."
    />
  );
  return (
    <Section name="spans" title="Later on" isStale={answer.pending} lead={chain && spansSentence(chain, units, from)}>
      <Answered answer={answer} label="Working out the chances">
        {() =>
          chain &&
          from !== undefined && (
            <div class="spans">
              <TableFigure table={spansOverview(chain, units, from)} />
              {hasChart && chart}
            </div>
          )
        }
      </Answered>
      <div class="controls">
        {starts.length > 1 && (
          <SelectField
            name="span"
            label="From the level"
            value={chain!.levels[from]}
            options={chain!.levels.filter((_, k) => starts.includes(k)).map((value) => ({ value, label: value }))}
            onChange={choose}
          />
        )}
        {children}
      </div>
      {!hasChart && chart && (
        <MoreResults title="The chances later on, as a chart">
          <div class="columns">{chart}</div>
        </MoreResults>
      )}
    </Section>
  );
}
