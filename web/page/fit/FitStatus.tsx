import type { JSX } from 'preact';
import type { FitSummary, Status } from '../../../wasm/types';
import { statusName } from '../../analysis/results/fit';
import { Notice, type Tone } from '../ui';

export const STATUS_TONES: Record<Status, Tone> = {
  converged: 'good',
  boundary: 'note',
  separated: 'warning',
  unidentified: 'warning',
  failed: 'error',
};

/** What any status but `converged` means, and its remedy. */
export function FitStatus({ fit }: { fit: FitSummary }): JSX.Element | null {
  const { status, message, remedy } = fit;
  if (status === 'converged') return null;
  return (
    <Notice tone={STATUS_TONES[status]} title={`${statusName(fit)}.`}>
      {message} {remedy}
    </Notice>
  );
}
