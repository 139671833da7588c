import * as v from 'valibot';
import { InputError } from '../../../wasm/errors';
import type { Analysis, Source } from './analysis';
import { fromBase64 } from './base64';
import { migrateFrom, type Json } from './migrations';
import { restingSchema } from './resting';
import { settingsSchema } from './settings';
import { FORMAT, VERSION } from './version';

export type { Analysis, Source };
export { serializeAnalysis } from './serialize';

const documentSchema = v.strictObject({
  format: v.literal(FORMAT),
  version: v.number(),
  settings: v.optional(settingsSchema, {}),
  resting: v.optional(restingSchema),
  data: v.nullish(v.strictObject({ name: v.string(), text: v.optional(v.string()), base64: v.optional(v.string()) })),
});
type StoredData = NonNullable<v.InferOutput<typeof documentSchema>['data']>;

/** Room for the largest data file as base64, and under the longest string that JavaScript can hold. */
const MAX_DOCUMENT_BYTES = 400_000_000;

/** Call it with a document's size before loading it. */
export function checkDocumentSize(bytes: number): void {
  if (bytes <= MAX_DOCUMENT_BYTES) return;
  throw new InputError(
    `This file is over ${MAX_DOCUMENT_BYTES / 1e6} MB, too large for a saved analysis. Choose another.`,
  );
}

function damaged(reason: string): InputError {
  return new InputError(`This saved analysis is damaged: ${reason}. Open another copy, or start again from the data.`);
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const place = v.getDotPath(issue) ?? 'the document';
  if (issue.expected === 'never') return `${place} is not a field of the format`;
  if (issue.input === undefined) return `${place} is missing`;
  return `${place} is wrong (${issue.message.slice(0, 200)})`;
}

function restoreSource({ name, text, base64 }: StoredData): Source {
  if ((text === undefined) === (base64 === undefined)) throw damaged('data must have either text or base64');
  const bytes = base64 === undefined ? new TextEncoder().encode(text) : fromBase64(base64);
  if (!bytes) throw damaged('data.base64 is not base64');
  return { name, bytes };
}

function parseJson(text: string): Json {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    if (text.includes(FORMAT)) throw damaged('it is not complete JSON, so it may have been cut short');
  }
  if (!v.is(v.looseObject({ format: v.literal(FORMAT) }), json)) {
    throw new InputError(
      `This is not a saved analysis, which is JSON with "format": "${FORMAT}". Choose another file.`,
    );
  }
  return json;
}

function migrate(json: Json): Json {
  const { version } = json;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged('version must be a whole number from 1');
  }
  if (version > VERSION) {
    throw new InputError(
      `This analysis was saved by a newer arosm: its format is version ${version}, and this one reads up to ` +
        `version ${VERSION}. Update arosm, or reload the page, and open it again.`,
    );
  }
  return migrateFrom(version, json);
}

/** Throws `InputError` with the reason for a damaged, foreign or newer document. */
export function parseAnalysis(content: string | Uint8Array): Analysis {
  checkDocumentSize(content.length);
  const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
  const parsed = v.safeParse(documentSchema, migrate(parseJson(text)), { abortEarly: true });
  if (!parsed.success) throw damaged(describeIssue(parsed.issues[0]));
  const { data, settings, resting } = parsed.output;
  return { source: data ? restoreSource(data) : null, settings, ...(resting && { resting }) };
}

/** Whether a dropped file is meant as a saved analysis rather than as data. */
export function looksLikeAnalysis({ name, bytes }: Source): boolean {
  return /\.json$/i.test(name) || new TextDecoder().decode(bytes.subarray(0, 200)).includes(`"${FORMAT}"`);
}
