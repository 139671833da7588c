import { InputError } from '../../../wasm/errors';
import type { Problem } from '../types';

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
