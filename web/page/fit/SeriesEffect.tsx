import type { JSX } from 'preact';
import { sentences } from '../../analysis/format';
import { curveTable } from '../../analysis/results/chances';
import {
  seriesChancesOf,
  seriesChancesSentence,
  seriesEffectSentence,
  seriesEffectsTable,
  seriesSpreadTable,
} from '../../analysis/results/series-effect';
import type { EffectsResult, FitResult } from '../../analysis/results/types';
import { ChartFigure } from '../charts';
import { MoreResults, Section, TableFigure } from '../ui';
import { chanceCurves } from './chance-curves';
import { MOST_DRAWN, seriesEffectChart } from './series-effect-chart';

export function SeriesEffect({ fit, effects }: { fit: FitResult; effects?: EffectsResult }): JSX.Element {
  const chances = seriesChancesOf(effects);
  const table = seriesEffectsTable(fit);
  return (
    <Section
      name="series-effect"
      title="How much do the series differ?"
      lead={sentences(seriesEffectSentence(fit), seriesChancesSentence(effects))}
    >
      <MoreResults title="A low, a typical and a high series, and each series’ effect">
        {effects && chances && (
          <div class="columns">
            <ChartFigure
              id="series-chances"
              title="Chances in a low, a typical and a high series"
              table={() => curveTable(effects, chances)}
              spec={chanceCurves(chances, fit.levels)}
              deps={[chances]}
              note="One series in ten is lower than the low one, and one in ten is higher than the high one."
            />
          </div>
        )}
        {table && (
          <ChartFigure
            id={table.id}
            title={table.title}
            table={table}
            spec={seriesEffectChart(fit.seriesEffects)}
            deps={[fit]}
            note={sentences(
              'Bars are 95% intervals, grey where they hold a typical series, at 0.',
              table.rows.length > MOST_DRAWN &&
                `The chart draws ${MOST_DRAWN} series, evenly spread; its table has all.`,
            )}
          />
        )}
        <div class="abreast">
          <TableFigure table={seriesSpreadTable(fit)} cards />
        </div>
      </MoreResults>
    </Section>
  );
}
