// What the model takes from the data unasked, and what an older analysis would gain from that.
import type { JSX } from 'preact';
import { bridgesGaps, unbridgeable } from '../../analysis/bridging';
import { capitalized, listed, quotedLevel } from '../../analysis/format';
import { GUESSED_OPTIONS, type GuessedOption } from '../../analysis/guessed-model';
import { guessesIn } from '../../analysis/results/guesses';
import type { Settings } from '../../analysis/saved/settings';
import type { DataSummary } from '../../data/types';
import { NO_TIME_SHAPE } from '../data/time-shape';
import { useReading } from '../data/useReading';
import { useApp } from '../state/context';
import { Button, Notice } from '../ui';

const UNDOING: Record<GuessedOption, string> = {
  absorbing: 'Let it be left',
  dated: 'Take it as a visit',
  moves: 'Allow both ways',
  persistence: 'Leave it out',
};

function gainsOf({ model }: Settings, { spacing, ends, options, levels }: DataSummary): string[] {
  const labels = levels.map(({ label }) => label);
  const absorbing = ends.absorbing.filter((rank) => !model.absorbing?.includes(rank));
  const losesPairs = options.gaps === 'keep' && (spacing.isIrregular || spacing.wouldBridge);
  return [
    losesPairs && unbridgeable(model).length === 0 && 'bridge the gaps between observations',
    options.until === 'own' && 'let each value hold to the end of the file',
    absorbing.length > 0 && `take ${listed(absorbing.map((rank) => quotedLevel(labels, rank)))} as absorbing`,
    ends.moves && !model.moves && `let the level only move ${ends.moves}`,
  ].filter((gain) => typeof gain === 'string');
}

export function BetterReading(): JSX.Element | null {
  const { store } = useApp();
  const { summary, change } = useReading();
  const settings = store.settings.value;
  const gains = gainsOf(settings, summary);
  if (gains.length === 0) return null;
  const { gaps, step, carryForward } = summary.options;

  function accept(): void {
    const guessed = GUESSED_OPTIONS.filter((option) => !settings.model[option]);
    const backtest = { ...settings.backtest, horizon: undefined };
    const mayBridge = gaps === 'keep' && unbridgeable(settings.model).length === 0;
    // A counter of visits may have been guessed where the file has real times.
    const isTimeOpen =
      mayBridge && summary.guessed.includes('time') && summary.axis!.kind === 'number' && !step && !carryForward;
    store.update({ hasOldRules: undefined, guessed, ...(settings.backtest.horizon === 5 && { backtest }) });
    change({
      until: undefined,
      ...(mayBridge && { gaps: undefined }),
      ...(isTimeOpen && { ...NO_TIME_SHAPE, time: undefined }),
    });
  }

  const actions = (
    <>
      <Button name="data" kind="primary" small onClick={accept}>
        Use the better reading
      </Button>
      <Button name="data" small onClick={() => store.update({ hasOldRules: undefined })}>
        Keep it as saved
      </Button>
    </>
  );
  return (
    <Notice tone="warning" action={actions}>
      This analysis keeps the results that it was saved with. A new one would {listed(gains)}.
    </Notice>
  );
}

export function Assumptions(): JSX.Element {
  const { store } = useApp();
  const { model, guessed = [] } = store.settings.value;
  const summary = store.summary.value!;
  const guesses = guessesIn(model, summary, guessed);
  const obstacles = bridgesGaps(summary.spacing) ? unbridgeable(model) : [];
  return (
    <>
      {obstacles.length > 0 && summary.spacing.rule === 'auto' && (
        <Notice tone="warning">
          {capitalized(listed(obstacles))} cannot reach across a gap, so this model leaves out the rows that follow one.
        </Notice>
      )}
      {guesses.length > 0 && (
        <ul class="model-guesses" aria-label="Taken from the data">
          {guesses.map(({ option, text }) => (
            <li key={option} class="hint">
              {text}{' '}
              <Button name={option} kind="quiet" small onClick={() => store.changeModel({ [option]: undefined })}>
                {UNDOING[option]}
              </Button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
