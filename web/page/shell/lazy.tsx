import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useAwaiting } from '../state/useAwaiting';
import { Notice, Progress } from '../ui';

/** `preload` fetches its code ahead of time. A failure there is left for the showing to report. */
export type LazyComponent<Props = object> = ((props: Props) => JSX.Element) & { preload(): void };

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object = object>(load: () => Promise<ComponentType<Props>>): LazyComponent<Props> {
  let loaded: ComponentType<Props> | undefined;
  const fetchCode = async (): Promise<ComponentType<Props>> => (loaded = await load());

  function Lazy(props: Props): JSX.Element {
    const [state, setState] = useState({ Loaded: loaded, failed: false });
    const { Loaded, failed } = state;
    useAwaiting(!Loaded && !failed);
    useEffect(() => {
      if (Loaded) return;
      fetchCode().then(
        (component) => setState({ Loaded: component, failed: false }),
        () => setState({ Loaded, failed: true }),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    if (!failed) return <Progress label="Loading" fraction={null} />;
    return <Notice tone="error">This part of the page could not be loaded. Check the connection and reload.</Notice>;
  }
  return Object.assign(Lazy, { preload: () => void fetchCode().catch(() => undefined) });
}
