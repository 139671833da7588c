import type { JSX } from 'preact';
import { withoutGuesses } from '../../data/choices';
import type { Notice as ReadingNotice, Problem, SavedSeries, SeriesOptions } from '../../data/types';
import { DATE_ORDER_NAMES } from '../../data/wording';
import { useApp } from '../state/context';
import { Button, Notice } from '../ui';
import { labelsOf } from './level-order';
import { FILE_ORDER } from './time-shape';
import { useReading } from './useReading';

type Topic = ReadingNotice['about'];

export const DATE_ORDER_CHOICES = (['dmy', 'mdy', 'ymd'] as const).map((value) => ({
  value,
  label: DATE_ORDER_NAMES[value],
}));

function Remedies({ problem }: { problem: Problem }): JSX.Element | null {
  const { summary, given, change, guessAgain } = useReading();
  const { store } = useApp();
  const remedy = (label: string, onClick: () => void): JSX.Element => (
    <Button key={label} name="data" small onClick={onClick}>
      {label}
    </Button>
  );
  const inFileOrder = summary.options.time && remedy(FILE_ORDER.label, () => change(FILE_ORDER.change));
  const fixes = problem.fixes?.map((fix) => remedy(fix.label, () => change(fix.change)));
  if (fixes) return <>{[...fixes, problem.about === 'repeats' && inFileOrder]}</>;
  if (problem.about === 'levels' && summary.levels.length > (given.levels?.length ?? 0)) {
    return remedy('Add to the levels', () => change({ levels: labelsOf(summary) }));
  }
  if (problem.about === 'separator') return null;
  if (problem.about === 'join') return remedy('Go without the sheet', () => void store.openFiles([], 'join'));
  const canUndo = store.history.past.value.at(-1)?.work === store.work.value;
  const hasChoices = Object.values(given).some((value) => value !== undefined);
  const isOwnChoice =
    problem.about !== 'response' && Boolean(withoutGuesses<SavedSeries>(given)[problem.about as keyof SeriesOptions]);
  return (
    <>
      {['time', 'series'].includes(problem.about) && inFileOrder}
      {canUndo && remedy('Take back the last change', () => store.undo())}
      {isOwnChoice && remedy('Clear this choice', () => change({ [problem.about]: undefined }))}
      {!isOwnChoice && hasChoices && remedy('Clear my choices', guessAgain)}
    </>
  );
}

/** Why there is no series, with the ways out. */
export function ProblemNotice({ problem }: { problem: Problem }): JSX.Element {
  return (
    <Notice
      tone={['dateOrder', 'repeats'].includes(problem.about) ? 'warning' : 'error'}
      action={<Remedies problem={problem} />}
    >
      {problem.message}
    </Notice>
  );
}

export function WarningNotice({
  notice: { text, fix, answers = fix && [fix] },
}: {
  notice: ReadingNotice;
}): JSX.Element {
  const { apply } = useReading();
  const action = answers?.map((answer) => (
    <Button key={answer.label} name="data" small onClick={() => apply(answer)}>
      {answer.label}
    </Button>
  ));
  return (
    <Notice tone="warning" action={action}>
      {text}
    </Notice>
  );
}

/** Whether the panel shows it. The list of levels has its own word on a guessed order. */
export const isRemark = ({ severity, about, fix, answers }: ReadingNotice): boolean =>
  severity === 'warning' && (about !== 'levels' || Boolean(fix ?? answers));

/** The problem and the warnings that belong beside some controls. A question stands in the view. */
export function Remarks({ about }: { about: (topic: Topic) => boolean }): JSX.Element {
  const { problem, notices, questions } = useReading().summary;
  const warnings = notices.filter((notice) => isRemark(notice) && about(notice.about));
  return (
    <>
      {problem && questions.length === 0 && about(problem.about) && <ProblemNotice problem={problem} />}
      {warnings.map((notice) => (
        <WarningNotice key={notice.text} notice={notice} />
      ))}
    </>
  );
}
