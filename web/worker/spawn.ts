import EngineWorker from './worker?worker';

/** The one place where a worker is made. The one-file and embed builds swap this import for an inline worker. */
export function spawnWorker(): Worker {
  return new EngineWorker();
}
