/** Input that the user can mend. The message names the cause, the place and the remedy. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
