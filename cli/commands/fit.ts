import type { Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ErrorOptions } from '../../wasm/types';
import { quoted } from '../../web/analysis/format';
import { questionOf } from '../../web/analysis/groupings';
import { isOfVisits } from '../../web/analysis/horizons';
import { engineFit } from '../../web/analysis/results/fit';
import type { Part, Results } from '../../web/analysis/results/sections';
import { runFit } from '../../web/analysis/run';
import { runAll } from '../../web/analysis/run-all';
import { runEffects } from '../../web/analysis/run-groups';
import { needsOwnSlope, runOwnSlope } from '../../web/analysis/run-within';
import type { Settings } from '../../web/analysis/saved/settings';
import { addFileOptions, FILE_HELP, openFile, type FileFlags, type OpenFile } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { pairOf, rankOf, whole } from '../options/values';
import { progress } from '../output/progress';

interface Flags extends FileFlags, ErrorOptions {
  profile?: boolean;
  effects?: boolean;

  contrast?: [string, string];
  extraStarts?: number;
  trace?: boolean;
}

/** What comes before the spacing of the levels. */
function firstAnswers({ engine, dataset }: OpenFile, settings: Settings): Results {
  const { by, isMain } = questionOf(dataset, settings.model);
  const ofVisits: Part[] = isOfVisits(dataset.summary, settings.model) ? ['chain'] : [];
  return {
    ...runAll(engine, dataset, settings, { parts: ['transitions', ...ofVisits] }),
    ...(isMain && runAll(engine, dataset, { ...settings, groups: { ...settings.groups, by } }, { parts: ['groups'] })),
  };
}

async function fitFile(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const { extraStarts, contrast: labels, profile = !flags.json } = flags;
  const rank = (label: string): number => rankOf(label, file.dataset.levels, '--contrast');
  if (labels && rank(labels[0]) === rank(labels[1])) {
    throw new InputError(`--contrast names ${quoted(labels[0])} twice. Give two different levels.`);
  }
  const settings = file.settings({
    fit: { ...errorSettingsOf(flags), extraStarts, contrast: labels && [rank(labels[0]), rank(labels[1])] },
  });
  const bar = progress('Fitting');
  const fit = await file.share((engine) =>
    runFit(engine, file.dataset, settings, { profile, trace: flags.trace, ...bar }),
  );
  const hasEffects = (flags.effects ?? !flags.json) && fit.status !== 'failed' && fit.df > 0;
  const effects = hasEffects ? runEffects(file.engine, file.dataset, settings, progress('Effects')) : undefined;
  const ownSlope = !flags.json && needsOwnSlope(fit) ? runOwnSlope(file.engine, file.dataset, settings) : undefined;
  const json = { ...engineFit(fit), ...(effects && { effects: effects.effects }) };
  await file.finish(settings, { fit: { ...fit, ownSlope }, effects }, json, () => firstAnswers(file, settings));
}

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('fit a model: scores, distances, coefficients, effects and odds ratios')
    .argument('<file...>', FILE_HELP)
    .option(
      '--profile',
      'profile intervals: of the half-life, and with --errors model of the scores (default, but for --json)',
    )
    .option('--no-profile', 'leave them out, which is faster')
    .option('--effects', 'effects as changes in the chances (default, but for --json)')
    .option('--no-effects', 'leave them out')

    .option('--contrast <a,b>', 'odds ratios of level b against level a (default: the two ends)', pairOf(String))
    .option('--extra-starts <n>', 'seeded random starts besides the usual ones', whole)
    .option('--trace', 'list the starts of the search for the maximum; with --json, its steps too');
  addFileOptions(addErrorOptions(command), { threads: true }).action(fitFile);
}
