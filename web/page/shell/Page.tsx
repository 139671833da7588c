import type { JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useApp } from '../state/context';
import { Tour } from '../tour/Tour';
import { CurrentView } from './CurrentView';
import { Header } from './Header';
import { onHistoryKey } from './history-keys';
import { SidePanel } from './SidePanel';
import { Tabs } from './Tabs';
import { useFileDrop } from './useFileDrop';
import { VIEW_ENTRIES } from './views';

export function Page(): JSX.Element {
  const { store } = useApp();
  const { view } = store.settings.value;
  const panelId = useId();
  const main = useRef<HTMLElement>(null);
  const isDropping = useFileDrop();

  function skip(): void {
    main.current!.focus({ preventScroll: true });
    main.current!.scrollIntoView();
  }

  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onHistoryKey(store, event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  // A view starts at its top, however far the last one was scrolled.
  useLayoutEffect(() => {
    if (main.current!.getBoundingClientRect().top >= 1) return;
    // While the view is empty the page is short, and may be there already. Without a real move, the browser would
    // scroll back down as the results arrive.
    scrollBy(0, -1);
    main.current!.scrollIntoView();
  }, [view]);
  // New data start at the very top, since on a phone they change the height of the panel above the view.
  useLayoutEffect(() => void scrollTo(0, 0), [store.data.value?.source]);

  return (
    <div class="page">
      <button type="button" class="button skip" onClick={skip}>
        Skip to the results
      </button>
      <Header />
      <SidePanel />
      <main ref={main} tabIndex={-1}>
        <Tabs panelId={panelId} />
        <Tour onGone={() => main.current!.focus({ preventScroll: true })} />
        <div id={panelId} role="tabpanel" aria-label={VIEW_ENTRIES[view].title}>
          <CurrentView />
        </div>
      </main>
      {isDropping && <div class="drop-veil">Drop files or a folder to open them</div>}
    </div>
  );
}
