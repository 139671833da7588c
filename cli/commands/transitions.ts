import type { Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ErrorOptions } from '../../wasm/types';
import { runAllTransitions } from '../../web/analysis/run-groups';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { covariateName } from '../options/model';

interface Flags extends FileFlags, ErrorOptions {
  by?: string;
  against?: string;
}

async function countTransitions(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const { against } = flags;
  const by = flags.by === undefined ? undefined : covariateName(flags.by, file.dataset);
  if (against !== undefined && by === undefined)
    throw new InputError('--against names a group. Name its column with --by.');
  const settings = file.settings({ view: by ? 'groups' : 'fit', fit: errorSettingsOf(flags), groups: { by, against } });
  const transitions = runAllTransitions(file.engine, file.dataset, settings);
  await file.finish(settings, { transitions }, transitions);
}

export function addTransitions(program: Command): void {
  const command = program
    .command('transitions')
    .description('count the steps between levels and the mean stays, with the model’s beside them')
    .argument('<file...>', FILE_HELP)
    .option('--by <column>', 'also within the groups of this column, with their differences')
    .option('--against <value>', 'the reference group (default: a placebo or control, else the first)');
  addFileOptions(addErrorOptions(command)).action(countTransitions);
}
