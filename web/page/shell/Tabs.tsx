import type { JSX } from 'preact';
import { VIEWS } from '../../analysis/saved/settings';
import { useApp } from '../state/context';
import { VIEW_ENTRIES } from './views';

/** One tab stop; the arrow keys move between the views. */
export function Tabs({ panelId }: { panelId: string }): JSX.Element {
  const { store } = useApp();
  const current = store.settings.value.view;

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const at = VIEWS.indexOf(current);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + VIEWS.length) % VIEWS.length;
    store.update({ view: VIEWS[next]! });
    (event.currentTarget.children[next] as HTMLElement).focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {VIEWS.map((view) => (
        <button
          key={view}
          type="button"
          role="tab"
          aria-selected={view === current}
          aria-controls={panelId}
          tabIndex={view === current ? 0 : -1}
          onPointerEnter={VIEW_ENTRIES[view].Content.preload}
          onClick={() => store.update({ view })}
        >
          {VIEW_ENTRIES[view].title}
        </button>
      ))}
    </div>
  );
}
