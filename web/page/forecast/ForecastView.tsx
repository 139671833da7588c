import type { JSX } from 'preact';
import { forecastSentence } from '../../analysis/results/forecast';
import { FitStatus } from '../fit/FitStatus';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Answered, LastAnswer, Section } from '../ui';
import { BacktestSection, useBacktest } from './BacktestSection';
import { forecastInput } from './forecast-input';
import { ForecastCharts } from './ForecastCharts';
import { ForecastFields, SecondModel } from './ForecastFields';
import { ForecastTables } from './ForecastTables';
import { ForecastWarnings } from './ForecastWarnings';
import { FutureCovariates } from './FutureCovariates';
import { FirstChange, Reach } from './PathQuestions';
import { useBriefNames } from './useBriefNames';
import { WatchList } from './WatchList';

export function ForecastView(): JSX.Element {
  const settings = useApp().store.settings.value;
  const { forecast } = settings;
  const track = useAnswer('track', { series: forecast.series }).value;
  const answer = useAnswer('forecast', forecastInput(settings), { long: forecast.uncertainty > 0 });
  const backtest = useBacktest();
  const results = answer.value;
  const brief = useBriefNames(results);
  const units = useUnits();
  return (
    <>
      <Section
        name="forecast"
        title="Forecast"
        isStale={answer.pending}
        lead={results && forecastSentence(results[0], units)}
      >
        <ForecastFields />
        <Answered answer={answer} label="Forecasting">
          {(value) => (
            <>
              <ForecastCharts results={value} track={track} />
              {value.map(({ fit }, i) => fit.status !== 'boundary' && <FitStatus key={i} fit={fit} />)}
              <ForecastWarnings results={value} />
            </>
          )}
        </Answered>
        <SecondModel />
      </Section>
      <FutureCovariates results={results ?? []} />
      <LastAnswer isStale={answer.pending}>
        {results && (
          <>
            <ForecastTables results={results} />
            <div class="columns path-questions">
              <Reach results={brief ?? results} />
              <FirstChange results={brief ?? results} />
            </div>
          </>
        )}
      </LastAnswer>
      <WatchList />
      <BacktestSection answer={backtest} />
    </>
  );
}
