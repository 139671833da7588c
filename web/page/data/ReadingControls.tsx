import type { JSX } from 'preact';
import type { Notice } from '../../data/types';
import { Fold } from '../ui';
import { DialectFields } from './DialectFields';
import { Levels } from './Levels';
import { MadeCovariates } from './MadeCovariates';
import { Remarks } from './Remarks';
import { RoleFields } from './RoleFields';
import { RowFields } from './RowFields';
import { doubtsFile } from './settled';
import { TableShape } from './TableShape';
import { useReading } from './useReading';

const LEVEL_TOPICS: Notice['about'][] = ['levels', 'rename', 'cuts', 'missing', 'missingLevels'];
const ROW_TOPICS: string[] = ['stayLength', 'stayEnd', 'carryForward', 'until', 'stopAt', 'step', 'where', 'ranges'];
const SHAPE_TOPICS: string[] = [
  'layout',
  'wideColumns',
  'wideTimes',
  'cellSeparator',
  'clock',
  'beep',
  'visits',
  'gaps',
  'missing',
];

export function ReadingControls(): JSX.Element {
  const { problem, table, options } = useReading().summary;
  const about = problem?.about ?? '';
  return (
    <>
      <RoleFields />
      <Remarks about={(topic) => !LEVEL_TOPICS.includes(topic)} />
      <Levels key={options.response} />
      <Remarks about={(topic) => LEVEL_TOPICS.includes(topic)} />
      <div class="data-folds">
        <Fold title="Gaps, missing codes and layout" open={SHAPE_TOPICS.includes(about)}>
          <TableShape />
        </Fold>
        <Fold title="Stays, steps and filters" open={ROW_TOPICS.includes(about)}>
          <RowFields />
        </Fold>
        <Fold title="Make a covariate" open={about === 'made'}>
          <MadeCovariates />
        </Fold>
        <Fold title="How the file is read" open={doubtsFile(table)}>
          <DialectFields />
        </Fold>
      </div>
    </>
  );
}
