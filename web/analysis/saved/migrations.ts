// Brings a document of an earlier version up to today's. Each step passes damage on, for the schema to name.
import * as v from 'valibot';

export type Json = Record<string, unknown>;

const objectSchema = v.pipe(
  v.looseObject({}),
  v.check((json) => !Array.isArray(json)),
);

/** Rewrites the object under `key`. An absent one counts as empty. */
function within(json: Json, key: string, rewrite: (part: Json) => Json): Json {
  const { [key]: part = {} } = json;
  return v.is(objectSchema, part) ? { ...json, [key]: rewrite(part) } : json;
}

/** Version 1 left out what had been guessed. */
function fromVersion1(settings: Json): Json {
  return within(settings, 'series', (series) => ({ ...series, guessAsVersion: 1 }));
}

/** Version 2 asked nothing, bridged no gap, ended a carried series at its own last row, and told a backtest the future. With gaps kept, the step is found as it was. */
function fromVersion2(settings: Json): Json {
  const withOldRules = (series: Json): Json => ({
    readAsVersion: 2,
    gaps: 'keep',
    ...(series.carryForward === true && { until: 'own' }),
    ...series,
  });
  const withKnownFuture = within(settings, 'backtest', (backtest) => ({ future: 'known', ...backtest }));
  return { ...within(withKnownFuture, 'series', withOldRules), hasOldRules: true };
}

/** Entry i turns the settings of version i + 1 into those of the next. A release that changes the format adds one. */
const MIGRATIONS = [fromVersion1, fromVersion2];

export function migrateFrom(version: number, document: Json): Json {
  return MIGRATIONS.slice(version - 1).reduce((older, step) => within(older, 'settings', step), document);
}
