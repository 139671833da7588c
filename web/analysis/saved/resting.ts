// Choices that do not apply now, kept for when they do. They stand beside the settings and change no result.
import * as v from 'valibot';
import { savedSeriesSchema, savedTableSchema } from '../../data/options';
import { modelSchema, whole } from './schemas';
import { settingsSchema } from './settings';

/** What the ranks of a choice stood for when it was made. */
const scaleSchema = v.strictObject({
  response: v.optional(v.string()),
  levels: v.array(v.strictObject({ label: v.string(), sources: v.array(v.string()) })),
});

/** One option of a model, or one member of an option that is a list. */
const termSchema = v.strictObject({
  of: v.picklist(['model', 'secondModel']),
  term: modelSchema,
  scale: v.optional(scaleSchema),
  /** Its place in the list. */
  position: v.optional(whole),
  /** The user switched it off, so it returns only when switched on. */
  isOff: v.optional(v.literal(true)),
});

export const RESTING_SETTINGS = [
  'truth',
  'fit.contrast',
  'fit.cluster',
  'chain.at',
  'chain.atTime',
  'compare.models',
  'compare.searchFrom',
  'backtest.models',
  'effects.to',
  'groups.by',
  'groups.against',
  'groups.level',
  'forecast.series',
  'forecast.future',
  'forecast.reachLevel',
  'watchList.level',
] as const;

function isValueOf(setting: string, value: unknown): boolean {
  const settings = setting.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);
  return value !== undefined && v.is(settingsSchema, settings);
}

/** Any other setting. Of a list, or of values by name, it holds one member. */
const choiceSchema = v.pipe(
  v.strictObject({
    setting: v.picklist(RESTING_SETTINGS),
    value: v.unknown(),
    scale: v.optional(scaleSchema),
    position: v.optional(whole),
    /** The choices that it was made for, such as the series of a what-if value. */
    madeFor: v.optional(v.array(v.nullable(v.string()))),
  }),
  v.check(({ setting, value }) => isValueOf(setting, value), 'its value does not suit its setting'),
);

export const READING_PIVOTS = ['sheet', 'layout', 'response', 'cuts', 'time', 'rows', 'beep', 'series'] as const;

/** The reading options that went with an earlier sheet, layout, column or cut. */
const readingSchema = v.strictObject({
  pivot: v.picklist(READING_PIVOTS),
  /** The values of the choices that the pivot lies within, and then its own. */
  madeFor: v.array(v.nullable(v.string())),
  series: savedSeriesSchema,
  table: v.optional(savedTableSchema),
});

export const restingSchema = v.strictObject({
  terms: v.optional(v.array(termSchema), []),
  choices: v.optional(v.array(choiceSchema), []),
  readings: v.optional(v.array(readingSchema), []),
});

export type Scale = v.InferOutput<typeof scaleSchema>;
export type RestingTerm = v.InferOutput<typeof termSchema>;
export type RestingChoice = v.InferOutput<typeof choiceSchema>;
export type RestingReading = v.InferOutput<typeof readingSchema>;
export type Resting = v.InferOutput<typeof restingSchema>;

export const NOTHING_RESTING: Resting = { terms: [], choices: [], readings: [] };
