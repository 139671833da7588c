import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { lazy } from '../shell/lazy';
import { Badge, Button } from '../ui';
import { KeeperContext } from './keeper';
import { useDialog } from './useDialog';

const PANELS = [
  { label: 'Save', title: 'Save and open', Panel: lazy(async () => (await import('./SavePanel')).SavePanel) },
  { label: 'Share', title: 'Share a link', Panel: lazy(async () => (await import('./LinkPanel')).LinkPanel) },
  { label: 'Export', title: 'Export', Panel: lazy(async () => (await import('./ExportPanel')).ExportPanel) },
  { label: 'Embed', title: 'Embed this view', Panel: lazy(async () => (await import('./EmbedPanel')).EmbedPanel) },
];

export function ShareBar(): JSX.Element {
  const keeper = useContext(KeeperContext);
  const [dialog, open] = useDialog();
  return (
    <div class="share-bar">
      <span role="status">{keeper?.state.value === 'failed' && <Badge tone="warning">Not kept: save it</Badge>}</span>
      {PANELS.map(({ label, title, Panel }) => (
        <Button key={label} kind="quiet" aria-haspopup="dialog" onClick={() => open(title, <Panel />)}>
          {label}
        </Button>
      ))}
      {dialog}
    </div>
  );
}
