import { modelName } from '../../analysis/models';
import type { Analysis } from '../../analysis/saved/document';

export const PASTED = 'Pasted table';
const MAX_NAME_LENGTH = 80;

/** A pasted table is known by its response. */
export function startingName({ source, settings: { series } }: Analysis): string {
  if (source?.name === PASTED && series.response) return `${PASTED}: ${series.response}`.slice(0, MAX_NAME_LENGTH);
  return source?.name ?? 'Simulation';
}

/** The name, or else the first of "name (2)", "name (3)", … that is free. */
export function unusedName(name: string, others: readonly { name: string }[]): string {
  const stem = name.replace(/ \(\d+\)$/, '');
  let candidate = name;
  for (let count = 2; others.some((other) => other.name === candidate); count++) candidate = `${stem} (${count})`;
  return candidate;
}

/** Such as "rain: AR-OSM(1) with wind". */
export function aboutText({ source, settings: { series, model } }: Analysis): string {
  if (!source) return 'No data';
  return [series.response, modelName(model, series.levels ?? [])].filter(Boolean).join(': ');
}
