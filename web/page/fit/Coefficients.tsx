import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { OddsRatio } from '../../../wasm/types';
import { quotedLevel, sentences } from '../../analysis/format';
import { familyOf, hasDynamics, orderOf } from '../../analysis/models';
import { chancesSentence } from '../../analysis/results/chances';
import { coefficientsTable, jointTestsTable, oddsRatiosTable } from '../../analysis/results/fit';
import type { EffectsResult, FitResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import type { Answer } from '../state/useAnswer';
import { Answered, Button, MoreResults, Section, SelectField, TableFigure } from '../ui';
import { drawableRatios, oddsRatioPlot, withInterval } from './odds-ratios';
import type { Waiting } from './useWaiting';

const Chances = lazy(async () => (await import('./Chances')).Chances);

/** A ratio beyond this, either way, says little to a reader. */
const EXTREME_RATIO = 1000;

const isCumulative = ({ model }: FitResult): boolean => familyOf(model) === 'cumulative';

function causeOf({ name, kind, isCategory }: OddsRatio, { model }: FitResult): string {
  if (isCategory) return `Against its reference, ${name}`;
  if (kind !== 'lastLevel') return `One more unit of ${name}`;
  return model.lags === 'score'
    ? 'Coming from the highest level rather than the lowest'
    : 'Coming from one level higher';
}

/** Reads out the first odds ratio, as a key to the rest. An extreme one is no key. */
function oddsSentence(fit: FitResult): string | undefined {
  const ratio = fit.oddsRatios.find(({ estimate, lower }) => estimate !== null && lower !== null);
  if (!ratio) return undefined;
  const [from, to] = fit.contrast.map((rank) => quotedLevel(fit.levels, rank));
  const odds = isCumulative(fit) ? 'a higher level' : `${to} against ${from}`;
  const isExtreme = ratio.estimate! > EXTREME_RATIO || ratio.estimate! < 1 / EXTREME_RATIO;
  const areApart = !isCumulative(fit) && Math.abs(fit.contrast[0] - fit.contrast[1]) > 1;
  const isPartial = ratio.kind === 'lastLevel' && hasDynamics(fit.model);
  if (isExtreme)
    return areApart ? 'Levels far apart give extreme ratios: two neighbours are easier to read.' : undefined;
  if (ratio.lower! <= 1 && ratio.upper! >= 1) return undefined;
  return sentences(
    `${causeOf(ratio, fit)}${isPartial ? ', by its slope alone,' : ''} multiplies the odds of ${odds} by ${withInterval(ratio)}.`,
    isPartial && 'The last level also acts through the other terms, which may outweigh this.',
  );
}

function ContrastFields({ fit }: { fit: FitResult }): JSX.Element {
  const { store } = useApp();
  const counts = store.summary.value?.levels.map(({ count }) => count);
  const [from, to] = store.settings.value.fit.contrast ?? fit.contrast;
  const options = fit.levels.map((label, k) => ({ value: k + 1, label, disabled: counts?.[k] === 0 }));
  // Choosing the level on the other side swaps the two.
  const choose = (first: number, second: number): void =>
    store.updatePart('fit', { contrast: first === second ? [to, from] : [first, second] });
  return (
    <div class="controls">
      <SelectField
        name="contrast"
        label="Odds of"
        value={to}
        options={options}
        onChange={(rank) => choose(from, rank)}
      />
      <SelectField
        name="contrast"
        label="Against"
        value={from}
        options={options}
        onChange={(rank) => choose(rank, to)}
      />
    </div>
  );
}

function ErrorsField(): JSX.Element {
  const { store } = useApp();
  const { errors = 'robust', cluster } = store.settings.value.fit;
  const hasSeveralSeries = (store.summary.value?.seriesNames.length ?? 0) > 1;
  return (
    <div class="controls">
      <SelectField<typeof errors | 'cluster'>
        name="errors"
        label="Tests and intervals, in every view"
        value={cluster ? 'cluster' : errors}
        options={[
          { value: 'robust', label: 'Robust' },
          ...(hasSeveralSeries || cluster ? [{ value: 'cluster', label: 'Clustered by series' } as const] : []),
          { value: 'model', label: 'Textbook: the model taken as true' },
        ]}
        onChange={(kind) =>
          store.updatePart('fit', kind === 'cluster' ? { cluster: true } : { errors: kind, cluster: false })
        }
      />
    </div>
  );
}

interface CoefficientsProps {
  fit: FitResult;
  answer: Answer<EffectsResult>;
  waiting?: Waiting;
  /** One chart stands unfolded. */
  isLead: boolean;
}

export function Coefficients({ fit, answer, waiting, isLead }: CoefficientsProps): JSX.Element | null {
  const { truth, effects: chosen } = useApp().store.settings.value;
  const coefficients = coefficientsTable(fit, truth);
  const oddsRatios = fit.oddsRatios.some(({ estimate }) => estimate !== null) ? oddsRatiosTable(fit) : null;
  // Tests and chances must be of one model, so an answer that is being replaced keeps the fit that it came with.
  const shown = useRef(fit);
  if (!answer.pending) shown.current = fit;
  if (!coefficients && orderOf(fit.model) === 0) return null;
  const ratios = drawableRatios(fit.oddsRatios);
  return (
    <Section
      name="coefficients"
      title="Effects"
      isStale={answer.pending}
      lead={answer.value && chancesSentence(answer.value, shown.current, chosen.predictor)}
    >
      {waiting && (
        <div ref={waiting.ref}>
          <Button onClick={waiting.start}>Show the effects as chances</Button>
        </div>
      )}
      <Answered answer={answer} label="Working out the effects">
        {(result) => <Chances result={result} fit={shown.current} isLead={isLead} />}
      </Answered>
      <MoreResults title="Coefficients">
        <ErrorsField />
        <div class="abreast">
          <TableFigure table={coefficients} cards />
          <TableFigure table={jointTestsTable(fit)} />
        </div>
      </MoreResults>
      {oddsRatios && (
        <MoreResults title="Odds ratios">
          {!isCumulative(fit) && fit.levels.length > 2 && <ContrastFields fit={fit} />}
          <div class="columns">
            {ratios.length > 0 && (
              <ChartFigure
                id="odds-ratios"
                title="Effects on the odds"
                table={oddsRatios}
                spec={oddsRatioPlot(ratios)}
                deps={[fit]}
                note={sentences(oddsSentence(fit), 'Bars are 95% intervals. At 1, a predictor makes no difference.')}
              />
            )}
            <TableFigure table={oddsRatios} />
          </div>
        </MoreResults>
      )}
    </Section>
  );
}
