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

/** A dialog reports its closing a frame late, when the next may be open already. So each opening has a key of its own. */
type Opening = (typeof PANELS)[number] & { key: symbol };

export function ShareBar(): JSX.Element {
  const keeper = useContext(KeeperContext);
  const [open, setOpen] = useState<Opening | null>(null);
  return (
    <div class="share-bar">
      <span role="status">{keeper?.state.value === 'failed' && <Badge tone="warning">Not kept: save it</Badge>}</span>
      {PANELS.map((panel) => (
        <Button
          key={panel.label}
          kind="quiet"
          aria-haspopup="dialog"
          onClick={() => setOpen({ ...panel, key: Symbol() })}
        >
          {panel.label}
        </Button>
      ))}
      {open && (
        <Dialog key={open.key} title={open.title} onClose={() => setOpen((now) => (now === open ? null : now))}>
          <Guarded>
            <open.Panel />
          </Guarded>
        </Dialog>
      )}
    </div>
  );
}
