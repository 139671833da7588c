import { Lane } from './lane';

/** Long work has a worker of its own, so that it never holds up quick work. */
export interface Workers {
  quick: Lane;
  long: Lane;
  /** Aborted by `dispose`, for work that has workers of its own. */
  lifetime: AbortSignal;
  dispose(): void;
}

export function createWorkers(): Workers {
  // A restart rereads the file. Quick work is mostly superseded, not cancelled, so it is worth waiting for.
  const [quick, long] = [new Lane(1500), new Lane(150)];
  const life = new AbortController();
  return {
    quick,
    long,
    lifetime: life.signal,
    dispose() {
      life.abort();
      quick.dispose();
      long.dispose();
    },
  };
}
