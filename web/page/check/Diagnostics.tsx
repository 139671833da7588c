import type { JSX } from 'preact';
import {
  checkKappaTable,
  checkLeavingTable,
  checkTransitionsTable,
  findingsSentence,
  meanRunsTable,
  pitTable,
  runCountsTable,
} from '../../analysis/results/check';
import type { CheckedSteps, CheckResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';
import { ChartFigure, type ChartSpec } from '../charts';
import { leavingChart, leavingNote } from '../charts/leaving';
import { useUnits } from '../state/useUnits';
import { Section, TableFigure } from '../ui';
import { kappaEnvelope, meanRunBars, pitHistogram, runCountBars } from './envelopes';
import { misfitsTable } from './misfits';
import { SECTION_PARTS } from './parts';
import { residualMap } from './residual-map';

/** With more levels, the two counts in each cell need the whole width. */
const MAX_LEVELS_ABREAST = 6;

export function Steps({ check }: { check: CheckedSteps }): JSX.Element {
  const table = checkTransitionsTable(check);
  return (
    <Section name="residuals" title="Steps" lead={findingsSentence(check, SECTION_PARTS.residuals)}>
      <div class={check.levels.length > MAX_LEVELS_ABREAST ? 'stack' : 'columns'}>
        <ChartFigure
          id={table.id}
          title={table.title}
          table={table}
          spec={residualMap(check)}
          deps={[check]}
          note={
            'Blue steps occur more often than the model expects, and orange ones less often; the deeper the colour, ' +
            'the larger the residual. Where there is room, a cell has the observed count, and the expected in brackets.'
          }
        />
        <div class="abreast">
          <TableFigure table={misfitsTable(check)} />
        </div>
      </div>
    </Section>
  );
}

/** Those that rest on the simulations. */
export function Diagnostics({ check }: { check: CheckResult }): JSX.Element {
  const units = useUnits();
  const figure = (table: Table, spec: ChartSpec, note?: string): JSX.Element => (
    <ChartFigure id={table.id} title={table.title} table={table} spec={spec} deps={[check, units]} note={note} />
  );
  const lead = (section: keyof typeof SECTION_PARTS): string => findingsSentence(check, SECTION_PARTS[section]);
  const pit = pitTable(check);
  return (
    <>
      <Section name="runs" title="Stays" lead={lead('runs')}>
        <div class="columns">
          {figure(
            meanRunsTable(check, units),
            meanRunBars(check, units),
            'A run is an unbroken stay at one level. One point in twenty lies outside its range by chance.',
          )}
          {figure(runCountsTable(check, units), runCountBars(check, units))}
        </div>
      </Section>
      <Section name="leaving" title="Leaving a level" lead={lead('leaving')}>
        {figure(
          checkLeavingTable(check, units),
          leavingChart(check.movement, check.levels, units),
          leavingNote(check.movement),
        )}
      </Section>
      <Section name="memory" title="Memory and calibration" lead={lead('memory')}>
        <div class="columns">
          {figure(
            checkKappaTable(check, units),
            kappaEnvelope(check.kappa, units),
            'Points above the range mean a longer memory than the model has.',
          )}
          {figure(
            pit,
            pitHistogram(
              check.pit,
              pit.rows.map(([bin]) => String(bin)),
            ),
            'The probability integral transform is flat for well-calibrated forecasts. A U means that they are too ' +
              'sure, and a hump that they are too vague.',
          )}
        </div>
      </Section>
      {lead('differences') && (
        <Section name="differences" title="Differences between series" lead={lead('differences')}>
          <p class="hint">A covariate that tells them apart may account for it.</p>
        </Section>
      )}
    </>
  );
}
