import type { GroupsResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useEarlyAnswer, type EarlyAnswer } from '../state/useEarlyAnswer';

/** Without a grouping it asks nothing. */
export function useGroups(by?: string): EarlyAnswer<GroupsResult, GroupsResult> {
  const { model, fit, groups } = useApp().store.settings.value;
  // The level that is spoken of changes no number.
  const input = { model, fit: { ...fit, contrast: undefined }, groups: { ...groups, by, level: undefined } };
  const answer = useEarlyAnswer<'groups', GroupsResult>('groups', by === undefined ? null : input);
  const { value } = answer;
  return {
    ...answer,
    value: value && { ...value, level: Math.min(Math.max(groups.level ?? value.level, 2), value.levels.length) },
  };
}
