import type { JSX } from 'preact';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import { choicesWords, termWords } from '../state/resting/words';
import { CheckField, Control, RestingNote } from '../ui';
import { ElapsedField } from './ElapsedField';
import { Equation } from './Equation';
import { ModelFields } from './ModelFields';
import { useKeptModel } from './useKeptModel';

const Assumptions = lazy(async () => (await import('./Assumptions')).Assumptions);

const BetterReading = lazy(async () => (await import('./Assumptions')).BetterReading);

/** The current model's controls and equation. */
export function ModelPanel(): JSX.Element {
  const { store, isEmbedded } = useApp();
  const { model, fit } = store.settings.value;
  const summary = store.summary.value!;
  const { terms, ...editor } = useKeptModel('model');
  // The Forecast view speaks of its own what-if values.
  const choices = store.resting.value.choices.filter(({ setting }) => setting !== 'forecast.future');
  const { guessed, hasOldRules } = store.settings.value;
  const { spacing, ends, options } = summary;
  const mayGain =
    spacing.wouldBridge || spacing.isIrregular || options.until || ends.absorbing.length > 0 || ends.moves;
  const hasAssumptions = spacing.wouldBridge || guessed?.some((option) => model[option]);
  return (
    <>
      {hasOldRules && mayGain && !isEmbedded && <BetterReading />}
      <ModelFields
        {...editor}
        model={model}
        named={(name) => name}
        chosen={{ series: fit.cluster && 'clustered errors' }}
        ofPast={<ElapsedField />}
        ofSeries={
          <CheckField
            name="cluster"
            label="Cluster errors by series"
            hint="The plain sandwich, in place of the default robust errors."
            checked={fit.cluster}
            onChange={(cluster) => store.updatePart('fit', { cluster })}
          />
        }
      />
      <Control name="equation">
        <Equation model={model} levels={summary.levels.map(({ label }) => label)} />
      </Control>
      {hasAssumptions && !isEmbedded && <Assumptions />}
      <RestingNote entries={[...terms, ...choices]} words={[...terms.map(termWords), ...choicesWords(choices)]} />
    </>
  );
}
