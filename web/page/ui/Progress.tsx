import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from './Button';

/** Work that ends sooner shows nothing, so that the page does not flicker. */
const DELAY_MS = 400;

interface ProgressProps {
  /** What is being done, such as "Fitting the models". */
  label: string;
  /** 0 to 1; `null` where unknown. */
  fraction: number | null;
  onCancel?: () => void;
}

export function Progress({ label, fraction, onCancel }: ProgressProps): JSX.Element | null {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isDue) return null;
  return (
    <div class="progress">
      <span role="status">{label}…</span>
      {fraction === null ? (
        <progress key="unknown" aria-label={label} />
      ) : (
        <progress aria-label={label} value={fraction} />
      )}
      {onCancel && (
        <Button small onClick={onCancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}
