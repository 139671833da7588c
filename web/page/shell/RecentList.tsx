import type { JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { saveAnalysis } from '../share/files';
import { KeeperContext, type Keeping, type RecentWork } from '../share/keeper';
import { openExample } from '../share/session';
import { useApp } from '../state/context';
import { Badge, Button, TextField } from '../ui';

const WHERE_KEPT: Record<Keeping, string> = {
  on: 'Kept in this browser until you delete it. To keep it anywhere else, save a file.',
  failed: 'This browser’s storage is full, or refuses more. Save what is not kept, or delete other work to make room.',
  off: 'You have switched off keeping work in this browser, so this list ends with the tab.',
  unavailable: 'This page has no storage here, so this list ends with the tab.',
};

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function Entry({ work: { id, name, about, usedAt, isStored } }: { work: RecentWork }): JSX.Element {
  const { store } = useApp();
  const keeper = useContext(KeeperContext)!;
  const [isAsking, setAsking] = useState<boolean>();
  const [problem, setProblem] = useState<string | null>(null);
  const row = useRef<HTMLLIElement>(null);
  const isCurrent = id === keeper.currentId.value;

  // "Delete" and "Keep" take each other's place.
  useLayoutEffect(() => {
    if (isAsking !== undefined) row.current!.querySelector<HTMLElement>('.row > :last-child')!.focus();
  }, [isAsking]);

  function open(): void {
    row.current!.closest('dialog')!.close();
    void keeper.open(id);
  }

  function save(): void {
    keeper.load(id).then(
      ({ analysis }) => saveAnalysis(analysis),
      (error: Error) => setProblem(error.message),
    );
  }

  async function remove(): Promise<void> {
    row.current!.closest('dialog')!.querySelector('button')!.focus();
    if (!isCurrent || (await openExample(store))) await keeper.remove(id);
  }

  const action = (text: string, onClick: () => void, kind?: 'quiet'): JSX.Element => (
    <Button key={text} kind={kind} small aria-label={`${text}: ${name}`} onClick={onClick}>
      {text}
    </Button>
  );
  return (
    <li ref={row}>
      <TextField
        hideLabel
        label={`Name of ${name}`}
        value={name}
        error={problem}
        validate={(text) => (text.trim() ? null : 'Give it a name.')}
        onChange={(text) => void keeper.rename(id, text.trim())}
      />
      <div class="row">
        {isAsking
          ? [action('Delete for good', () => void remove()), action('Keep', () => setAsking(false), 'quiet')]
          : [
              isCurrent ? <Badge key="open">Open now</Badge> : action('Open', open),
              action('Save', save, 'quiet'),
              action('Delete', () => setAsking(true), 'quiet'),
            ]}
      </div>
      <p class="hint">
        {!isStored && keeper.state.value === 'failed' && <Badge tone="warning">Not kept</Badge>}{' '}
        {[WHEN.format(usedAt), about].filter(Boolean).join(' · ')}
      </p>
    </li>
  );
}

export function RecentList(): JSX.Element {
  const keeper = useContext(KeeperContext)!;
  const recent = keeper.recent.value;
  useEffect(() => void keeper.save(), []);
  return (
    <>
      <p>{WHERE_KEPT[keeper.state.value]}</p>
      {recent.length === 0 && <p class="hint">Nothing yet. Every file that you open or change will be listed here.</p>}
      {recent.length > 0 && (
        <ul class="recent-work">
          {recent.map((work) => (
            <Entry key={work.id} work={work} />
          ))}
        </ul>
      )}
    </>
  );
}
