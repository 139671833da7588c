import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { Notice } from '../ui';
import { Guarded } from './Guarded';
import { lazy } from './lazy';
import { VIEW_ENTRIES } from './views';

const QuestionCard = lazy(async () => (await import('../data/QuestionCard')).QuestionCard);

/** The view that the settings name, or why it cannot be shown. */
export function CurrentView(): JSX.Element | null {
  const { store } = useApp();
  const { view } = store.settings.value;
  const { Content, needs } = VIEW_ENTRIES[view];
  const summary = store.summary.value;
  if (!summary && needs !== 'nothing') {
    return store.isReading.value ? null : <Notice>There are no data yet. Open a file or an example.</Notice>;
  }
  const [question] = summary?.questions ?? [];
  if (question && needs === 'series') return <QuestionCard question={question} />;
  if (summary?.problem && needs === 'series') {
    return (
      <Notice tone="warning" title="There is no series to analyse yet.">
        {summary.problem.message}
      </Notice>
    );
  }
  return (
    <div class="view" data-view={view} key={view}>
      <Guarded>
        <Content />
      </Guarded>
    </div>
  );
}
