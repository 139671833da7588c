import type { JSX } from 'preact';
import { formatNumber, quotedLevel } from '../../analysis/format';
import { familyOf } from '../../analysis/models';
import { coefficientsTable, oddsRatiosTable } from '../../analysis/results/fit';
import type { FitResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { Section, SelectField, TableFigure } from '../ui';

const isCumulative = ({ model }: FitResult): boolean => familyOf(model) === 'cumulative';

/** Reads out the first odds ratio, as a key to the rest. */
function oddsSentence(fit: FitResult): string | undefined {
  const ratio = fit.oddsRatios.find(({ estimate, lower }) => estimate !== null && lower !== null);
  if (!ratio) return undefined;
  const [from, to] = fit.contrast.map((rank) => quotedLevel(fit.levels, rank));
  const odds = isCumulative(fit) ? 'a higher level' : `${to} against ${from}`;
  const [estimate, lower, upper] = [ratio.estimate, ratio.lower, ratio.upper].map((x) => formatNumber(x, 'estimate'));
  const isUnit = !ratio.name.includes(' = ');
  const cause = isUnit ? `One more unit of ${ratio.name}` : `Against its reference, ${ratio.name}`;
  return `${cause} multiplies the odds of ${odds} by ${estimate} (95%: ${lower} to ${upper}).`;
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

export function Coefficients({ fit }: { fit: FitResult }): JSX.Element | null {
  const { truth } = useApp().store.settings.value;
  const coefficients = coefficientsTable(fit, truth);
  const oddsRatios = oddsRatiosTable(fit);
  if (!coefficients) return null;
  return (
    <Section name="coefficients" title="Effects" lead={oddsSentence(fit)}>
      {oddsRatios && !isCumulative(fit) && fit.levels.length > 2 && <ContrastFields fit={fit} />}
      <TableFigure table={oddsRatios} />
      <TableFigure table={coefficients} />
    </Section>
  );
}
