import type { JSX } from 'preact';
import type { Notice } from '../../data/types';
import { useApp } from '../state/context';
import { Fold } from '../ui';
import { DialectFields } from './DialectFields';
import { Levels } from './Levels';
import { MadeCovariates } from './MadeCovariates';
import { Remarks } from './Remarks';
import { RoleFields } from './RoleFields';
import { RowFields } from './RowFields';
import { SourcePicker } from './SourcePicker';
import { TableShape } from './TableShape';
import { useReading } from './useReading';

const LEVEL_TOPICS: Notice['about'][] = ['levels', 'rename', 'cuts', 'missing', 'missingLevels'];
const ROW_TOPICS: string[] = ['stayLength', 'stayEnd', 'carryForward', 'step', 'where'];

function ReadingControls(): JSX.Element {
  const { problem, table, options } = useReading().summary;
  const about = problem?.about ?? '';
  const doubtsFile =
    table.sheets.length > 1 || table.problem !== null || table.notices.some(({ severity }) => severity === 'warning');
  return (
    <>
      <RoleFields />
      <Remarks about={(topic) => !LEVEL_TOPICS.includes(topic)} />
      <Levels key={options.response} />
      <Remarks about={(topic) => LEVEL_TOPICS.includes(topic)} />
      <div class="data-folds">
        <Fold
          title="Gaps, missing codes and layout"
          open={['layout', 'wideColumns', 'clock', 'beep', 'missing'].includes(about)}
        >
          <TableShape />
        </Fold>
        <Fold title="Stays, steps and filters" open={ROW_TOPICS.includes(about)}>
          <RowFields />
        </Fold>
        <Fold title="Make a covariate" open={about === 'made'}>
          <MadeCovariates />
        </Fold>
        <Fold title="How the file is read" open={doubtsFile}>
          <DialectFields />
        </Fold>
      </div>
    </>
  );
}

export function DataPanel(): JSX.Element {
  const data = useApp().store.data.value;
  return (
    <>
      <SourcePicker />
      {data && <ReadingControls key={data.source} />}
    </>
  );
}
