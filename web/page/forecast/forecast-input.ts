import type { Settings } from '../../analysis/saved/settings';

/** The level that is asked about changes no path. */
export function forecastInput({ model, forecast }: Settings): Pick<Settings, 'model' | 'forecast'> {
  return { model, forecast: { ...forecast, reachLevel: undefined, reachDirection: undefined } };
}
