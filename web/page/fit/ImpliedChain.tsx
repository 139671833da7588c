import type { JSX } from 'preact';
import type { Transitions as Counted } from '../../../wasm/types';
import { chainSentence } from '../../analysis/results/chain';
import type { ChainResult, FitResult } from '../../analysis/results/types';
import { lazy } from '../shell/lazy';
import { type Answer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, LastAnswer, MoreResults, Section, Warnings, WhenUnfolded } from '../ui';
import { ChainValues } from './ChainValues';
import { OverField } from './OverField';

const TransitionFigures = lazy(async () => (await import('./ChainFigures')).TransitionFigures);
const LongRunFigures = lazy(async () => (await import('./ChainFigures')).LongRunFigures);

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
                <WhenUnfolded>
                  <TransitionFigures chain={value} />
                </WhenUnfolded>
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
            {chain.stationary.some((share) => share !== null) && (
              <MoreResults title="Its shares, stays and dependence">
                <WhenUnfolded>
                  <LongRunFigures chain={chain} />
                </WhenUnfolded>
              </MoreResults>
            )}
          </LastAnswer>
        </Section>
      )}
    </>
  );
}
