import type { JSX } from 'preact';
import { bridgesGaps, ONE_LAG_ONLY } from '../../analysis/bridging';
import { orderOf } from '../../analysis/models';
import { orderSearchSentence, orderSearchTable } from '../../analysis/results/compare';
import type { CompareResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { MAX_ORDER } from '../model/ModelFields';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useEarlyAnswer } from '../state/useEarlyAnswer';
import { Answered, Badge, Button, NumberField, Section, TableFigure, Warnings } from '../ui';
import { orderLines } from './charts';

const FIRST_MAX_ORDER = 5;

function Orders({ result }: { result: CompareResult }): JSX.Element {
  const { store } = useApp();
  const current = orderOf(store.settings.value.model);
  const table = orderSearchTable(result);
  const actions = (order: number): JSX.Element =>
    order === current ? (
      <Badge>Current</Badge>
    ) : (
      <Button name="adopt" small aria-label={`Adopt order ${order}`} onClick={() => store.changeModel({ order })}>
        Adopt
      </Button>
    );
  return (
    <>
      {/* That order 0 has no scores is no cause for concern. */}
      <Warnings notices={result.notices.filter(({ code }) => code !== 'no-scores')} />
      <ChartFigure id="orders" title="AIC and BIC by order" table={table} spec={orderLines(result)} deps={[result]} />
      <TableFigure table={table} cards actions={actions} marked={(order) => order === current} />
    </>
  );
}

export function OrderSearch(): JSX.Element {
  const { store } = useApp();
  const {
    model,
    compare: { maxOrder },
  } = store.settings.value;
  const { spacing } = store.summary.value!;
  // The search does not depend on the model's own order, so adopting one does not start it again.
  const input =
    maxOrder === undefined || spacing.rule === 'bridge'
      ? null
      : { model: { ...model, order: 1 }, compare: { maxOrder }, ...errorsInput(store.settings.value) };
  const answer = useEarlyAnswer<'orderSearch', string>('orderSearch', input);
  const searchTo = (order?: number): void => store.updatePart('compare', { maxOrder: order });
  if (spacing.rule === 'bridge') {
    return (
      <Section name="orders" title="How many lags?">
        <p class="hint">{ONE_LAG_ONLY}</p>
      </Section>
    );
  }
  return (
    <Section
      name="orders"
      title="How many lags?"
      lead={answer.value && orderSearchSentence(answer.value)}
      isStale={answer.pending}
    >
      {maxOrder === undefined && <p class="hint">Fits the current model at every order, on the same rows.</p>}
      {bridgesGaps(spacing) && (
        <p class="hint">Only order 1 can bridge a gap, so the search leaves out the rows that follow one.</p>
      )}
      <div class="controls">
        {maxOrder === undefined ? (
          <Button
            name="order-search"
            onClick={() => searchTo(Math.min(Math.max(FIRST_MAX_ORDER, orderOf(model) + 1), MAX_ORDER))}
          >
            Search over orders
          </Button>
        ) : (
          <NumberField
            name="order-search"
            label="Highest order"
            value={maxOrder}
            min={1}
            max={MAX_ORDER}
            onChange={searchTo}
          />
        )}
      </div>
      <Answered
        answer={{ ...answer, cancel: () => searchTo(undefined) }}
        label="Fitting every order"
        soFar={answer.early}
      >
        {(result) => <Orders result={result} />}
      </Answered>
    </Section>
  );
}
