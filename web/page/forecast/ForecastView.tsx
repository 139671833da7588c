import type { JSX } from 'preact';
import { forecastSentence } from '../../analysis/results/forecast';
import { FitStatus } from '../fit/FitStatus';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { Answered, LastAnswer, Section, Warnings } from '../ui';
import { BacktestSection, useBacktest } from './BacktestSection';
import { ForecastCharts } from './ForecastCharts';
import { ForecastFields, SecondModel } from './ForecastFields';
import { ForecastTables } from './ForecastTables';
import { FutureCovariates } from './FutureCovariates';
import { FirstChange, Reach } from './PathQuestions';

export function ForecastView(): JSX.Element {
  const { model, forecast } = useApp().store.settings.value;
  const track = useAnswer('track', { series: forecast.series }).value;
  // The level that is asked about changes no path.
  const input = { model, forecast: { ...forecast, reachLevel: undefined } };
  const answer = useAnswer('forecast', input, { long: forecast.uncertainty > 0 });
  const backtest = useBacktest();
  const results = answer.value;
  return (
    <>
      <Section name="forecast" title="Forecast" isStale={answer.pending} lead={results && forecastSentence(results[0])}>
        <ForecastFields />
        <Answered answer={answer} label="Forecasting">
          {(value) => (
            <>
              <ForecastCharts results={value} track={track} />
              {value.map(({ fit }, i) => fit.status !== 'boundary' && <FitStatus key={i} fit={fit} />)}
              <Warnings notices={value.flatMap(({ notices }) => notices)} />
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
              <Reach results={results} />
              <FirstChange results={results} />
            </div>
          </>
        )}
      </LastAnswer>
      <BacktestSection answer={backtest} />
    </>
  );
}
