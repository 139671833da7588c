import type { JSX } from 'preact';
import { Button } from './Button';
import { useLasted } from './useLasted';

interface ProgressProps {
  /** What is being done, such as "Fitting the models". */
  label: string;
  /** 0 to 1; `null` where unknown. */
  fraction: number | null;
  /** What is known already. */
  soFar?: string;
  onCancel?: () => void;
}

export function Progress({ label, fraction, soFar, onCancel }: ProgressProps): JSX.Element | null {
  if (!useLasted(true)) return null;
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
      {soFar && <p>{soFar}</p>}
    </div>
  );
}
