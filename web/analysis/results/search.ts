import type { ModelSpec, SearchRole } from '../../../wasm/types';
import { counted, formatNumber, sentences } from '../format';
import { isSameModel } from '../models';
import type { Table } from '../table';
import { statusName } from './fit';
import type { NamedStep, SearchResult } from './types';

type Entry = SearchResult['entries'][number];

const ROLE_NAMES: Record<SearchRole, string> = {
  found: 'found',
  earlier: 'found on the earlier half',
  start: 'start',
  paper: 'the paper’s',
  rival: 'rival',
};

function rolesText(roles: SearchRole[]): string {
  const isFoundTwice = (role: SearchRole): boolean => role === 'earlier' && roles.includes('found');
  return roles.map((role) => (isFoundTwice(role) ? 'also on the earlier half' : ROLE_NAMES[role])).join(', ');
}

/** A smaller gap in BIC would not show in a sentence. */
const VISIBLE_GAP = 0.05;

const entryAs = ({ entries }: SearchResult, role: SearchRole): Entry | undefined =>
  entries.find(({ roles }) => roles.includes(role));

const bicText = ({ bic }: Entry): string => formatNumber(bic, 'tenths');

export function stepSentence({ label, gain }: NamedStep): string {
  return `${label}: BIC falls by ${formatNumber(gain, 'tenths')}.`;
}

/** The search knows the model that it started from and those that it lists, and no other. */
export const isOutOfDate = ({ entries }: SearchResult, current: ModelSpec): boolean =>
  !entries.some(({ model }) => isSameModel(model, current));

export const OUT_OF_DATE =
  'This search is out of date: the model has changed since, and may be better than what it found.';

export function searchSentence(search: SearchResult): string {
  const { name, steps, entries } = search;
  const found = entries[0]!;
  const paper = entryAs(search, 'paper');
  const leader = entries.find(({ deltaBic }) => deltaBic === 0);
  const isBeaten = (found.deltaBic ?? 0) > VISIBLE_GAP;
  const beside = paper && paper !== found && paper.bic !== null;
  return sentences(
    steps.length > 0 ? `The search found ${name}.` : `No single change lowers the BIC of ${name}.`,
    found.bic !== null &&
      `On ${counted(found.n, 'common row')} its BIC is ${bicText(found)}` +
        `${beside ? `, against ${bicText(paper)} for the paper’s model` : ''}.`,
    isBeaten && leader && leader !== paper && `${leader.name} has a lower one (${bicText(leader)}).`,
    found.status === 'separated' && 'The found model is separated: no finite estimate reaches its likelihood.',
  );
}

/** Says what the backtest is of, since that need not be the found model. */
export function searchBacktestSentence(search: SearchResult): string | null {
  const earlier = entryAs(search, 'earlier');
  if (!earlier || earlier.score === null) return null;
  return (
    'For the backtest the search saw only the earlier half of the data, where it found ' +
    `${earlier.roles.includes('found') ? 'the same model' : earlier.name}.`
  );
}

export function recommendsAnother({ model, forecastModel }: SearchResult): boolean {
  return !isSameModel(model, forecastModel);
}

export function recommendationSentence(search: SearchResult): string {
  const which = recommendsAnother(search) ? `${search.forecastName}, not the found one` : 'the found one';
  return sentences(`For forecasts, the recommended model is ${which}.`, search.forecastReason);
}

export function searchStepsTable({ steps, tried }: SearchResult): Table | null {
  if (steps.length === 0) return null;
  return {
    id: 'search-steps',
    title: 'Steps of the search',
    columns: [{ label: 'Step' }, { label: 'Fall in BIC', format: 'tenths' }, { label: 'Rows', format: 'count' }],
    rows: steps.map(({ label, gain, n }) => [label, gain, n]),
    note: `It fitted ${counted(tried, 'model')}. Each fall is on the rows that the models before and after share.`,
  };
}

export function searchTable({ entries, forecasts }: SearchResult): Table {
  const isScored = entries.some(({ score }) => score !== null);
  return {
    id: 'search-models',
    title: 'The found model beside the others',
    columns: [
      { label: 'Model' },
      { label: 'Role' },
      { label: 'df', format: 'count' },
      { label: 'BIC', format: 'hundredths' },
      { label: 'ΔBIC', format: 'hundredths' },
      { label: 'Backtest error', format: 'estimate' },
      { label: 'Of the paper’s', format: 'percent' },
      { label: 'Status' },
    ],
    rows: entries.map(({ name, roles, df, bic, deltaBic, score, relativeScore, status, model }) => [
      name,
      rolesText(roles),
      df,
      bic,
      deltaBic,
      score,
      relativeScore,
      statusName({ status, model }).toLowerCase(),
    ]),
    note: sentences(
      'Lower is better.',
      isScored
        ? `The error is the ranked probability score of ${counted(forecasts, 'forecast')}, one step ahead on the ` +
            'later half, from a fit to the earlier. A model that was chosen with the later half in view has none.'
        : 'These data allow no backtest.',
    ),
  };
}
