import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Guarded } from '../shell/Guarded';
import { lazy } from '../shell/lazy';
import { Badge, Button } from '../ui';
import { Dialog } from './Dialog';
import { KeeperContext } from './keeper';

const PANELS = [
  { label: 'Save', title: 'Save and open', Panel: lazy(async () => (await import('./SavePanel')).SavePanel) },
  { label: 'Share', title: 'Share a link', Panel: lazy(async () => (await import('./LinkPanel')).LinkPanel) },
  { label: 'Export', title: 'Export', Panel: lazy(async () => (await import('./ExportPanel')).ExportPanel) },
  { label: 'Embed', title: 'Embed this view', Panel: lazy(async () => (await import('./EmbedPanel')).EmbedPanel) },
];

export function ShareBar(): JSX.Element {
  const keeper = useContext(KeeperContext);
  const [open, setOpen] = useState<(typeof PANELS)[number] | null>(null);
  return (
    <div class="share-bar">
      <span role="status">{keeper?.state.value === 'failed' && <Badge tone="warning">Not kept: save it</Badge>}</span>
      {PANELS.map((panel) => (
        <Button key={panel.label} kind="quiet" aria-haspopup="dialog" onClick={() => setOpen(panel)}>
          {panel.label}
        </Button>
      ))}
      {open && (
        <Dialog title={open.title} onClose={() => setOpen(null)}>
          <Guarded>
            <open.Panel />
          </Guarded>
        </Dialog>
      )}
    </div>
  );
}
