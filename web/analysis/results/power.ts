import type { Power } from '../../../wasm/types';
import { counted, formatNumber, formatShare, quoted, sentences } from '../format';
import type { Table } from '../table';
import { exactSpan, IN_STEPS, type Units } from '../time-span';

export function powerSentence(
  { power, sizeFor80, sizeFor90, effect, arms, horizon }: Power,
  units: Units = IN_STEPS,
): string {
  const [smallest, largest] = [Math.min, Math.max].map((pick) =>
    power.find(({ size }) => size === pick(...power.map((each) => each.size)))!,
  );
  const at = ({ size, power: share }: typeof largest): string =>
    `${formatShare(share)} with ${formatNumber(size, 'count')} patients`;
  const needs =
    sizeFor80 === null
      ? smallest.power >= 0.8
        ? `The power is already ${at(smallest)}. Try smaller trials.`
        : largest.power >= 0.8
          ? `The power is ${at(largest)}. Try sizes in between.`
          : `The power is only ${at(largest)}.`
      : `A trial needs about ${formatNumber(sizeFor80, 'count')} patients for 80% power${sizeFor90 === null ? '' : `, and ${formatNumber(sizeFor90, 'count')} for 90%`}.`;
  const slope = effect === null ? 'the pilot’s effect' : `a slope of ${formatNumber(effect, 'hundredths')}`;
  return sentences(
    effect === 0 ? `With no effect, the test rejects ${at(largest)}.` : needs,
    `That counts both arms, followed for ${exactSpan(horizon, units)}, with ${slope} for ${quoted(arms[1])} against ${quoted(arms[0])}.`,
  );
}

export function powerTable({ power, samples }: Pick<Power, 'power' | 'samples'>, id = 'power'): Table {
  return {
    id,
    title: 'Power by the size of the trial',
    columns: [
      { label: 'Patients', format: 'count' },
      { label: 'Power', format: 'percent' },
      { label: 'Monte Carlo error', format: 'percent' },
    ],
    rows: power.map(({ size, power: share, error }) => [size, share, error]),
    note: `The share of ${counted(samples, 'simulated trial')} in which the arm’s slope has p < 0.05. They take the model as true.`,
  };
}
