import type { JSX } from 'preact';
import { isFine, ONE_LAG_ONLY } from '../../analysis/bridging';
import { formatNumber } from '../../analysis/format';
import { orderOf } from '../../analysis/models';
import { kappaSentence, kappaTable, shownKappa } from '../../analysis/results/kappa';
import type { KappaResult } from '../../analysis/results/types';
import { exactSpan, stepUnit } from '../../analysis/time-span';
import { ChartFigure } from '../charts';
import { MAX_ORDER } from '../model/ModelFields';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, Button, MoreResults, NumberField, Section, Stats, TableFigure, Warnings, type Stat } from '../ui';
import { correlogram } from './correlogram';

const MAX_LAG = 1000;

function SuggestedOrder({ suggestedOrder }: KappaResult): JSX.Element {
  const { store } = useApp();
  const order = Math.min(suggestedOrder, MAX_ORDER);
  const isInUse = orderOf(store.settings.value.model) === order;
  const { spacing } = store.summary.value!;
  if (isFine(spacing) || (spacing.rule === 'bridge' && order > 1)) return <p class="hint">{ONE_LAG_ONLY}</p>;
  return (
    <Button
      name="adopt"
      kind={isInUse ? 'plain' : 'primary'}
      disabled={isInUse}
      onClick={() => store.changeModel({ order })}
    >
      {isInUse ? `The model has order ${order}` : `Use order ${order}`}
    </Button>
  );
}

function statsOf(result: KappaResult): Stat[] {
  return [
    {
      label: 'κ(1)',
      value: formatNumber(result.kappa[0]),
      means: 'Ordinal Cohen’s κ at lag 1: how much closer successive values are than two values picked at random.',
    },
    {
      label: 'Suggested order',
      value: result.suggestedOrder,
      means:
        'How many lags in a row, from lag 1, have a partial κ outside the band, as far as the rows allow. Compare can test it.',
    },
  ];
}

function MaxLagField({ automatic }: { automatic?: number }): JSX.Element {
  const { store } = useApp();
  const units = useUnits();
  const isStep = stepUnit(units).perStep === 1 || isFine(store.summary.value!.spacing);
  return (
    <NumberField
      name="max-lag"
      label="Largest lag"
      hint={isStep ? undefined : `In steps of ${exactSpan(1, units)}.`}
      value={store.settings.value.kappa.maxLag}
      placeholder={String(automatic ?? '')}
      min={1}
      max={MAX_LAG}
      onChange={(maxLag) => store.updatePart('kappa', { maxLag })}
      onClear={() => store.updatePart('kappa', { maxLag: undefined })}
    />
  );
}

function Correlograms({ of }: { of: KappaResult }): JSX.Element {
  const [result, units] = shownKappa(of, useUnits());
  const table = kappaTable(result, units);
  return (
    <>
      <Warnings notices={result.notices} />
      <div class="columns">
        <ChartFigure
          id="kappa"
          title="Ordinal κ"
          table={table}
          spec={correlogram(result, 'kappa', units)}
          deps={[result, stepUnit(units).perStep]}
          note={`How closely values this many ${stepUnit(units).name}s apart agree: 1 is always, 0 is no more than by chance.`}
        />
        <ChartFigure
          id="partial-kappa"
          title="Partial κ"
          table={table}
          spec={correlogram(result, 'partial', units)}
          deps={[result, stepUnit(units).perStep]}
          note="What each lag adds to the shorter ones. Here the band is approximate."
        />
      </div>
    </>
  );
}

export function DependenceView(): JSX.Element {
  const { kappa } = useApp().store.settings.value;
  const answer = useAnswer('kappa', { kappa });
  const result = answer.value;
  const units = useUnits();
  return (
    <>
      <Section name="kappa" title="Serial dependence" lead={result && kappaSentence(result)} isStale={answer.pending}>
        <div class="headline">
          {result && <Stats items={result.byVisit ? statsOf(result.byVisit).slice(0, 1) : statsOf(result)} />}
          <div class="controls">
            <MaxLagField automatic={(result?.byVisit ?? result)?.kappa.length} />
            {result && <SuggestedOrder {...result} />}
          </div>
        </div>
        <Answered answer={answer} label="Measuring the dependence">
          {(value) => <Correlograms of={value} />}
        </Answered>
      </Section>
      {result && (
        <Section name="kappa-table" title="Lag by lag">
          <MoreResults title="Every lag, as a table">
            <div class="abreast">
              <TableFigure table={kappaTable(...shownKappa(result, units))} />
            </div>
          </MoreResults>
        </Section>
      )}
    </>
  );
}
