// An extract is what a reading gave, without the file: series of steps, ranks and some columns. It takes the place of
// the file in what is published, and is read by no rule that could change. It is saved work: it only ever gains fields.
import * as v from 'valibot';
import { InputError } from '../../../wasm/errors';
import { LIMITS } from '../limits';
import type { Arrangement, TimeAxis } from '../types';
import { EXTRACT_FORMAT } from './signature';

/** One check for a whole list, which can have millions of entries. */
const listOf = <T>(holds: (entry: unknown) => boolean): v.GenericSchema<T[]> =>
  v.custom<T[]>((list) => Array.isArray(list) && list.every(holds));

const integers = listOf<number>(Number.isSafeInteger);
const count = v.pipe(v.number(), v.finite());
const texts = v.array(v.string());
const stepSchema = v.object({ size: v.pipe(count, v.gtValue(0)), unit: v.picklist(['value', 'month']) });

const axisSchema = v.object({
  title: v.string(),
  kind: v.picklist(['position', 'number', 'date']),
  precision: v.picklist(['month', 'day', 'minute', 'second', 'millisecond']),
  clockOnly: v.boolean(),
  step: stepSchema,
  unit: v.optional(v.picklist(['millisecond', 'second', 'minute', 'hour', 'day', 'week', 'month', 'year'])),
  beeps: v.optional(v.object({ first: count, count })),
  stepText: v.string(),
  anchors: v.object({ starts: integers, steps: integers, values: listOf<number>(Number.isFinite) }),
  parts: v.optional(v.object({ starts: integers, steps: integers, labels: texts, shifts: integers })),
});

const seriesEntries = {
  /** Empty for a single series without a name. */
  names: texts,
  starts: integers,
  /** The steps of all rows, as runs of consecutive ones: the first step and the length of each. */
  runs: v.array(v.tuple([count, v.pipe(count, v.integer(), v.minValue(1))])),
  /** The rows that begin a part or a diary's day. */
  restarts: v.optional(integers),
  axis: axisSchema,
};

const columnSchema = v.object({
  name: v.string(),
  /** Absent for numbers. */
  categories: v.optional(texts),
  /** Numbers, or positions from 1 in `categories`. */
  values: listOf<number | null>((value) => value === null || Number.isFinite(value)),
  /** It is a part of the time. */
  isKnownAhead: v.boolean(),
});

const extractSchema = v.object({
  format: v.literal(EXTRACT_FORMAT),
  /** The names of these three columns. */
  response: v.string(),
  time: v.nullable(v.string()),
  series: v.nullable(v.string()),
  levels: texts,
  /** Where the order of the levels was only a guess: what it went by. */
  order: v.picklist(['given', 'natural', 'steps']),
  /** For each row, from 1; 0 is missing. */
  ranks: integers,
  columns: v.array(columnSchema),
  arrangement: v.object(seriesEntries),
  /** The same rows with each part of a series as a series. */
  inParts: v.optional(v.object({ ...seriesEntries, rows: integers })),
  /** The author's option, and what followed from it. */
  gaps: v.optional(v.picklist(['keep', 'bridge', 'ignore'])),
  spacing: v.object({ rule: v.picklist(['keep', 'bridge', 'auto']), isIrregular: v.boolean() }),
  stepLength: v.nullable(stepSchema),
  tally: v.object({
    read: count,
    added: count,
    filtered: count,
    dropped: count,
    withoutTime: count,
    withoutSeries: count,
    repeated: count,
    absent: count,
    gaps: count,
  }),
  notices: v.array(v.object({ code: v.string(), severity: v.picklist(['note', 'warning']), text: v.string() })),
});

export type Extract = v.InferOutput<typeof extractSchema>;
export type ExtractColumn = Extract['columns'][number];
export type StoredSeries = Extract['arrangement'];

function runsOf(steps: Int32Array): StoredSeries['runs'] {
  const runs: StoredSeries['runs'] = [];
  steps.forEach((step, i) => (step === steps[i - 1] + 1 ? runs.at(-1)![1]++ : runs.push([step, 1])));
  return runs;
}

export function storedSeries(
  { starts, steps, restarts }: Omit<Arrangement, 'rows'>,
  { anchors, parts, ...axis }: TimeAxis,
  names: string[],
): StoredSeries {
  return {
    names,
    starts: [...starts],
    runs: runsOf(steps),
    restarts: restarts && [...restarts.keys()].filter((row) => restarts[row]),
    axis: {
      ...axis,
      anchors: { starts: [...anchors.starts], steps: [...anchors.steps], values: [...anchors.values] },
      parts: parts && { ...parts, starts: [...parts.starts], steps: [...parts.steps], shifts: [...parts.shifts] },
    },
  };
}

export function restoredSeries(stored: StoredSeries): Omit<Arrangement, 'rows'> & { axis: TimeAxis } {
  const { anchors, parts, ...axis } = stored.axis;
  const typed = (list: number[]): Int32Array => Int32Array.from(list);
  const steps = new Int32Array(stored.starts.at(-1)!);
  let row = 0;
  for (const [first, length] of stored.runs) for (let i = 0; i < length; i++) steps[row++] = first + i;
  const restarts = stored.restarts && new Uint8Array(steps.length);
  for (const first of stored.restarts ?? []) restarts![first] = 1;
  return {
    starts: typed(stored.starts),
    steps,
    restarts,
    axis: {
      ...axis,
      anchors: {
        starts: typed(anchors.starts),
        steps: typed(anchors.steps),
        values: Float64Array.from(anchors.values),
      },
      ...(parts && {
        parts: { ...parts, starts: typed(parts.starts), steps: typed(parts.steps), shifts: typed(parts.shifts) },
      }),
    },
  };
}

/** Only the fields of the schema are written, whatever else the given objects hold. */
export function packExtract(extract: Omit<Extract, 'format'>): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(v.parse(extractSchema, { ...extract, format: EXTRACT_FORMAT })));
}

/** Whether `starts` cuts `length` entries into pieces that each have some. */
const divides = (starts: number[], length: number): boolean =>
  starts[0] === 0 && starts.at(-1) === length && starts.slice(1).every((start, i) => start > starts[i]);

function arranges({ names, starts, runs, axis: { anchors, parts } }: StoredSeries, rows: number): boolean {
  return (
    divides(starts, rows) &&
    starts.length === Math.max(names.length, 1) + 1 &&
    runs.reduce((sum, [, length]) => sum + length, 0) === rows &&
    divides(anchors.starts, anchors.steps.length) &&
    anchors.values.length === anchors.steps.length &&
    (!parts || [parts.steps, parts.labels, parts.shifts].every(({ length }) => divides(parts.starts, length)))
  );
}

function isConsistent({ levels, ranks, columns, arrangement, inParts }: Extract): boolean {
  const isComplete = ({ values, categories }: ExtractColumn): boolean =>
    values.length === ranks.length && (!categories || values.every((code) => code === null || code - 1 in categories));
  return (
    ranks.length > 0 &&
    ranks.length <= LIMITS.rows &&
    levels.length <= LIMITS.levels &&
    ranks.every((rank) => rank >= 0 && rank <= levels.length) &&
    columns.every(isComplete) &&
    arranges(arrangement, ranks.length) &&
    (!inParts || (arranges(inParts, inParts.rows.length) && inParts.rows.every((row) => row in ranks)))
  );
}

export function unpackExtract(bytes: Uint8Array): Extract {
  const schema = v.pipe(v.string(), v.parseJson(), extractSchema, v.check(isConsistent));
  const parsed = v.safeParse(schema, new TextDecoder().decode(bytes), { abortEarly: true });
  if (parsed.success) return parsed.output;
  const place = v.getDotPath(parsed.issues[0]);
  throw new InputError(
    `The data in this analysis are damaged${place ? ` at "${place}"` : ''}. Ask its author for another copy.`,
  );
}
