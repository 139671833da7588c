import { defaultSettings, type Settings } from '../../analysis/saved/settings';
import { errorsInput } from '../state/errors-input';

const UNCHANGED_FORECAST = defaultSettings().forecast;

/** Of the forecast's settings only the second model counts, so a change of the others starts no new backtest. */
export function backtestInput(settings: Settings): Pick<Settings, 'model' | 'backtest' | 'forecast' | 'fit'> {
  const { model, forecast, backtest } = settings;
  return {
    model,
    backtest,
    ...errorsInput(settings),
    forecast: { ...UNCHANGED_FORECAST, secondModel: forecast.secondModel },
  };
}
