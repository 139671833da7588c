import type { JSX } from 'preact';
import { sentences } from '../../analysis/format';
import { coursesOf, courseTable, courseTitle, groupsInOrder, groupsMethod } from '../../analysis/results/groups';
import type { GroupsResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { Swatch } from '../ui';
import { bandsChart } from './bands';

function LevelKey({ levels }: { levels: string[] }): JSX.Element {
  return (
    <ul class="group-key" aria-label="Levels, from the lowest">
      {levels.map((label, k) => (
        <li key={k}>
          <Swatch rank={k + 1} count={levels.length} />
          {label}
        </li>
      ))}
    </ul>
  );
}

/** A row for each group: what the model expects, beside what was observed. */
export function GroupCourses({ result }: { result: GroupsResult }): JSX.Element {
  const { groups, levels, model } = result;
  return (
    <>
      <LevelKey levels={levels} />
      {groupsInOrder(result).map((group, i) => (
        <div key={group} class="columns">
          {coursesOf(result).map((part) => (
            <ChartFigure
              key={part}
              id={`group-${i + 1}${part === 'observed' ? '-observed' : ''}`}
              title={courseTitle(result, group, part)}
              table={() => courseTable(result, part, [group])}
              spec={bandsChart(result, group, part)}
              imageSpec={bandsChart(result, group, part, { legend: true })}
              deps={[groups]}
            />
          ))}
        </div>
      ))}
      <p class="hint">
        {sentences(
          groupsMethod(result),
          'What was observed is of each group’s own series, which may have started differently.',
          !!model.absorbing?.length && 'A series that reaches an absorbing level goes on counting there.',
        )}
      </p>
    </>
  );
}
