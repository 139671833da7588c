import type { JSX } from 'preact';
import { AnswerStatus, Button, Notice } from '../ui';
import type { StudyName } from './study-run';
import type { Study } from './useStudy';

interface BarProps<Name extends StudyName> {
  study: Study<Name>;
  /** The paper's name for it. */
  paperName: string;
  /** Absent while the design is the paper's. */
  onReset?: () => void;
}

/** Starts a study, and says how it stands. */
export function StudyBar<Name extends StudyName>({ study, paperName, onReset }: BarProps<Name>): JSX.Element {
  const { pending, cancelled, value, isOutdated } = study;
  return (
    <div class="stack">
      <div class="row">
        <Button kind="primary" onClick={study.retry}>
          {onReset ? 'Run this study' : `Run the paper’s ${paperName}`}
        </Button>
        {onReset && (
          <Button name="study-design" kind="quiet" onClick={onReset}>
            Back to the paper’s {paperName}
          </Button>
        )}
        {pending && <AnswerStatus answer={study} label="Running the study" />}
      </div>
      {study.error && <AnswerStatus answer={study} label="The study" />}
      {cancelled && (
        <Notice tone="warning">
          The study was cancelled.{value && !isOutdated && ' What is shown rests on the samples that had finished.'}
        </Notice>
      )}
      {isOutdated && !pending && <Notice>The design has changed since the last run. Run the study again.</Notice>}
    </div>
  );
}
