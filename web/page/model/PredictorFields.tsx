import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LAG, SPLINE_KNOTS } from '../../analysis/model-options';
import {
  changeModel,
  hasOption,
  interactionsOf,
  knotCountOf,
  orderOf,
  pairKey,
  scoredCovariatesOf,
  unsplitCovariatesOf,
} from '../../analysis/models';
import { useAnswer } from '../state/useAnswer';
import { Button, FieldGroup, SelectField, type Choice } from '../ui';
import type { ModelEditor } from './editor';

const labelOf = (name: string): string => (name === LAG ? 'the last level' : name);

/** The last level, then the model's covariates, then the other columns. */
function interactable({ model, summary }: ModelEditor): string[] {
  if (!hasOption(model, 'interactions')) return [];
  const names = new Set([...scoredCovariatesOf(model), ...summary.covariates.map(({ name }) => name)]);
  // A column of that name would be taken for the last level.
  names.delete(LAG);
  for (const name of model.split ?? []) names.delete(name);
  return [...(orderOf(model) > 0 ? [LAG] : []), ...names];
}

/** The model's numbers, each with the numbers of knots that its rows allow. */
function useBendable({ model, summary }: ModelEditor): { name: string; knots: number[] }[] {
  const numbers = summary.covariates.filter(
    ({ name, kind }) => kind === 'number' && hasOption(model, 'splines') && unsplitCovariatesOf(model).includes(name),
  );
  const counts = useAnswer(
    'knotCounts',
    numbers.length > 0 ? { model: changeModel(model, { splines: {} }) } : null,
  ).value;
  const allowed = new Map(Object.entries(counts ?? {}));
  return numbers.flatMap(({ name }) => {
    const knots = SPLINE_KNOTS.filter(
      (count) => allowed.get(name)?.includes(count) || count === knotCountOf(model, name),
    );
    return knots.length > 0 ? { name, knots } : [];
  });
}

export function InteractionFields(editor: ModelEditor): JSX.Element | null {
  const { model, change, named } = editor;
  const [picked, pick] = useState<(string | undefined)[]>([]);
  const names = interactable(editor);
  if (names.length < 2) return null;
  const chosen = interactionsOf(model);
  const first = names.find((name) => name === picked[0]) ?? names[0]!;
  const others = names.filter((name) => name !== first);
  const second = others.find((name) => name === picked[1]) ?? others[0]!;
  const choices = (list: string[]): Choice<string>[] => list.map((value) => ({ value, label: labelOf(value) }));
  const exists = chosen.some((pair) => pairKey(pair) === pairKey([first, second]));
  return (
    <FieldGroup name={named('interactions')} label="Interactions">
      {chosen.map((pair) => {
        const label = pair.map(labelOf).join(' × ');
        const remove = (): void => change({ interactions: chosen.filter((other) => other !== pair) });
        return (
          <p key={pairKey(pair)} class="interaction">
            <span>{label}</span>
            <Button kind="quiet" small aria-label={`Remove ${label}`} onClick={remove}>
              Remove
            </Button>
          </p>
        );
      })}
      <div class="interaction-maker">
        <SelectField
          label="The slope of"
          value={first}
          options={choices(names)}
          onChange={(name) => pick([name, second])}
        />
        <SelectField
          label="may depend on"
          value={second}
          options={choices(others)}
          onChange={(name) => pick([first, name])}
        />
        <Button small disabled={exists} onClick={() => change({ interactions: [...chosen, [first, second]] })}>
          Add the interaction
        </Button>
      </div>
    </FieldGroup>
  );
}

export function SplineFields(editor: ModelEditor): JSX.Element | null {
  const { model, change, named } = editor;
  const numbers = useBendable(editor);
  if (numbers.length === 0) return null;

  function bend(name: string, count?: number): void {
    const others = Object.entries(model.splines ?? {}).filter(([other]) => other !== name);
    change({ splines: Object.fromEntries(count ? [...others, [name, count]] : others) });
  }

  return (
    <FieldGroup name={named('splines')} label="Curves" hideLabel hint="A curve is a spline: more knots, more bends.">
      {numbers.map(({ name, knots }) => (
        <SelectField<number | undefined>
          key={name}
          label={`Shape of ${name}`}
          value={knotCountOf(model, name)}
          options={[
            { value: undefined, label: 'A straight line' },
            ...knots.map((count) => ({ value: count, label: `A curve with ${count} knots` })),
          ]}
          onChange={(count) => bend(name, count)}
        />
      ))}
    </FieldGroup>
  );
}
