import { InputError } from '../../wasm/errors';
import type { Problem } from './types';

/** An `InputError` that knows which option would mend it. */
export class OptionError extends InputError {
  readonly about: Problem['about'];
  readonly fixes: Problem['fixes'];

  constructor(about: Problem['about'], message: string, fixes?: Problem['fixes']) {
    super(message);
    this.about = about;
    this.fixes = fixes;
  }
}

/** `null` where the cells cannot be read in that way. */
export function attempt<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
