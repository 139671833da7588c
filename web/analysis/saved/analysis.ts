import type { Resting } from './resting';
import type { Settings } from './settings';

/** A data file, exactly as the user gave it. Several files, or a file and its sheet of participants, are one zip. */
export interface Source {
  name: string;
  bytes: Uint8Array;
  /** The opening example's own reading, which raises no doubt. It is never saved. */
  vetted?: Pick<Settings, 'table' | 'series'>;
}

export interface Analysis {
  /** `null` for the simulation lab alone. */
  source: Source | null;
  settings: Settings;
  resting?: Resting;
}
