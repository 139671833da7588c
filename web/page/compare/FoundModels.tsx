import type { JSX } from 'preact';
import { sentences } from '../../analysis/format';
import { isOutOfDate, recommendationSentence, recommendsAnother, searchTable } from '../../analysis/results/search';
import type { SearchResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { Badge, Notice, TableFigure, Warnings } from '../ui';
import { AdoptButton } from './AdoptButton';
import { searchBicBars, searchErrorBars } from './charts';
import { useModelList } from './model-list';
import { useShortNames } from './useShortNames';

export function FoundActions({ result }: { result: SearchResult }): JSX.Element {
  const { model } = useApp().store.settings.value;
  if (useModelList().isCurrent(result.model)) return <Badge>It is the current model</Badge>;
  return (
    <AdoptButton
      model={result.model}
      label="Adopt the found model"
      kind={isOutOfDate(result, model) ? 'plain' : 'primary'}
    />
  );
}

function Recommendation({ result }: { result: SearchResult }): JSX.Element {
  const isCurrent = useModelList().isCurrent(result.forecastModel);
  const isAnother = recommendsAnother(result);
  const action = isCurrent ? (
    <Badge>Current</Badge>
  ) : (
    <AdoptButton model={result.forecastModel} label="Adopt the recommended model" />
  );
  return (
    <Notice tone={isAnother ? 'warning' : 'note'} action={isAnother && action}>
      {recommendationSentence(result)}
    </Notice>
  );
}

/** The found model beside the paper's and the rivals. */
export function FoundModels({ result }: { result: SearchResult }): JSX.Element {
  const { store } = useApp();
  const { isCurrent } = useModelList();
  const { entries } = result;
  const table = searchTable(result);
  const short = { ...result, entries: useShortNames(entries, result.levels) };
  const note = sentences(
    table.note,
    short.entries !== entries && 'Short names say what differs from the current model.',
  );

  function actions(row: number): JSX.Element {
    const { model, name } = entries[row]!;
    if (isCurrent(model)) return <Badge>Current</Badge>;
    return <AdoptButton model={model} label="Adopt" name={name} />;
  }

  return (
    <>
      {!isOutOfDate(result, store.settings.value.model) && <Recommendation result={result} />}
      <Warnings notices={result.notices} />
      <div class="columns">
        <ChartFigure
          id="search-bic"
          title="By BIC"
          table={table}
          spec={searchBicBars(short)}
          deps={[short.entries]}
          note="BIC weighs fit against parameters, on all the data. The found model is in blue."
        />
        {entries.some(({ relativeScore }) => relativeScore !== null) && (
          <ChartFigure
            id="search-backtest"
            title="By the backtest"
            table={table}
            spec={searchErrorBars(short)}
            deps={[short.entries]}
            note="Less error on the later half is better. The model found on the earlier half is in blue."
          />
        )}
      </div>
      <TableFigure
        table={table}
        excerpt={() => ({ ...searchTable(short), note })}
        cards
        actions={actions}
        marked={(row) => isCurrent(entries[row]!.model)}
      />
    </>
  );
}
