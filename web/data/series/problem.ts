import { InputError } from '../../../wasm/errors';
import type { SeriesOptions } from '../types';

/** An `InputError` that knows which option would mend it. */
export class OptionError extends InputError {
  readonly about: keyof SeriesOptions;

  constructor(about: keyof SeriesOptions, message: string) {
    super(message);
    this.about = about;
  }
}
