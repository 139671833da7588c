import type { JSX } from 'preact';
import { counted } from '../../analysis/format';
import { testsTable } from '../../analysis/results/compare';
import type { CompareResult } from '../../analysis/results/types';
import { defaultSettings } from '../../analysis/saved/settings';
import { P_IS_SMALL, rejects } from '../../analysis/significance';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { AnswerStatus, BootstrapFields, Button, Section, TableFigure, Warnings } from '../ui';
import { useModelList } from './model-list';

function testsSentence({ tests }: CompareResult): string {
  if (tests.length === 0) return 'No model here is a special case of another, so there is nothing to test.';
  const favoured = tests.filter(({ p, bootstrapP }) => rejects(bootstrapP ?? p)).length;
  const doubtful = tests.filter(({ caveat, bootstrapP }) => caveat && bootstrapP === null).length;
  const doubt =
    doubtful > 0
      ? ` For ${counted(doubtful, 'test')} that p is only a guide, as the chi-square law does not hold: a bootstrap gives a better one.`
      : '';
  return `In ${favoured} of ${counted(tests.length, 'nested pair')}, the larger model fits clearly better (${P_IS_SMALL}).${doubt}`;
}

/** The chi-square tests show at once. A bootstrap runs on request, and its p-values join them. */
export function NestedTests({ result, isCurrent }: { result: CompareResult; isCurrent: boolean }): JSX.Element {
  const { store } = useApp();
  const { bootstrap } = store.settings.value.compare;
  const { models } = useModelList();
  const input = bootstrap && isCurrent ? { compare: { models, bootstrap } } : null;
  const answer = useAnswer('compare', input, { long: true });
  const shown = (!answer.pending && answer.value) || result;

  function start(pair?: [number, number]): void {
    store.updatePart('compare', defaultSettings({ compare: { bootstrap: { ...bootstrap, pair } } }).compare);
  }

  function actions(row: number): JSX.Element {
    const { smaller, larger } = shown.tests[row]!;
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
    <Section name="tests" title="Nested pairs" lead={testsSentence(shown)}>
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
      <TableFigure table={testsTable(shown)} actions={actions} cards />
    </Section>
  );
}
