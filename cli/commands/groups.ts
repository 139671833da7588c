import type { Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ErrorOptions } from '../../wasm/types';
import { listed, quoted } from '../../web/analysis/format';
import { groupingsOf } from '../../web/analysis/groupings';
import { earlyGroupsSentence } from '../../web/analysis/results/groups';
import { NO_GROUPING, runGroups } from '../../web/analysis/run-groups';
import type { Dataset } from '../../web/data';
import type { Length } from '../../web/data/time/units';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { covariateName } from '../options/model';
import { span, SPAN_HELP, stepsIn } from '../options/span';
import { rankOf, whole } from '../options/values';
import { progressWith } from '../output/progress';

interface Flags extends FileFlags, ErrorOptions {
  by?: string;
  against?: string;
  horizon?: Length;
  level?: string;
  seed?: number;
}

export function groupingOf({ by, guess }: Pick<Flags, 'by' | 'guess'>, dataset: Dataset): string {
  if (by !== undefined) return covariateName(by, dataset);
  const groupings = groupingsOf(dataset);
  if (groupings.length === 0) throw new InputError(`${NO_GROUPING} (See --series and --by.)`);
  if (guess) return groupings[0];
  throw new InputError(`Name the grouping with --by. These columns could be it: ${listed(groupings.map(quoted))}.`);
}

function levelOf(label: string, { levels }: Dataset): number {
  const rank = rankOf(label, levels, '--level');
  if (rank > 1) return rank;
  throw new InputError(
    `--level names ${quoted(label)}, the lowest level, and all time is at or above it. Name another.`,
  );
}

async function compareGroups(paths: string[], flags: Flags): Promise<void> {
  // The grouping joins the model by itself, so its reference need not wait for --covariates.
  const ofGrouping = flags.reference?.findLast(([column]) => column === flags.by);
  const reference = ofGrouping ? flags.reference!.filter(([column]) => column !== flags.by) : flags.reference;
  const file = await openFile(paths, { ...flags, reference });
  const { against = ofGrouping?.[1], seed } = flags;
  const horizon = stepsIn(flags.horizon, file.dataset.summary, '--horizon');
  const by = groupingOf(flags, file.dataset);
  const level = flags.level === undefined ? undefined : levelOf(flags.level, file.dataset);
  const settings = file.settings({
    view: 'groups',
    fit: errorSettingsOf(flags),
    groups: { by, against, horizon, level, seed },
  });
  const groups = runGroups(
    file.engine,
    file.dataset,
    settings,
    progressWith('Comparing the groups', earlyGroupsSentence),
  );
  await file.finish(settings, { groups }, groups);
}

export function addGroups(program: Command): void {
  const command = program
    .command('groups')
    .description('compare groups of series: the chance of each level over time, and the time at each')
    .argument('<file...>', FILE_HELP)
    .option('--by <column>', 'the column that groups the series, such as a treatment')
    .option('--against <value>', 'the reference group (default: a placebo or control, else the first)')
    .option('--horizon <H>', `${SPAN_HELP} (default: to the end of the longest series)`, span)
    .option('--level <label>', 'speak of the time at or above this level (default: the middle of the data)')
    .option('--seed <S>', 'where the model is no finite chain (default: 1)', whole);
  addFileOptions(addErrorOptions(command)).action(compareGroups);
}
