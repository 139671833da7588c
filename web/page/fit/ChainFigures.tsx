import type { JSX } from 'preact';
import {
  historiesTable,
  impliedDependenceTable,
  logOddsTable,
  longRunTable,
  overTable,
  transitionTable,
} from '../../analysis/results/chain';
import { spansTable } from '../../analysis/results/spans';
import type { ChainResult } from '../../analysis/results/types';
import { ChartFigure, heatMap } from '../charts';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Fold, MoreResults, TableFigure } from '../ui';
import { hasManyLevels } from '../ui/many-levels';
import { impliedDependence, levelBars, logOddsLines, meanStayBars } from './chain-charts';

export function TransitionFigures({ chain }: { chain: ChainResult }): JSX.Element {
  const { levels } = chain;
  const [transitions, logOdds, histories] = [transitionTable(chain), logOddsTable(chain), historiesTable(chain)];
  const units = useUnits();
  const over = overTable(chain, units);
  return (
    <>
      {over && (
        <ChartFigure
          id={over.id}
          title={over.title}
          table={() =>
            spansTable({ ...chain, spans: chain.spans.filter(({ steps }) => steps === chain.askedSpan) }, units)
          }
          spec={heatMap({ levels, values: chain.over, rowTitle: 'Level now', columnTitle: 'Level then' })}
          deps={[chain]}
          note={`${over.note} The table has their intervals.`}
        />
      )}
      <div class={hasManyLevels(chain) ? 'stack' : 'columns'}>
        <ChartFigure
          id="transitions"
          title={transitions.title}
          table={transitions}
          spec={heatMap({ levels, values: chain.transition })}
          deps={[chain]}
          note={transitions.note}
        />
        <MoreResults title={logOdds.title} when={hasManyLevels(chain)}>
          <ChartFigure
            id="log-odds"
            title={logOdds.title}
            table={logOdds}
            spec={logOddsLines(chain)}
            deps={[chain]}
            note={logOdds.note}
          />
        </MoreResults>
      </div>
      {histories && (
        <Fold title="Every history by itself">
          <TableFigure table={histories} />
        </Fold>
      )}
    </>
  );
}

export function LongRunFigures({ chain }: { chain: ChainResult }): JSX.Element {
  const { levels, stationary } = chain;
  const units = useUnits();
  const sample = useAnswer('kappa', { kappa: useApp().store.settings.value.kappa }).value;
  const table = longRunTable(chain, units);
  const dependence = impliedDependenceTable(chain, sample);
  return (
    <>
      <div class="columns">
        <ChartFigure
          id="stationary"
          title="Stationary distribution"
          table={table}
          spec={levelBars(levels, stationary, 'Share of the time, in the long run', 'thousandths')}
          deps={[chain]}
        />
        <ChartFigure
          id="mean-stays"
          title="Mean stays"
          table={table}
          spec={meanStayBars(chain, units)}
          deps={[chain, units]}
        />
      </div>
      {chain.kappa.some((value) => value !== null) && (
        <ChartFigure
          id="implied-dependence"
          title={dependence.title}
          table={dependence}
          spec={impliedDependence(chain, sample)}
          deps={[chain, sample]}
          note={dependence.note}
        />
      )}
    </>
  );
}
