// The annotations of EDF+ and BDF+ files. The signals beside them are passed over.
import { InputError } from '../../../../wasm/errors';
import { checkRowCount } from '../../limits';
import { ByteReader, byteText } from '../byte-reader';
import { Damage } from '../damage';
import { hypnogram, stageNamed, type Stay, stayTable } from './hypnogram';
import type { StoredTable } from './stored-table';
import type { Strings } from './strings';

/** Ends a timing and each of its texts. A zero byte ends their list. */
const TEXT_END = 20;
// eslint-disable-next-line no-control-regex -- the format puts this character before a duration
const TIMING = /^([-+]\d+(?:\.\d*)?)(?:\x15(\d*\.?\d*))?$/;
const UNKNOWN_COUNT = -1;

interface Signal {
  holdsAnnotations: boolean;
  bytesPerRecord: number;
}

/** Numbers in the header are text. */
function readCount(input: ByteReader, width: number, least: number): number {
  const count = Number(input.text(width).replaceAll('\0', ' '));
  if (!Number.isInteger(count) || count < least) throw input.damage('its header lacks a number');
  return count;
}

function readHeader(input: ByteReader): { records: number; signals: Signal[] } {
  const bytesPerSample = input.bytes[0] === 255 ? 3 : 2;
  input.skip(236);
  const records = readCount(input, 8, UNKNOWN_COUNT);
  input.skip(8);
  const count = readCount(input, 4, 1);
  const labels = input.list(count, () => input.text(16));
  input.skip(200 * count);
  const signals = labels.map((label) => ({
    holdsAnnotations: /^[EB]DF Annotations/i.test(label),
    bytesPerRecord: bytesPerSample * readCount(input, 8, 0),
  }));
  input.skip(32 * count);
  return { records, signals: signals.filter(({ bytesPerRecord }) => bytesPerRecord > 0) };
}

/** A timing without a text only says when its record begins. */
function readAnnotations(bytes: Uint8Array, record: number, strings: Strings, annotations: Stay[]): void {
  let timing: RegExpExecArray | null = null;
  for (let start = 0, end = 0; end < bytes.length; end++) {
    if (bytes[end] !== 0 && bytes[end] !== TEXT_END) continue;
    if (end > start && timing) {
      const [onset, duration] = [Number(timing[1]), timing[2] ? Number(timing[2]) : NaN];
      checkRowCount(annotations.push({ onset, duration, stage: strings.decode(bytes.subarray(start, end)) }));
    } else if (end > start) {
      timing = TIMING.exec(byteText(bytes.subarray(start, Math.min(end, start + 100))));
      if (!timing) throw new Damage(`an annotation in record ${record + 1} has no onset`);
    }
    if (bytes[end] === 0) timing = null;
    start = end + 1;
  }
}

export function readEdf(bytes: Uint8Array, strings: Strings): StoredTable[] {
  const input = new ByteReader(bytes);
  const { records, signals } = readHeader(input);
  const annotations: Stay[] = [];
  const hasMore = (record: number): boolean => (records === UNKNOWN_COUNT ? input.remaining > 0 : record < records);
  for (let record = 0; signals.length > 0 && hasMore(record); record++) {
    for (const { holdsAnnotations, bytesPerRecord } of signals) {
      if (holdsAnnotations) readAnnotations(input.take(bytesPerRecord), record, strings, annotations);
      else input.skip(bytesPerRecord);
    }
  }
  if (annotations.length === 0) {
    throw new InputError(
      'This EDF file holds signals but no annotations. Open the hypnogram, which is often a second file beside it.',
    );
  }
  const stays = annotations.flatMap((annotation) => {
    const stage = stageNamed(annotation.stage);
    return stage === undefined ? [] : [{ ...annotation, stage }];
  });
  const all: StoredTable = { name: 'All annotations', open: () => stayTable(annotations, 'annotation') };
  if (!stays.some(({ stage }) => stage !== '')) return [all];
  const stages: StoredTable = { name: 'Sleep stages', open: () => hypnogram(stays) };
  return stays.length < annotations.length ? [stages, all] : [stages];
}
