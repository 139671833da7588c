import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useAwaiting } from '../state/useAwaiting';
import { Notice, Progress } from '../ui';

/** A component whose code is fetched when it is first shown. */
export function lazy(load: () => Promise<ComponentType>): ComponentType {
  let loaded: ComponentType | undefined;
  return function Lazy(): JSX.Element {
    const [state, setState] = useState({ Loaded: loaded, failed: false });
    const { Loaded, failed } = state;
    useAwaiting(!Loaded && !failed);
    useEffect(() => {
      if (Loaded) return;
      load().then(
        (component) => setState({ Loaded: (loaded = component), failed: false }),
        () => setState({ Loaded, failed: true }),
      );
    }, []);
    if (Loaded) return <Loaded />;
    if (!failed) return <Progress label="Loading" fraction={null} />;
    return <Notice tone="error">This part of the page could not be loaded. Check the connection and reload.</Notice>;
  };
}
