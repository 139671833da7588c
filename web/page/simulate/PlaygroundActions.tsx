import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { parametersFromFit, whyNoParameters } from '../../analysis/lab/from-fit';
import { analysisOfSimulation, simulationCsv } from '../../analysis/lab/playground';
import { covariatesOf } from '../../analysis/models';
import type { PlaygroundResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { useAwaiting } from '../state/useAwaiting';
import { Button, download, Notice, Progress } from '../ui';

type Action = (signal: AbortSignal) => Promise<void>;

/** What leads into and out of the playground. Each asks the worker anew, so that it never acts on an older sample. */
export function PlaygroundActions(): JSX.Element {
  const { store, workers } = useApp();
  const [running, setRunning] = useState<AbortController | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const { playground, model } = store.settings.value;
  useAwaiting(running !== null);
  useEffect(() => () => running?.abort(), [running]);
  useEffect(() => setProblem(null), [playground, model]);

  function perform(action: Action): void {
    const request = new AbortController();
    setRunning(request);
    setProblem(null);
    action(request.signal)
      .catch((error: Error) => request.signal.aborted || setProblem(error.message))
      .finally(() => setRunning((latest) => (latest === request ? null : latest)));
  }

  const simulate = (signal: AbortSignal): Promise<PlaygroundResult> =>
    workers.quick.call('playground', playground, { signal });

  const analyse: Action = async (signal) => {
    const { simulation, kappa } = await simulate(signal);
    if (kappa) await store.open(analysisOfSimulation(simulation, store.settings.peek()));
    else setProblem('This sample stayed in one level, so there is nothing to fit. Lengthen it, or change the values.');
  };

  const save: Action = async (signal) => {
    const { simulation, levels } = await simulate(signal);
    download('simulated.csv', simulationCsv(simulation, levels), 'text/csv');
  };

  const startFromFit: Action = async (signal) => {
    const settings = store.settings.peek();
    const options = { data: store.data.peek()!, signal };
    const fit = await workers.quick.call('fit', { model, fit: settings.fit }, options);
    const reason = whyNoParameters(fit);
    if (reason) return setProblem(reason);
    const hasCovariates = covariatesOf(model).length > 0;
    const chain = hasCovariates
      ? await workers.quick.call('chain', { model, chain: settings.chain, fit: settings.fit }, options)
      : undefined;
    store.updatePart('playground', { parameters: parametersFromFit(fit, chain), levels: fit.levels });
  };

  return (
    <div class="stack">
      <div class="row">
        <Button name="analyse" kind="primary" onClick={() => perform(analyse)}>
          Analyse this series
        </Button>
        {store.summary.value?.problem === null && (
          <Button name="from-fit" onClick={() => perform(startFromFit)}>
            Start from my fit
          </Button>
        )}
        <Button name="download" onClick={() => perform(save)}>
          Download as CSV
        </Button>
        {running && <Progress label="Working" fraction={null} onCancel={() => setRunning(null)} />}
      </div>
      {problem && <Notice tone="error">{problem}</Notice>}
    </div>
  );
}
