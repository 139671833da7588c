import { InputError } from '../../../wasm/errors';

/** What is wrong inside a binary file, as a clause: "it ends early". `explainingDamage` makes a message of it. */
export class Damage extends Error {}

/** Whatever else goes wrong while reading such a file is damage too. `otherwise` stands for the packages' own errors. */
export async function explainingDamage<Result>(
  subject: string,
  remedy: string,
  read: () => Result | Promise<Result>,
  otherwise = 'its content cannot be decoded',
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = error instanceof Damage ? error.message : otherwise;
    throw new InputError(`${subject} is damaged or incomplete: ${detail}. ${remedy}`, { cause: error });
  }
}
