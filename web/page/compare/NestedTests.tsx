import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, sentences } from '../../analysis/format';
import { testsSentence, testsTable } from '../../analysis/results/compare';
import type { CompareResult } from '../../analysis/results/types';
import { defaultSettings } from '../../analysis/saved/settings';
import type { Table } from '../../analysis/table';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer } from '../state/useAnswer';
import { AnswerStatus, BootstrapFields, Button, Section, TableFigure, Warnings } from '../ui';
import { useModelList } from './model-list';
import { useShortNames } from './useShortNames';

function doubtSentence(tests: CompareResult['tests']): string | false {
  const doubtful = tests.filter(({ caveat, bootstrapP }) => caveat && bootstrapP === null).length;
  return doubtful > 0 && `For ${counted(doubtful, 'test')} p is only a guide: a bootstrap gives a better one.`;
}

/** The tests show at once. A bootstrap runs on request, and its p-values join them. */
export function NestedTests({ result, isCurrent }: { result: CompareResult; isCurrent: boolean }): JSX.Element {
  const { store, isEmbedded } = useApp();
  const { bootstrap } = store.settings.value.compare;
  const list = useModelList();
  const [showsAll, setShowsAll] = useState(Boolean(isEmbedded));
  const input =
    bootstrap && isCurrent
      ? { compare: { models: list.models, bootstrap }, ...errorsInput(store.settings.value) }
      : null;
  const answer = useAnswer('compare', input, { long: true });
  const shown = (!answer.pending && answer.value) || result;
  const current = shown.models.findIndex(({ model }) => list.isCurrent(model));
  const own = shown.tests.filter(({ smaller, larger }) => smaller === current || larger === current);
  const others = shown.tests.filter((test) => !own.includes(test));
  const tests = showsAll || own.length === 0 ? [...own, ...others] : own;
  const short = useShortNames(shown.models, shown.levels);

  function excerpt(): Table {
    const isLong = (i: number): boolean => i === current && short !== shown.models;
    const models = short.map((entry, i) => (isLong(i) ? { ...entry, name: 'Current model' } : entry));
    return testsTable({ ...shown, models, tests })!;
  }

  function start(pair?: [number, number]): void {
    store.updatePart('compare', defaultSettings({ compare: { bootstrap: { ...bootstrap, pair } } }).compare);
  }

  function actions(row: number): JSX.Element {
    const { smaller, larger } = tests[row]!;
    const label = `Bootstrap ${shown.models[smaller]!.name} against ${shown.models[larger]!.name}`;
    return (
      <Button
        name="bootstrap"
        kind="quiet"
        small
        aria-label={label}
        disabled={!isCurrent}
        onClick={() => start([smaller, larger])}
      >
        Bootstrap
      </Button>
    );
  }

  const cancel = (): void => store.updatePart('compare', { bootstrap: undefined });
  return (
    <Section name="tests" title="Nested pairs" lead={sentences(testsSentence(shown, current), doubtSentence(own))}>
      {tests.length === 0 && <p>No model here is a special case of another, so there is nothing to test.</p>}
      <div class="controls">
        {bootstrap && (
          <BootstrapFields
            {...bootstrap}
            onChange={(change) => store.updatePart('compare', { bootstrap: { ...bootstrap, ...change } })}
          />
        )}
        {shown.tests.some(({ caveat }) => caveat) && (
          <Button name="bootstrap" disabled={!isCurrent} onClick={() => start()}>
            Bootstrap every test with a caveat
          </Button>
        )}
      </div>
      <AnswerStatus answer={{ ...answer, cancel }} label="Bootstrapping" />
      <Warnings notices={shown.notices} shown={result.notices} />
      <TableFigure
        table={testsTable({ ...shown, tests: [...own, ...others] })}
        excerpt={excerpt}
        actions={actions}
        cards
      />
      {own.length > 0 && others.length > 0 && !isEmbedded && (
        <div>
          <Button small aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Hide' : 'Show'} {counted(others.length, 'other pair')}
          </Button>
        </div>
      )}
    </Section>
  );
}
