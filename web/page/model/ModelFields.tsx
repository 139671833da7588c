import type { ComponentChildren, JSX } from 'preact';
import type { LagCoding } from '../../../wasm/types';
import { ONE_LAG_ONLY } from '../../analysis/bridging';
import { FAMILIES } from '../../analysis/model-options';
import {
  FAMILY_DESCRIPTIONS,
  FAMILY_NAMES,
  familyOf,
  featuresOf,
  hasChoice,
  hasOption,
  orderOf,
} from '../../analysis/models';
import { useApp } from '../state/context';
import { Fold, NumberField, Segmented, SelectField } from '../ui';
import { CovariateFields, OwnScoreFields, SplitFields, StayCovariateFields } from './CovariateFields';
import type { ModelEditor } from './editor';
import { EndFields } from './EndFields';
import { InteractionFields, SplineFields } from './PredictorFields';
import { optionsFor, QUESTIONS, type Question } from './questions';
import { ScoreFields } from './ScoreFields';
import { HalfLifeField, SwitchFields } from './SwitchFields';

export const MAX_ORDER = 30;

const LAG_CODINGS: { value: LagCoding; label: string; hint: string }[] = [
  { value: 'rank', label: 'Rank', hint: 'As 1, 2, 3, …, which treats them as equally spaced.' },
  { value: 'score', label: 'Score', hint: 'At their own estimated scores, at no cost in parameters.' },
  { value: 'factor', label: 'Category', hint: 'Each with a slope of its own.' },
];

function LagCodingField({ model, summary, change, named }: ModelEditor): JSX.Element | null {
  // With two levels, every coding gives the same fit.
  if (!hasOption(model, 'lags') || (summary.levels.length < 3 && !model.lags)) return null;
  const lags = model.lags ?? 'rank';
  return (
    <Segmented
      name={named('lags')}
      label="Past levels enter by"
      hint={LAG_CODINGS.find(({ value }) => value === lags)?.hint}
      value={lags}
      options={LAG_CODINGS.filter(({ value }) => hasChoice(model, 'lags', value))}
      onChange={(coding) => change({ lags: coding })}
    />
  );
}

interface Extras {
  /** They join the terms of the past, and the options on how series differ. */
  ofPast?: ComponentChildren;
  ofSeries?: ComponentChildren;
  /** What of these is turned on, in words. */
  chosen?: Partial<Record<Question, string | false>>;
}

function MainFields({ model, summary, change, named }: ModelEditor): JSX.Element {
  return (
    <>
      <SelectField
        name={named('family')}
        label="Family"
        value={familyOf(model)}
        options={FAMILIES.map((value) => ({ value, label: FAMILY_NAMES[value] }))}
        onChange={(family) => change({ family })}
      />
      <NumberField
        name={named('order')}
        label="Order (lags)"
        value={orderOf(model)}
        min={0}
        max={MAX_ORDER}
        error={summary.spacing.rule === 'bridge' && orderOf(model) > 1 ? ONE_LAG_ONLY : null}
        onChange={(order) => change({ order })}
      />
    </>
  );
}

/** Every choice that makes a model. A question to which no option applies is not shown. */
export function ModelFields({ ofPast, ofSeries, chosen = {}, ...editor }: ModelEditor & Extras): JSX.Element {
  const { model, summary, named } = editor;
  // An author who picks a control wants it in view.
  const isPicked = Boolean(useApp().isEmbedded && named('family'));
  const levels = summary.levels.map(({ label }) => label);
  const switches = (question: Question): JSX.Element => <SwitchFields {...editor} rules={optionsFor(question)} />;
  const fields: Record<Question, ComponentChildren> = {
    past: (
      <>
        {switches('past')}
        <HalfLifeField {...editor} />
        {ofPast}
        <LagCodingField {...editor} />
      </>
    ),
    moving: (
      <>
        {switches('moving')}
        <StayCovariateFields {...editor} />
        {named('absorbing') && <EndFields {...editor} />}
      </>
    ),
    covariates: (
      <>
        <CovariateFields {...editor} hideLabel={!isPicked} />
        <SplitFields {...editor} />
        <SplineFields {...editor} />
        <InteractionFields {...editor} />
        <OwnScoreFields {...editor} />
      </>
    ),
    series: summary.seriesNames.length > 1 && (
      <>
        {switches('series')}
        {ofSeries}
      </>
    ),
    spacing: <ScoreFields {...editor} />,
  };

  function folded(question: Question): JSX.Element {
    const inForce = [...featuresOf(model, levels, { among: optionsFor(question) }), chosen[question]].filter(Boolean);
    const title = (
      <span class="fold-name">
        {QUESTIONS[question]} <span class="model-chosen">{inForce.join(', ')}</span>
      </span>
    );
    return (
      <Fold key={question} title={title}>
        {fields[question]}
      </Fold>
    );
  }

  const questions = Object.keys(QUESTIONS) as Question[];
  if (isPicked) {
    return (
      <>
        <MainFields {...editor} />
        {questions.map((question) => fields[question])}
      </>
    );
  }
  return (
    <>
      <div class="model-main">
        <MainFields {...editor} />
        <p class="hint">{FAMILY_DESCRIPTIONS[familyOf(model)]}</p>
      </div>
      <div class="model-questions">{questions.map(folded)}</div>
    </>
  );
}
