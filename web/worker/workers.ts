import { Lane } from './lane';

/** Long work has a worker of its own, so that it never holds up quick work. */
export interface Workers {
  quick: Lane;
  long: Lane;
}

export function createWorkers(): Workers {
  // A restart rereads the file. Quick work is mostly superseded, not cancelled, so it is worth waiting for.
  return { quick: new Lane(1500), long: new Lane(150) };
}
