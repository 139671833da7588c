import type { JSX } from 'preact';
import { benefitSentence, contrastsTable, groupStepsTable, groupTimeTable } from '../../analysis/results/groups';
import type { GroupsResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';
import { ChartFigure } from '../charts';
import { MoreResults, Section, TableFigure } from '../ui';
import { contrastPlot, contrastTitle } from './contrast-plot';

export function GroupContrasts({ result }: { result: GroupsResult }): JSX.Element {
  const { contrasts, levels, level } = result;
  // Each group has a row for every level but the lowest, from the top, and then its net time.
  const atLevel = (table: Table): Table => ({
    ...table,
    rows: table.rows.filter((_, i) => [levels.length - level, levels.length - 1].includes(i % levels.length)),
  });
  return (
    <Section name="group-contrasts" title="Time at each level" lead={benefitSentence(result)}>
      <div class="columns">
        <ChartFigure
          id="group-contrasts"
          title={contrastTitle(result)}
          table={() => contrastsTable(result)}
          spec={contrastPlot(result)}
          deps={[contrasts, level]}
          note="Bars are 95% intervals. A hollow point’s interval holds 0."
        />
      </div>
      <div class="abreast">
        <TableFigure table={groupStepsTable(result)} />
      </div>
      <MoreResults title="The differences and times, with their intervals">
        <div class="abreast">
          <TableFigure table={contrastsTable(result)} excerpt={contrasts.length > 1 ? atLevel : undefined} />
          <TableFigure table={groupTimeTable(result)} />
        </div>
      </MoreResults>
    </Section>
  );
}
