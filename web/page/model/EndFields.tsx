import type { JSX } from 'preact';
import type { ModelSpec } from '../../../wasm/types';
import { bridgesGaps } from '../../analysis/bridging';
import { hasOption } from '../../analysis/models';
import { CheckField, FieldGroup, Segmented, type Choice } from '../ui';
import type { ModelEditor } from './editor';

const MOVES: Choice<ModelSpec['moves']>[] = [
  { value: 'any', label: 'Either way' },
  { value: 'up', label: 'Only up' },
  { value: 'down', label: 'Only down' },
];

/** Where series end, and which way they move. A single series can end only once, so there the Fit view's offer is the way in. */
export function EndFields({ model, summary, change, named }: ModelEditor): JSX.Element | null {
  const { absorbing = [], dated = [], moves = 'any' } = model;
  const isPanel = summary.seriesNames.length > 1;
  const boxes = (option: 'absorbing' | 'dated', ranks: number[], chosen: number[]): JSX.Element => (
    <div class="check-list">
      {ranks.map((rank) => (
        <CheckField
          key={rank}
          label={summary.levels[rank - 1]?.label}
          spokenLabel={`${summary.levels[rank - 1]?.label}, ${option}`}
          checked={chosen.includes(rank)}
          onChange={(isOn) => change({ [option]: isOn ? [...chosen, rank] : chosen.filter((other) => other !== rank) })}
        />
      ))}
    </div>
  );
  return (
    <>
      {(isPanel || absorbing.length > 0) && (
        <FieldGroup
          name={named('absorbing')}
          label="Absorbing levels"
          hint="Final ones, such as death: a series that gets there stays."
        >
          {boxes(
            'absorbing',
            summary.levels.map((_, k) => k + 1),
            absorbing,
          )}
        </FieldGroup>
      )}
      {absorbing.length > 0 && (bridgesGaps(summary.spacing) || dated.length > 0) && (
        <FieldGroup
          name={named('dated')}
          label="Dated levels"
          hint="Their rows give the time of entry, as a date of death does, and not that of a visit."
        >
          {boxes('dated', absorbing, dated)}
        </FieldGroup>
      )}
      {hasOption(model, 'moves') && (isPanel || summary.ends.moves || moves !== 'any') && (
        <Segmented
          name={named('moves')}
          label="The level moves"
          value={moves}
          options={MOVES}
          onChange={(way) => change({ moves: way })}
        />
      )}
    </>
  );
}
