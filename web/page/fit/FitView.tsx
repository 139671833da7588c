import type { ComponentChildren, JSX } from 'preact';
import { formatNumber } from '../../analysis/format';
import { isOfVisits } from '../../analysis/horizons';
import { fitSentence, fitSummaryTable, statusName, tiesScores } from '../../analysis/results/fit';
import type { FitResult } from '../../analysis/results/types';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { Answered, Badge, Section, Stats, type Stat } from '../ui';
import { TableDownloads } from '../ui/TableFigure';
import { Coefficients } from './Coefficients';
import { FitNotices } from './FitNotices';
import { FitStatus, STATUS_TONES } from './FitStatus';
import { ImpliedChain } from './ImpliedChain';
import { OverField } from './OverField';
import { Scores } from './Scores';
import { useChain } from './useChain';
import { useProfile } from './useProfile';

const Dynamics = lazy(async () => (await import('./Dynamics')).Dynamics);
const Spans = lazy(async () => (await import('./Spans')).Spans);
const SeriesEffect = lazy(async () => (await import('./SeriesEffect')).SeriesEffect);

function statsOf({ logLik, aic, bic, df, n }: FitResult): Stat[] {
  return [
    {
      label: 'Log-likelihood',
      value: formatNumber(logLik, 'hundredths'),
      means: 'The logarithm of the probability that the model gives to the data. Higher, closer to 0, is better.',
    },
    {
      label: 'AIC',
      value: formatNumber(aic, 'hundredths'),
      means: 'Akaike’s criterion: the misfit, plus 2 for each parameter. On the same rows, lower is better.',
    },
    {
      label: 'BIC',
      value: formatNumber(bic, 'hundredths'),
      means:
        'The Bayesian criterion: the misfit, plus log(rows) for each parameter. On the same rows, lower is better.',
    },
    { label: 'Parameters', value: formatNumber(df, 'count') },
    {
      label: 'Rows used',
      value: formatNumber(n, 'count'),
      means: 'A row counts when its response, all its lags and all its covariates are observed.',
    },
  ];
}

function Summary({ fit, children }: { fit: FitResult; children: ComponentChildren }): JSX.Element {
  const withSlopes = useApp().sections?.includes('coefficients') === false;
  return (
    <Section name="summary" title="The fit" lead={fitSentence(fit, { withSlopes })}>
      <div class="fit-card">
        <div class="figure-head">
          <span class="row fit-name">
            {fit.name}
            <Badge tone={STATUS_TONES[fit.status]}>{statusName(fit)}</Badge>
          </span>
          <span class="row">
            <TableDownloads table={fitSummaryTable(fit)} />
          </span>
        </div>
        {fit.status !== 'failed' && <Stats items={statsOf(fit)} />}
      </div>
      {children}
      <FitNotices fit={fit} />
    </Section>
  );
}

interface ResultsProps {
  fit: FitResult;
  isCurrent: boolean;
}

/** The children stand under the rulers. */
function Estimates({ fit, isCurrent, children }: ResultsProps & { children: ComponentChildren }): JSX.Element {
  const profile = useProfile(fit);
  return (
    <>
      <Scores {...{ fit, isCurrent, profile }}>{children}</Scores>
      {fit.seriesSd && <SeriesEffect fit={fit} />}
      {(fit.halfLife ?? fit.movement) && <Dynamics {...{ fit, isCurrent, profile }} />}
      <Coefficients fit={fit} />
    </>
  );
}

function Results({ fit, isCurrent }: ResultsProps): JSX.Element {
  const { store, sections } = useApp();
  const isShown = (name: string): boolean => sections?.includes(name) ?? true;
  // A tie is explained where it can be seen.
  const isUnderRuler = tiesScores(fit) && isShown('scores');
  const hasEstimates = fit.status !== 'failed' && fit.df > 0;
  const status = <FitStatus fit={fit} />;
  const chain = useChain();
  const hasSpans = hasEstimates && isShown('spans') && isOfVisits(store.summary.value!, fit.model);
  return (
    <>
      {hasSpans && (
        <Spans answer={chain}>
          <OverField />
        </Spans>
      )}
      {isShown('summary') ? <Summary fit={fit}>{!isUnderRuler && status}</Summary> : !isUnderRuler && status}
      {hasEstimates && (
        <Estimates fit={fit} isCurrent={isCurrent}>
          {isUnderRuler && status}
        </Estimates>
      )}
      {hasEstimates && <ImpliedChain fit={fit} answer={chain} hasSpans={hasSpans} />}
    </>
  );
}

export function FitView(): JSX.Element {
  const { model, fit: options } = useApp().store.settings.value;
  const answer = useAnswer('fit', { model, fit: options });
  return (
    <Answered answer={answer} label="Fitting the model">
      {(fit) => <Results fit={fit} isCurrent={!answer.pending} />}
    </Answered>
  );
}
