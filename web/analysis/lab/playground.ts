import { InputError } from '../../../wasm/errors';
import type { ChainOptions, Engine, Parameters, Simulation } from '../../../wasm/types';
import { csvLine } from '../export/csv';
import { levelLabel } from '../format';
import { modelOfParameters } from '../models';
import type { ChainResult, PlaygroundResult } from '../results/types';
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
  { maxLag = MAX_LAG, over }: ChainOptions = {},
): ChainResult {
  return {
    ...engine.chain(parameters, { maxLag, over }),
    levels,
    order: modelOfParameters(parameters).order ?? 1,
    askedSpan: over,
  };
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
