import type { JSX } from 'preact';
import type { Transitions as Counted } from '../../../wasm/types';
import {
  chainSentence,
  historiesTable,
  impliedDependenceTable,
  logOddsTable,
  longRunTable,
  overTable,
  transitionTable,
} from '../../analysis/results/chain';
import { spansTable } from '../../analysis/results/spans';
import type { ChainResult, FitResult } from '../../analysis/results/types';
import { ChartFigure, heatMap } from '../charts';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, Fold, LastAnswer, MoreResults, Section, TableFigure, Warnings } from '../ui';
import { hasManyLevels } from '../ui/many-levels';
import { impliedDependence, levelBars, logOddsLines, meanStayBars } from './chain-charts';
import { ChainValues } from './ChainValues';
import { OverField } from './OverField';

function Transitions({ chain }: { chain: ChainResult }): JSX.Element {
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

function LongRun({ chain }: { chain: ChainResult }): JSX.Element | null {
  const { levels, stationary } = chain;
  const units = useUnits();
  const sample = useAnswer('kappa', { kappa: useApp().store.settings.value.kappa }).value;
  if (stationary.every((share) => share === null)) return null;
  const table = longRunTable(chain, units);
  const dependence = impliedDependenceTable(chain, sample);
  return (
    <MoreResults title="Its shares, stays and dependence">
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
    </MoreResults>
  );
}

/** With absorbing levels, the section on the long run says where it ends. */
function unsaid({ notices, absorbing }: ChainResult): ChainResult['notices'] {
  return notices.filter(({ code }) => !absorbing?.length || !['chain-constant', 'no-stationary-law'].includes(code));
}

interface ChainProps {
  fit: FitResult;
  answer: Answer<ChainResult>;
  observed?: Counted;
  /** The section on spans is shown, and has their control. */
  hasSpans: boolean;
}

/** The Markov chain that the fitted model defines. */
export function ImpliedChain({ fit, answer, observed, hasSpans }: ChainProps): JSX.Element {
  const chain = answer.value;
  const units = useUnits();
  return (
    <>
      <Section name="transitions" title="The model’s chain">
        <MoreResults title="The model’s own transitions, over one step or a span" when={!answer.error}>
          <ChainValues fit={fit} chain={chain} />
          {!hasSpans && (
            <div class="controls">
              <OverField />
            </div>
          )}
          <Answered answer={answer} label="Working out the chain">
            {(value) => (
              <>
                <Warnings notices={unsaid(value)} shown={fit.notices} />
                <Transitions chain={value} />
              </>
            )}
          </Answered>
        </MoreResults>
      </Section>
      {chain && (
        <Section
          name="long-run"
          title="In the long run"
          lead={chainSentence(chain, units, observed)}
          isStale={answer.pending}
        >
          <LastAnswer isStale={answer.pending}>
            <LongRun chain={chain} />
          </LastAnswer>
        </Section>
      )}
    </>
  );
}
