import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { Button, Notice } from '../ui';

/** A fault in one part of the page leaves the rest of it, and the analysis, working. */
export function Guarded({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, reset] = useErrorBoundary((fault) => console.error(fault)) as [Error | undefined, () => void];
  if (!error) return <>{children}</>;
  const again = (
    <Button small onClick={reset}>
      Try again
    </Button>
  );
  return (
    <Notice tone="error" action={again}>
      This part could not be drawn ({error.message}). Your analysis is intact.
    </Notice>
  );
}
