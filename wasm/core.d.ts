/** Answers with JSON text: see `Reply` in engine.ts. */
type Call = (...values: unknown[]) => string;

/** The Embind surface of bindings.cpp. */
export interface Core {
  describe: Call;
  perSeries: Call;
  kappa: Call;
  transitions: Call;
  fit: Call;
  compare: Call;
  search: Call;
  chainOfFit: Call;
  chainOfParameters: Call;
  forecast: Call;
  backtest: Call;
  check: Call;
  effects: Call;
  groups: Call;
  powerOfPilot: Call;
  powerOfParameters: Call;
  simulateFit: Call;
  simulateParameters: Call;
  fitReplicates: Call;
  summarizeReplicates: Call;
  studyDependence: Call;
  setLedger: (ledger: object | undefined) => void;
  rememberFits: (remembers: boolean) => void;
  memoryBytes: () => number;
}

export default function createCore(settings: {
  wasmBinary: BufferSource;
  locateFile: (name: string) => string;
}): Promise<Core>;
