import type { JSX } from 'preact';
import {
  chancesNote,
  changesTable,
  curveTable,
  effectName,
  effectTitle,
  moderatedTable,
  rangeText,
} from '../../analysis/results/chances';
import type { EffectsResult, FitResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';
import { ChartFigure } from '../charts';
import { useApp } from '../state/context';
import { Fold, MoreResults, SelectField, TableFigure } from '../ui';
import { changePlot, chosenChange, moderatorPlot } from './chance-change';
import { chanceCurves } from './chance-curves';

/** One predictor's effect on the chances, by default the one that the section's headline speaks of. */
export function Chances({
  result,
  fit,
  isLead,
}: {
  result: EffectsResult;
  fit: FitResult;
  isLead: boolean;
}): JSX.Element | null {
  const { store, isEmbedded } = useApp();
  const { effects, levels } = result;
  if (effects.length === 0) return null;
  const { effect, change } = chosenChange(result, fit, store.settings.value.effects);
  const hasLead = isLead && !isEmbedded;
  const charts = [
    ...effect.moderators.map((moderator, i) => {
      const [title, spec] = moderatorPlot(effect, change, moderator, levels);
      const table = (): Table => moderatedTable({ ...result, effects: [{ ...effect, moderators: [moderator] }] })!;
      return <ChartFigure key={i} id={`effect-interaction-${i + 1}`} {...{ title, spec, table }} deps={[change]} />;
    }),
    <ChartFigure
      key="changes"
      id="effect-changes"
      title={`Change in the chances: ${effectName(effect)} from ${rangeText(change)}`}
      table={() => changesTable(result, [{ ...effect, changes: [change] }])!}
      spec={changePlot(change, levels)}
      deps={[change]}
    />,
    <ChartFigure
      key="curve"
      id="effect-curve"
      title={`Chances along ${effectName(effect)}`}
      table={() => curveTable(result, effect)}
      spec={chanceCurves(effect, levels)}
      deps={[effect]}
    />,
  ];
  return (
    <MoreResults title="The chances, as charts" when={!isLead}>
      <div class="controls">
        {effects.length > 1 && (
          <SelectField
            name="predictor"
            label="Predictor"
            value={effect}
            options={effects.map((each) => ({ value: each, label: effectTitle(each) }))}
            onChange={({ name }) => store.updatePart('effects', { predictor: name, to: undefined })}
          />
        )}
        {effect.changes.length > 1 && (
          <SelectField
            name="predictor"
            label="Change"
            value={change}
            options={effect.changes.map((each) => ({ value: each, label: rangeText(each) }))}
            onChange={(chosen) => store.updatePart('effects', { predictor: effect.name, to: String(chosen.to) })}
          />
        )}
      </div>
      {hasLead ? <div class="columns">{charts[0]}</div> : <div class="columns">{charts}</div>}
      <p class="hint">{chancesNote(result)} Bars and bands are 95% intervals.</p>
      {hasLead && (
        <Fold title="More charts of the chances">
          <div class="columns">{charts.slice(1)}</div>
        </Fold>
      )}
      {(effects.length > 1 || effect.changes.length > 1) && (
        <Fold title="All changes, as a table">
          <TableFigure table={{ ...changesTable(result)!, note: undefined }} />
          <TableFigure table={moderatedTable(result)} />
        </Fold>
      )}
    </MoreResults>
  );
}
