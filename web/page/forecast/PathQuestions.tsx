import type { JSX } from 'preact';
import {
  firstChangeSentence,
  firstChangeTable,
  reachLevel,
  reachSentence,
  reachTable,
  type Direction,
} from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { useUnits } from '../state/useUnits';
import { Section, Segmented, SelectField } from '../ui';
import { firstChangeBars, reachCurves } from './path-charts';

interface Props {
  results: ForecastResult[];
}

const DIRECTIONS: { value: Direction; label: string }[] = [
  { value: 'atLeast', label: 'or higher' },
  { value: 'atMost', label: 'or lower' },
];

export function Reach({ results }: Props): JSX.Element {
  const { store } = useApp();
  const [result] = results;
  const units = useUnits();
  const { reachLevel: asked, reachDirection: direction = 'atLeast' } = store.settings.value.forecast;
  const rank = reachLevel(result, asked, direction);
  return (
    <Section name="reach" title="Will it get there?" lead={reachSentence(result, rank, direction, units)}>
      <div class="stack">
        <ChartFigure
          id="reach"
          title="Chance of having been there"
          table={() => reachTable(result, direction)}
          spec={reachCurves(results, rank, direction, units)}
          deps={[results, rank, direction, units]}
        />
        <div class="controls reach-fields">
          <SelectField
            name="reach-level"
            label="Level to reach"
            value={rank}
            options={result.levels.map((label, k) => ({ value: k + 1, label }))}
            onChange={(chosen) => store.updatePart('forecast', { reachLevel: chosen })}
          />
          <Segmented
            name="reach-level"
            label="Direction"
            hideLabel
            value={direction}
            options={DIRECTIONS}
            onChange={(reachDirection) => store.updatePart('forecast', { reachDirection })}
          />
        </div>
      </div>
    </Section>
  );
}

export function FirstChange({ results }: Props): JSX.Element {
  const units = useUnits();
  return (
    <Section name="first-change" title="When will it change?" lead={firstChangeSentence(results[0], units)}>
      <ChartFigure
        id="first-change"
        title="When the level first changes"
        table={() => firstChangeTable(results[0])}
        spec={firstChangeBars(results, units)}
        deps={[results, units]}
      />
    </Section>
  );
}
