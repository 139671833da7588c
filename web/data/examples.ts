import rainfall from '../../public/examples/rainfall.csv?raw';
import type { ModelSpec } from '../../wasm/types';
import type { SeriesOptions, TableOptions } from './types';

export interface Example {
  id: string;
  title: string;
  fileName: string;
  credit: string;
  teaches: string;
  simulated: boolean;
  table: TableOptions;
  series: SeriesOptions;
  model: ModelSpec;
  /** For one that opens on Groups: their column, and the rank that time is counted from. */
  groups?: { by: string; level: number };
  /** The CSV file, as scripts/make-examples.mjs writes it, or its length and a way to fetch it. */
  text: string | { length: number; load: () => Promise<string> };
}

/** The page opens on the first. */
export const EXAMPLES: Example[] = [
  {
    id: 'rainfall',
    title: 'Daily rainfall in Seattle and New York',
    fileName: 'rainfall.csv',
    credit:
      'NOAA Climate Data Online, 2012–2015, from vega-datasets. Light is up to 2.5\u00a0mm, moderate up to 10\u00a0mm.',
    teaches: 'Rainfall classes need not be equally spaced, and temperature shifts their odds.',
    simulated: false,
    table: {},
    series: { response: 'rain', levels: ['dry', 'light', 'moderate', 'heavy'], time: 'date', series: 'city' },
    model: { order: 1, covariates: ['max_temp_c', 'wind_ms'] },
    text: rainfall,
  },
  {
    id: 'infant-sleep',
    title: 'Infant sleep, simulated',
    fileName: 'infant-sleep-simulated.csv',
    credit: 'Simulated from Model 3 of Nalpantidi, Karlis and Fernández (2026). No infant was observed.',
    teaches: 'The true scores are 0, 0.461, 0.731 and 1: see how nearly 1,024 steps recover them.',
    simulated: true,
    table: {},
    series: { response: 'state', levels: ['awake', 'quiet', 'indeterminate', 'active'] },
    model: { order: 1 },
    text: {
      length: 7028,
      load: async () => (await import('../../public/examples/infant-sleep-simulated.csv?raw')).default,
    },
  },
  {
    id: 'trial',
    title: 'A two-arm trial, simulated',
    fileName: 'trial-simulated.csv',
    credit: 'Simulated from a proportional odds model in which the treatment helps. No patient was observed.',
    teaches: 'Did the treatment help? A daily scale that can end in death gives the answer in days.',
    simulated: true,
    table: {},
    series: {
      response: 'status',
      levels: ['dead', 'ventilator', 'oxygen', 'ward', 'home'],
      time: 'day',
      series: 'patient',
    },
    model: {
      family: 'cumulative',
      order: 1,
      covariates: ['arm', 'age'],
      references: { arm: 'placebo' },
      absorbing: [1],
    },
    groups: { by: 'arm', level: 5 },
    text: { length: 61419, load: async () => (await import('../../public/examples/trial-simulated.csv?raw')).default },
  },
  {
    id: 'visits',
    title: 'Irregular visits, simulated',
    fileName: 'visits-simulated.csv',
    credit: 'Simulated in continuous time, with a drug that slows the disease. No patient was observed.',
    teaches: 'Patients come when they come. Bridging the gaps between their visits gives the chances month by month.',
    simulated: true,
    table: {},
    series: { response: 'stage', levels: ['mild', 'moderate', 'severe', 'dead'], time: 'month', series: 'patient' },
    model: {
      order: 1,
      covariates: ['arm'],
      references: { arm: 'placebo' },
      persistence: true,
      absorbing: [4],
      dated: [4],
    },
    text: { length: 50597, load: async () => (await import('../../public/examples/visits-simulated.csv?raw')).default },
  },
];

export const textOf = async ({ text }: Example): Promise<string> => (typeof text === 'string' ? text : text.load());
