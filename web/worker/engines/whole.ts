// Where the core is inlined it has arrived whole, and one engine serves every job.
import { createEngine, type Engine } from '../../../wasm';

let engine: Promise<Engine> | undefined;

export const wholeEngine = (): Promise<Engine> => (engine ??= createEngine());
export const fitEngine = wholeEngine;
