import type { GroupsResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAnswer, type Answer } from '../state/useAnswer';

/** Without a grouping it asks nothing. */
export function useGroups(by?: string): Answer<GroupsResult> {
  const { model, fit, groups } = useApp().store.settings.value;
  // The level that is spoken of changes no number.
  const input = { model, fit: { ...fit, contrast: undefined }, groups: { ...groups, by, level: undefined } };
  const answer = useAnswer('groups', by === undefined ? null : input, { long: true });
  const { value } = answer;
  return {
    ...answer,
    value: value && { ...value, level: Math.min(Math.max(groups.level ?? value.level, 2), value.levels.length) },
  };
}
