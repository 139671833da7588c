import type { ComponentChildren, JSX } from 'preact';
import type { Transitions } from '../../../wasm/types';
import { formatNumber, sentences } from '../../analysis/format';
import { mayHaveGroups } from '../../analysis/controls';
import { isOfVisits } from '../../analysis/horizons';
import { fitSentence, fitSummaryTable, statusName, tiesScores } from '../../analysis/results/fit';
import type { FitResult } from '../../analysis/results/types';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer, type Answer } from '../state/useAnswer';
import { Answered, Badge, Section, Stats, type Stat } from '../ui';
import { TableDownloads } from '../ui/TableFigure';
import { Coefficients } from './Coefficients';
import { FitNotices } from './FitNotices';
import { FitStatus, STATUS_TONES } from './FitStatus';
import { ImpliedChain } from './ImpliedChain';
import { leadsOf, type Leads } from './leads';
import { Miss } from './Miss';
import { Observed } from './Observed';
import { OverField } from './OverField';
import { Scores } from './Scores';
import { useChain } from './useChain';
import { useEffects } from './useEffects';
import { useProfile } from './useProfile';
import { useWaiting, type Waiting } from './useWaiting';

const Dynamics = lazy(async () => (await import('./Dynamics')).Dynamics);
const GroupAnswer = lazy(async () => (await import('./GroupAnswer')).GroupAnswer);
const Spans = lazy(async () => (await import('./Spans')).Spans);
const SeriesEffect = lazy(async () => (await import('./SeriesEffect')).SeriesEffect);

function statsOf({ logLik, aic, bic, df, n, rows }: FitResult): Stat[] {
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
      means: sentences(
        'A row counts when its response, all its lags and all its covariates are observed.',
        rows.bridged > 0 &&
          `Of these, ${formatNumber(rows.bridged, 'count')} come after a gap, which the model’s own forecast bridges.`,
      ),
    },
  ];
}

interface SummaryProps {
  fit: FitResult;
  observed: Answer<Transitions>;
  children: ComponentChildren;
}

function Summary({ fit, observed, children }: SummaryProps): JSX.Element {
  const withSlopes = useApp().sections?.includes('coefficients') === false;
  return (
    <Section name="summary" title="The fit" lead={fitSentence(fit, { withSlopes })}>
      <Miss answer={observed} />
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

interface EstimatesProps extends ResultsProps {
  observed: Answer<Transitions>;
  leads: Leads;
  waiting?: Waiting;
  /** They stand under the rulers. */
  children: ComponentChildren;
}

function Estimates({ fit, isCurrent, observed, leads, waiting, children }: EstimatesProps): JSX.Element {
  const profile = useProfile(fit);
  const effects = useEffects(fit, !waiting);
  const coefficients = <Coefficients fit={fit} answer={effects} waiting={waiting} isLead={leads.has('effects')} />;
  return (
    <>
      <Scores {...{ fit, isCurrent, profile }}>{children}</Scores>
      {leads.has('effects') && coefficients}
      <Observed answer={observed} leads={leads} />
      {fit.seriesSd && <SeriesEffect fit={fit} effects={effects.value} />}
      {(fit.halfLife ?? fit.movement) && <Dynamics {...{ fit, isCurrent, profile }} />}
      {!leads.has('effects') && coefficients}
    </>
  );
}

function Results({ fit, isCurrent }: ResultsProps): JSX.Element {
  const { store, sections, isEmbedded } = useApp();
  const [settings, summary] = [store.settings.value, store.summary.value!];
  const { model, groups } = settings;
  const isShown = (name: string): boolean => sections?.includes(name) ?? true;
  // A tie is explained where it can be seen.
  const isUnderRuler = tiesScores(fit) && isShown('scores');
  const hasEstimates = fit.status !== 'failed' && fit.df > 0;
  const status = <FitStatus fit={fit} />;
  const isCounted = hasEstimates && ['summary', 'observed', 'long-run'].some(isShown);
  const observed = useAnswer('transitions', isCounted ? { model, ...errorsInput(settings) } : null);
  const mayAsk =
    hasEstimates && isShown('group-answer') && (!isEmbedded || groups.by !== undefined) && mayHaveGroups(summary);
  const { by, isMain = false } = useAnswer('question', mayAsk ? { model, by: groups.by } : null).value ?? {};
  const hasSpans = hasEstimates && isShown('spans') && isOfVisits(summary, fit.model);
  const waiting = useWaiting(hasSpans);
  const chain = useChain(!waiting);
  const leads = leadsOf(fit, isMain, hasSpans);
  const answer = by !== undefined && <GroupAnswer by={by} hasTable={isMain} />;
  return (
    <>
      {isMain && answer}
      {hasSpans && (
        <Spans answer={chain} hasChart={leads.has('spans-chart')}>
          <OverField />
        </Spans>
      )}
      {!isMain && answer}
      {isShown('summary') ? (
        <Summary fit={fit} observed={observed}>
          {!isUnderRuler && status}
        </Summary>
      ) : (
        !isUnderRuler && status
      )}
      {hasEstimates && (
        <Estimates {...{ fit, isCurrent, observed, leads, waiting }}>{isUnderRuler && status}</Estimates>
      )}
      {hasEstimates && <ImpliedChain fit={fit} answer={chain} observed={observed.value} hasSpans={hasSpans} />}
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
