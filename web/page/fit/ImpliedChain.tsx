import type { JSX } from 'preact';
import {
  chainSentence,
  historiesTable,
  impliedDependenceTable,
  logOddsTable,
  longRunTable,
  transitionTable,
} from '../../analysis/results/chain';
import type { ChainResult, FitResult } from '../../analysis/results/types';
import { ChartFigure, heatMap } from '../charts';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, Fold, LastAnswer, MoreResults, Section, TableFigure, Warnings } from '../ui';
import { hasManyLevels } from '../ui/many-levels';
import { impliedDependence, levelBars, logOddsLines, meanStayBars } from './chain-charts';
import { ChainValues } from './ChainValues';

function Transitions({ chain }: { chain: ChainResult }): JSX.Element {
  const { levels } = chain;
  const [transitions, logOdds, histories] = [transitionTable(chain), logOddsTable(chain), historiesTable(chain)];
  return (
    <>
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
        <MoreResults title="How dependence dies away">
          <ChartFigure
            id="implied-dependence"
            title={dependence.title}
            table={dependence}
            spec={impliedDependence(chain, sample)}
            deps={[chain, sample]}
            note={dependence.note}
          />
        </MoreResults>
      )}
    </>
  );
}

/** With absorbing levels, the section on the long run says where it ends. */
function unsaid({ notices, absorbing }: ChainResult): ChainResult['notices'] {
  return notices.filter(({ code }) => !absorbing?.length || !['chain-constant', 'no-stationary-law'].includes(code));
}

/** The Markov chain that the fitted model defines. */
export function ImpliedChain({ fit }: { fit: FitResult }): JSX.Element {
  const { store, sections } = useApp();
  const { model, chain: options } = store.settings.value;
  const isShown = sections?.some((name) => name === 'transitions' || name === 'long-run') ?? true;
  const answer = useAnswer('chain', isShown ? { model, chain: options } : null);
  const chain = answer.value;
  const units = useUnits();
  return (
    <>
      <Section name="transitions" title="From one step to the next">
        <ChainValues fit={fit} chain={chain} />
        <Answered answer={answer} label="Working out the chain">
          {(value) => (
            <>
              <Warnings notices={unsaid(value)} shown={fit.notices} />
              <Transitions chain={value} />
            </>
          )}
        </Answered>
      </Section>
      {chain && (
        <Section name="long-run" title="In the long run" lead={chainSentence(chain, units)} isStale={answer.pending}>
          <LastAnswer isStale={answer.pending}>
            <LongRun chain={chain} />
          </LastAnswer>
        </Section>
      )}
    </>
  );
}
