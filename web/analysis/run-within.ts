// Where series differ, a pooled slope of the last level is no series' own. The same model with a series effect gives that.
import { InputError } from '../../wasm/errors';
import type { Coefficient } from '../../wasm/types';
import type { Dataset } from '../data/types';
import { covariatesOf, hasOption } from './models';
import type { FitResult, OwnSlope } from './results/types';
import { runFit, type FitEngine } from './run';
import type { Settings } from './saved/settings';

/** A larger model takes too long with a series effect to be fitted unasked. */
const MOST_PARAMETERS = 30;

const lagSlopeOf = ({ coefficients }: FitResult): Coefficient | undefined =>
  coefficients.find(({ kind, name, diverges }) => kind === 'lag' && name === 'lag 1' && !diverges);

export const needsOwnSlope = (fit: FitResult): boolean =>
  fit.notices.some(({ code }) => code === 'series-differ') &&
  hasOption(fit.model, 'random') &&
  fit.df <= MOST_PARAMETERS &&
  lagSlopeOf(fit) !== undefined;

/** Empty where a series effect cannot be fitted. */
export function runOwnSlope(
  engine: FitEngine,
  dataset: Dataset,
  { model, fit }: Pick<Settings, 'model' | 'fit'>,
): OwnSlope {
  try {
    const asPooled = runFit(engine, dataset, { model, fit });
    const changes =
      (model.scoreKnots ?? 1) > 1 || covariatesOf(model).some((name) => dataset.knownAhead(name) === Infinity);
    // With another matrix at every step of a gap, a series effect takes minutes.
    if (asPooled.rows.bridged > 0 && changes) return {};
    const [pooled, own] = [asPooled, runFit(engine, dataset, { model: { ...model, random: true }, fit })].map(
      lagSlopeOf,
    );
    return pooled && own ? { pooled, own } : {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
