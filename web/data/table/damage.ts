import { InputError } from '../../../wasm/errors';

/** What is wrong inside a binary file, as a clause: "it ends early". `explainingDamage` makes a message of it. */
export class Damage extends Error {}

/** Whatever else goes wrong while reading such a file is damage too, as the packages have errors of their own. */
export function explainingDamage<Result>(subject: string, remedy: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = error instanceof Damage ? `: ${error.message}` : '';
    throw new InputError(`${subject} is damaged or incomplete${detail}. ${remedy}`, { cause: error });
  }
}
