// Reads with the options of a saved analysis, so that its guesses stay in force whatever would be guessed today.
import { InputError } from '../../wasm/errors';
import { withoutGuesses } from './choices';
import { isExtract } from './extract/signature';
import type { ExtractTable } from './extract/table';
import { unlessAsking } from './problem';
import { readWith } from './series/read-series';
import { namedRoles } from './series/roles';
import { readTable } from './table/read-table';
import type { Reading, SavedSeries, SavedTable, Table, TableOptions } from './types';

export async function readSavedTable(bytes: Uint8Array, saved: SavedTable): Promise<Table> {
  if (isExtract(bytes)) return (await import('./extract/read')).readExtractTable(bytes);
  const { guessed = [], ...options } = saved;
  const kept = (Object.keys(options) as (keyof TableOptions)[]).filter((key) => guessed.includes(key));
  if (kept.length === 0) return readTable(bytes, options);
  // Where today's guesses are the same, their notices still apply.
  const fresh = await readTable(bytes, withoutGuesses(saved)).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (fresh && kept.every((key) => fresh.options[key] === options[key])) return fresh;
  const table = await readTable(bytes, options);
  return { ...table, guessed: [...table.guessed, ...kept] };
}

async function readProvisionally(table: Table | ExtractTable, saved: SavedSeries): Promise<Reading> {
  if ('extract' in table) return (await import('./extract/read')).readExtract(table, saved);
  return (await import('./read-unsettled')).readUnsettled(table, saved);
}

/** For a long table with every option stated, whose reading is known to raise no doubt. It needs no further code. */
export const readVetted = (table: Table, saved: SavedSeries): Reading =>
  readWith({ findRoles: namedRoles }, table, saved, 'freely');

export const readSavedSeries = async (table: Table | ExtractTable, saved: SavedSeries): Promise<Reading> =>
  unlessAsking(await readProvisionally(table, saved));
