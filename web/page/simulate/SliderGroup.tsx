import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { levelColors } from '../charts';
import { useApp } from '../state/context';
import { FieldGroup, NumberField } from '../ui';

export interface Slider {
  symbol: string;
  /** What it belongs to, such as "lag 1". */
  meaning: string;
  /** The level whose colour it takes. */
  rank?: number;
  value: number;
  onChange: (value: number) => void;
}

interface GroupProps {
  /** The control's public name. */
  control: string;
  label: string;
  sliders: Slider[];
  levelCount: number;
  /** Further sliders, on other scales. */
  children?: ComponentChildren;
}

const REACHES = [5, 10, 20, 50, 100, 200, 500, 1000];
const MAX_VALUE = REACHES.at(-1)!;
const STEPS_TO_REACH = 100;

/** The least round number that leaves every value room to move. */
function reachFor(values: number[]): number {
  return REACHES.find((reach) => values.every((value) => 1.25 * Math.abs(value) <= reach)) ?? MAX_VALUE;
}

/** A typed value stands as it was typed; an estimate is rounded. */
export const shownValue = (value: number): number => (String(value).length > 10 ? Number(value.toFixed(3)) : value);

/** Sliders on one scale around 0, each with a field for an exact value. */
export function SliderGroup({ control, label, sliders, levelCount, children }: GroupProps): JSX.Element {
  const colors = levelColors(levelCount, useApp().theme.value);
  const values = sliders.map(({ value }) => value);
  // The scale follows values that come from elsewhere, but holds still under the hand.
  const scale = useRef({ values: '', reach: 0 }).current;
  if (scale.values !== values.join()) Object.assign(scale, { values: values.join(), reach: reachFor(values) });
  const { reach } = scale;
  const percent = (value: number): string => `${50 + (50 * value) / reach}%`;
  return (
    <FieldGroup name={control} label={label}>
      {sliders.map(({ symbol, meaning, rank, value, onChange }, i) => (
        <div key={i} class="slider" title={meaning}>
          <span aria-hidden="true">{symbol}</span>
          <input
            type="range"
            aria-label={`${symbol}, ${meaning}`}
            min={-reach}
            max={reach}
            step={reach / STEPS_TO_REACH}
            value={String(value)}
            style={{
              '--tint': rank ? colors[rank - 1] : 'var(--accent)',
              '--from': percent(Math.min(value, 0)),
              '--to': percent(Math.max(value, 0)),
            }}
            onInput={({ currentTarget: { valueAsNumber } }) => {
              scale.values = values.with(i, valueAsNumber).join();
              onChange(valueAsNumber);
            }}
          />
          <NumberField
            label={`Value of ${symbol}, ${meaning}`}
            hideLabel
            value={shownValue(value)}
            min={-MAX_VALUE}
            max={MAX_VALUE}
            step="any"
            onChange={onChange}
          />
        </div>
      ))}
      {children}
    </FieldGroup>
  );
}
