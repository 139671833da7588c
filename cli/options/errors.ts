import { Option, type Command } from 'commander';
import type { ErrorOptions } from '../../wasm/types';
import { ERRORS } from '../../web/analysis/saved/settings';

/** For the commands that give tests or intervals. */
export function addErrorOptions(command: Command): Command {
  const help = 'robust to dependence that the model misses, or the textbook’s (default: robust)';
  return command
    .addOption(new Option('--errors <kind>', help).choices(ERRORS))
    .addOption(
      new Option('--cluster', 'the plain sandwich over series, for the standard errors too').conflicts('errors'),
    );
}

export const errorSettingsOf = ({ errors, cluster }: ErrorOptions): ErrorOptions => ({ errors, cluster });
