// The site starts with the part of the core that the first views need, and fetches the whole when a job asks for it.
import createFitCore from '#core-fit';
import fitUrl from '../../../build/wasm/core-fit.wasm?url';
import { fetchBinary } from '../../../wasm/binary/fetch';
import { instantiateEngine } from '../../../wasm/engine';
import type { Engine } from '../../../wasm/types';
import type { FitEngine } from '../../analysis/run';

let first: Promise<FitEngine> | undefined;
let whole: Promise<Engine> | undefined;

export function wholeEngine(): Promise<Engine> {
  // It takes over, so that the first one's memory is freed.
  first = whole ??= import('../../../wasm').then(({ createEngine }) => createEngine());
  return whole;
}

export function fitEngine(): Promise<FitEngine> {
  return (first ??= fetchBinary(fitUrl).then((binary) => instantiateEngine(createFitCore, binary)));
}
