import type { Settings } from '../../analysis/saved/settings';
import type { DataSummary } from '../../data/types';

/** With fewer clusters than this, their errors are too rough to be the default. */
const CLUSTERED_FROM = 20;

/** What a new analysis of these series starts with. */
export function withStartingErrors(settings: Settings, { seriesNames }: DataSummary): Settings {
  return seriesNames.length < CLUSTERED_FROM ? settings : { ...settings, fit: { ...settings.fit, cluster: true } };
}
