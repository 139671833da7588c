import type { JSX } from 'preact';
import { EXAMPLES, textOf } from '../../data/examples';
import { useApp } from '../state/context';
import { analysisOfExample } from '../state/examples';
import { Button } from '../ui';
import { setDismissed } from './dismissal';

const LESSONS = [
  { path: 'lesson/', title: 'Are the levels equally spaced?', about: 'Scores, from four years of rain' },
  { path: 'lesson/past/', title: 'How long does the past matter?', about: 'κ, order, memory and backtests' },
  { path: 'lesson/treatment/', title: 'Did the treatment help?', about: 'Groups, in a simulated trial' },
];

function Lessons(): JSX.Element {
  if (import.meta.env.MODE === 'single') return <p>Three short lessons come with the hosted arosm, not this file.</p>;
  return (
    <div class="stack">
      <p>
        <strong>Three lessons</strong> of ten minutes, with figures to change. Each opens in a new tab.
      </p>
      <ol class="lesson-list">
        {LESSONS.map(({ path, title, about }) => (
          <li key={path}>
            <a href={path} target="_blank">
              {title}
            </a>
            <p class="hint">{about}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}

export function LearnPanel(): JSX.Element {
  const { store } = useApp();

  function startTour({ currentTarget }: { currentTarget: HTMLElement }): void {
    const [example] = EXAMPLES;
    void store.open(async () => analysisOfExample(example, await textOf(example)), { disposable: true });
    setDismissed(false);
    currentTarget.closest('dialog')!.close();
  }

  return (
    <>
      <div class="stack">
        <p>
          <strong>The tour</strong> goes in four steps from a first model of daily rainfall to its forecast. It opens
          that example, and you can go back to your own work.
        </p>
        <div class="row">
          <Button kind="primary" onClick={startTour}>
            Start the tour
          </Button>
        </div>
      </div>
      <hr />
      <Lessons />
    </>
  );
}
