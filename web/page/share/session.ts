// What the page opens with, and how it carries on after a reload.
import { effect } from '@preact/signals';
import type { Analysis } from '../../analysis/saved/document';
import { serializeAnalysis } from '../../analysis/saved/serialize';
import { EXAMPLES, textOf } from '../../data/examples';
import { analysisOfExample, exampleOf } from '../state/examples';
import type { Store } from '../state/store';
import { earlierIdOfTab } from './earlier-work';
import type { Keeper } from './keeper';

/** What a tab shows: work from the list, or an unchanged example, which is in no list. */
interface Place {
  id?: string;
  example?: { id: string; document: string };
}

const PLACE = 'arosm-place';

const hasLink = (): boolean => new URLSearchParams(location.hash.slice(1)).has('analysis');

async function linkedAnalysis(): Promise<Analysis> {
  const { hash } = location;
  const { decodeLink } = await import('../../analysis/saved/link');
  return decodeLink(hash)!;
}

/** Whether opening was refused, as against done, cancelled or overtaken by a file of the user's. */
async function isRefused(store: Store, opening: Promise<boolean>): Promise<boolean> {
  return !(await opening) && store.readError.peek() !== null;
}

async function openLink(store: Store, keeper: Keeper): Promise<boolean> {
  const isOpen = await store.open(linkedAnalysis);
  // Once the work is kept, a reload should bring back the user's changes, not the link's first state.
  if (isOpen && (await keeper.save())) history.replaceState(null, '', location.pathname + location.search);
  return isOpen;
}

/** The opening example, or another as this tab last showed it. */
export function openExample(store: Store, shown?: Place['example']): Promise<boolean> {
  const example = EXAMPLES.find(({ id }) => id === shown?.id) ?? EXAMPLES[0];
  const analysisOf = async (): Promise<Analysis> => {
    const analysis = analysisOfExample(example, await textOf(example));
    if (!shown) return analysis;
    const { parseAnalysis } = await import('../../analysis/saved/document');
    return { ...parseAnalysis(shown.document), source: analysis.source };
  };
  return store.open(analysisOf, { disposable: true });
}

/** Runs `use` unless the browser refuses the tab's own storage, without which a reload opens the latest work. */
function inTabStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The link, else this tab's work, else the latest, else the example. The reason for passing one over stays on screen. */
async function openFirst(store: Store, keeper: Keeper): Promise<void> {
  const place = inTabStorage(() => JSON.parse(sessionStorage.getItem(PLACE) ?? '{}') as Place);
  const earlier = inTabStorage(earlierIdOfTab);
  const recent = keeper.recent.peek();
  const work =
    recent.find(({ id }) => id === place?.id) ??
    recent.find(({ id }) => earlier && id.startsWith(earlier)) ??
    recent[0];
  const attempts = [
    hasLink() && (() => openLink(store, keeper)),
    place?.example && (() => openExample(store, place.example)),
    work && (() => keeper.open(work.id)),
    () => openExample(store),
  ];
  let reason = store.readError.peek();
  for (const attempt of attempts) {
    if (!attempt) continue;
    if (!(await isRefused(store, attempt()))) break;
    reason ??= store.readError.peek();
  }
  if (reason) store.readError.value = reason;
}

function keepPlace(store: Store, keeper: Keeper): void {
  effect(() => {
    const [id, whole, state] = [keeper.currentId.value, store.whole.value, keeper.state.value];
    if (state === 'off') return inTabStorage(() => sessionStorage.removeItem(PLACE));
    const example = id === undefined && whole.source && exampleOf(whole.source);
    // The example that a new tab opens with is no place to return to, once there is work.
    const isVisited = store.history.past.value.length > 0 || whole.settings.view !== 'fit';
    if (!id && !(example && isVisited)) return;
    const place: Place = example
      ? { example: { id: example.id, document: serializeAnalysis({ ...whole, source: null }) } }
      : { id };
    inTabStorage(() => sessionStorage.setItem(PLACE, JSON.stringify(place)));
  });
}

export async function startSession(store: Store, keeper: Keeper): Promise<void> {
  store.isReading.value = true;
  await keeper.start().catch((error: Error) => {
    store.readError.value = new Error(`The work kept in this browser could not be restored. ${error.message}`);
  });
  addEventListener('beforeunload', (event) => keeper.isBehind && event.preventDefault());
  addEventListener('hashchange', () => hasLink() && void openLink(store, keeper));
  // Another tab may have changed the list, or made room.
  addEventListener('focus', () => void keeper.save());
  const opening = store.data.peek() ? undefined : openFirst(store, keeper);
  keepPlace(store, keeper);
  await opening;
}
