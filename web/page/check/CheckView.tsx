import type { JSX } from 'preact';
import { formatP } from '../../analysis/format';
import { checkSentence, checkTestsTable } from '../../analysis/results/check';
import type { CheckedSteps, CheckResult } from '../../analysis/results/types';
import { TEST_LEVEL } from '../../analysis/significance';
import { FitStatus } from '../fit/FitStatus';
import { useApp } from '../state/context';
import { useEarlyAnswer } from '../state/useEarlyAnswer';
import { Answered, BootstrapFields, Button, LastAnswer, Notice, Section, TableFigure, Warnings } from '../ui';
import { Diagnostics, Steps } from './Diagnostics';
import { partsShown } from './parts';
import { useSuggestion } from './useSuggestion';

/** The change that was tried, and the search, which goes further than one change. */
function NextStep({ check, isCurrent }: { check: CheckResult; isCurrent: boolean }): JSX.Element {
  const { store, isEmbedded } = useApp();
  const { suggestion, advice, model } = check;
  const search = (): void =>
    store.update({ view: 'compare', compare: { ...store.settings.peek().compare, searchFrom: model } });
  const follow = useSuggestion();
  // Where no change helps, the search would find none either.
  const actions = suggestion && (
    <>
      <Button name="next-step" kind="primary" disabled={!isCurrent} onClick={() => follow(suggestion)}>
        {suggestion.label}
      </Button>
      {!isEmbedded && !suggestion.trend && suggestion.season === null && (
        <Button disabled={!isCurrent} onClick={search}>
          Find a model
        </Button>
      )}
    </>
  );
  return <Notice action={actions}>{advice}</Notice>;
}

function Outcome({ check, isCurrent }: { check: CheckResult; isCurrent: boolean }): JSX.Element {
  const { rejected, name, p } = check;
  return (
    <>
      <Notice tone={rejected ? 'warning' : 'good'} title={rejected ? 'Rejected.' : 'Not rejected.'}>
        {name}: {formatP(p)} in the overall test, at the {TEST_LEVEL} level.
      </Notice>
      {rejected && <NextStep check={check} isCurrent={isCurrent} />}
      {check.fit.status !== 'boundary' && <FitStatus fit={check.fit} />}
      <Warnings notices={check.notices} />
    </>
  );
}

export function CheckView(): JSX.Element {
  const { store, sections } = useApp();
  const { model, check: options } = store.settings.value;
  const answer = useEarlyAnswer<'check', CheckedSteps>('check', { model, check: options });
  const check = answer.value;
  const steps = answer.early ?? check;
  return (
    <>
      <Section
        name="verdict"
        title="Does the model fit?"
        lead={check && checkSentence(check, partsShown(sections))}
        isStale={answer.pending}
      >
        <Answered answer={answer} label="Simulating and refitting the model">
          {(value) => <Outcome check={value} isCurrent={!answer.pending} />}
        </Answered>
      </Section>
      <LastAnswer isStale={answer.pending && !answer.early}>{steps && <Steps check={steps} />}</LastAnswer>
      <LastAnswer isStale={answer.pending}>{check && <Diagnostics check={check} />}</LastAnswer>
      <Section name="check-tests" title="The test in parts">
        <div class="controls">
          <BootstrapFields {...options} onChange={(change) => store.updatePart('check', change)} />
        </div>
        <LastAnswer narrow isStale={answer.pending}>
          {check && <TableFigure table={checkTestsTable(check)} />}
        </LastAnswer>
      </Section>
    </>
  );
}
