import type { JSX } from 'preact';
import type { GroupsResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { SeedField, SelectField, type Choice } from '../ui';
import { SpanField } from '../ui/SpanField';

const MAX_HORIZON = 10_000;

const choicesOf = (labels: readonly string[]): Choice<string>[] => labels.map((label) => ({ value: label, label }));

interface FieldsProps {
  by: string;
  groupings: string[];
  result?: GroupsResult;
}

export function GroupFields({ by, groupings, result }: FieldsProps): JSX.Element {
  const { store } = useApp();
  const { against, horizon, seed } = store.settings.value.groups;
  return (
    <div class="controls group-fields">
      <SelectField
        name="group-by"
        label="Group by"
        value={by}
        options={choicesOf(groupings.includes(by) ? groupings : [by, ...groupings])}
        onChange={(name) => store.updatePart('groups', { by: name, against: undefined })}
      />
      {result && (
        <SelectField
          name="group-against"
          label="Against"
          value={against ?? result.reference}
          options={choicesOf(result.values)}
          onChange={(value) => store.updatePart('groups', { against: value })}
        />
      )}
      {result && result.levels.length > 2 && (
        <SelectField
          name="group-level"
          label="Time at or above"
          value={result.level}
          options={result.levels.map((label, k) => ({ value: k + 1, label })).slice(1)}
          onChange={(level) => store.updatePart('groups', { level })}
        />
      )}
      <SpanField
        name="horizon"
        label={(unit) => `${unit} ahead`}
        value={horizon}
        automatic={horizon === undefined ? result?.horizon : undefined}
        min={1}
        max={MAX_HORIZON}
        onChange={(steps) => store.updatePart('groups', { horizon: steps })}
        onClear={() => store.updatePart('groups', { horizon: undefined })}
      />
      {!!result?.paths && <SeedField seed={seed} onChange={(change) => store.updatePart('groups', change)} />}
    </div>
  );
}
