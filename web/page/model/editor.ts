import type { ModelSpec } from '../../../wasm/types';
import type { DataSummary } from '../../data/types';

/** What the fields of a model share. */
export interface ModelEditor {
  model: ModelSpec;
  summary: DataSummary;
  change: (change: ModelSpec) => void;
  /** Fixed scores that the user has switched off, and that suit these levels. */
  earlierScores?: number[];
  /** A control's public name. Only the controls of the current model have one. */
  named: (name: string) => string | undefined;
}
