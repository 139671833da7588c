import { InputError } from '../../../wasm/errors';
import type { Engine, Parameters, Simulation } from '../../../wasm/types';
import { csvLine } from '../export/csv';
import { counted, levelLabel, quotedLevel } from '../format';
import { familyOf, modelOfParameters } from '../models';
import type { ChainResult, FitResult, PlaygroundResult } from '../results/types';
import type { Analysis } from '../saved/document';
import { defaultSettings, type Settings } from '../saved/settings';
import type { Cell } from '../table';

type Playground = Settings['playground'];

const MAX_LAG = 20;

const responseName = (covariates: object): string => ('y' in covariates ? 'simulated y' : 'y');

/** The given labels, or 1..q where they are absent or were written for another number of levels. */
export function playgroundLevels({ parameters, levels }: Pick<Playground, 'parameters' | 'levels'>): string[] {
  return levels?.length === parameters.alpha.length ? levels : parameters.alpha.map((_, k) => String(k + 1));
}

export function runParameterChain(
  engine: Engine,
  parameters: Parameters,
  levels: string[],
  maxLag = MAX_LAG,
): ChainResult {
  return { ...engine.chain(parameters, { maxLag }), levels, order: modelOfParameters(parameters).order ?? 1 };
}

/** For values that the engine has already simulated from, all that it can refuse is the size of the chain. */
function chainIfSmall(engine: Engine, parameters: Parameters, levels: string[]): ChainResult | null {
  try {
    return runParameterChain(engine, parameters, levels);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function runPlayground(engine: Engine, playground: Playground): PlaygroundResult {
  const { parameters, length, seed } = playground;
  const levels = playgroundLevels(playground);
  const simulation = engine.simulate(parameters, { length, seed });
  const { y } = simulation;
  const chain = chainIfSmall(engine, parameters, levels);
  const varies = y.some((rank) => rank !== y[0]);
  const kappa = varies ? engine.kappa({ levels, y }, { maxLag: Math.min(MAX_LAG, length - 1) }) : null;
  return { levels, simulation, chain, kappa };
}

/** The response, by label, then any covariates. */
export function simulationCsv(
  { y, covariates }: Pick<Simulation, 'y'> & { covariates: Record<string, readonly Cell[]> },
  levels: readonly string[],
): string {
  const columns = Object.values(covariates);
  const header = [responseName(covariates), ...Object.keys(covariates)];
  const rows = y.map((rank, t) => [
    rank === null ? 'NA' : levelLabel(levels, rank),
    ...columns.map((values) => values[t] ?? null),
  ]);
  return [header, ...rows].map(csvLine).join('');
}

/** "Analyse this series": the simulated series as data, with its own model chosen and the true values kept. */
export function analysisOfSimulation(simulation: Simulation, settings: Settings): Analysis {
  const { playground, estimatorStudy, dependenceStudy } = settings;
  const levels = playgroundLevels(playground);
  // The file holds ranks, and the labels come back by renaming: a label such as "NA" or "=1" cannot be misread.
  const ranks = levels.map((_, k) => String(k + 1));
  const rename = levels.flatMap((to, k) => (to === ranks[k] ? [] : [{ from: ranks[k]!, to }]));
  return {
    source: { name: 'simulated.csv', bytes: new TextEncoder().encode(simulationCsv(simulation, ranks)) },
    settings: defaultSettings({
      table: { separator: ',', header: true, decimal: '.' },
      series: {
        layout: 'long',
        response: responseName(simulation.covariates),
        rename,
        levels,
        time: null,
        series: null,
      },
      model: modelOfParameters(playground.parameters),
      truth: playground.parameters,
      playground,
      estimatorStudy,
      dependenceStudy,
    }),
  };
}

/** Why "start from my fit" cannot take this fit, or `null` where it can. */
export function whyNoParameters(fit: FitResult): string | null {
  if (!['stereotype', 'adjacent'].includes(familyOf(fit.model))) {
    return 'Only the AR-OSM and its equally spaced form have scores to start from. Choose one of them.';
  }
  if (fit.status === 'failed' || fit.status === 'separated') return `${fit.message} ${fit.remedy}`;
  const unseen = fit.alpha.indexOf(null);
  if (unseen >= 0)
    return `${quotedLevel(fit.levels, unseen + 1)} never occurs, so it has no values. Remove the level in the side panel.`;
  if (fit.dropped.length > 0) return `The fit dropped ${counted(fit.dropped.length, 'predictor')}. Remove it first.`;
  return null;
}

/**
 * "Start from my fit". A fit with covariates needs its `chain`, whose predictor values go into the intercepts:
 * the playground then shows the same chain as the Fit view.
 */
export function parametersFromFit(fit: FitResult, chain?: Pick<ChainResult, 'at'>): Parameters {
  const reason = whyNoParameters(fit);
  if (reason) throw new InputError(reason);
  const equalSpacing = (k: number): number => k / (fit.levels.length - 1);
  const phi = fit.levels.map((_, k) => fit.phi[k] ?? equalSpacing(k));
  const alpha = fit.alpha.map((value) => value ?? 0);
  for (const { name, estimate } of fit.coefficients.filter(({ kind }) => kind === 'covariate')) {
    const value = chain?.at.find((held) => held.name === name)?.value;
    if (value === undefined) throw new InputError(`There is no value at which to hold ${name}. Fit without it.`);
    const own = fit.rulers.find(({ group, predictors }) => group > 0 && predictors.includes(name));
    phi.forEach((shared, k) => (alpha[k]! += (own?.scores[k]?.estimate ?? shared) * (estimate ?? 0) * value));
  }
  const parameters: Parameters = { alpha, phi, beta: fit.beta.map((value) => value ?? 0) };
  if (fit.delta !== null) parameters.delta = fit.delta;
  if (fit.model.lags) parameters.lags = fit.model.lags;
  return parameters;
}
