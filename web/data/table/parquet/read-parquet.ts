// Parquet files, column by column.
import { type Field, Type } from '@uwdata/flechette';
import { parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from 'hyparquet';
import { DAY } from '../../time-axis';
import { asTyped, dateText, dateTimeText, durationText, numberText } from '../cell-text';
import { Damage } from '../damage';
import { type Contents, leftOutNotices, type StoredTable, type Variable } from '../stored/stored-table';
import type { Strings } from '../stored/strings';
import { instantText } from '../stored/zones';
import { arrowFields, polarsLevels, storesLevelsFirst } from './arrow';
import { checkPages, COMPRESSORS } from './pages';

const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** Times as milliseconds, like all others here. */
const TIME_PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (time: bigint): number => Number(time / 1000n),
  timestampFromNanoseconds: (time: bigint): number => Number(time / 1_000_000n),
  dateFromDays: (days: number): number => days * DAY,
};

function numberWriter(element: SchemaElement, arrow?: Field['type']): (value: number) => string {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  if (converted === 'DATE') return dateText;
  if (logical?.type === 'TIMESTAMP' && logical.isAdjustedToUTC) {
    return instantText((arrow?.typeId === Type.Timestamp && arrow.timezone) || '').text;
  }
  if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP') || type === 'INT96') return dateTimeText;
  if (logical?.type === 'TIME') return (time) => durationText(time / PER_MILLISECOND[logical.unit]);
  if (arrow?.typeId === Type.Duration) return (time) => durationText(time / 1000 ** (arrow.unit - 1));
  return type === 'FLOAT' ? (float) => numberText(asTyped(float)) : numberText;
}

function cellText(value: unknown, write: (value: number) => string): string {
  if (value === undefined) throw new Damage('a cell refers to a value that is not stored');
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'bigint' && write === numberText) return String(value);
  if (typeof value === 'number' || typeof value === 'bigint') return write(Number(value));
  return typeof value === 'string' ? value : '';
}

const isPlain = ({ num_children: parts, repetition_type: repetition, converted_type: kind }: SchemaElement): boolean =>
  !parts && repetition !== 'REPEATED' && !['JSON', 'BSON', 'INTERVAL'].includes(kind ?? '');

/** The row numbers that pandas keeps after a selection are no data. */
const isRowNumber = ({ name, type, logical_type: logical }: SchemaElement): boolean =>
  name === '__index_level_0__' && type === 'INT64' && !logical;

function contentsOf(bytes: Uint8Array, strings: Strings): Contents {
  if (String.fromCharCode(...bytes.subarray(-4)) !== 'PAR1') throw new Damage('it ends early');
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  checkPages(file, metadata);
  const [all, fields] = [parquetSchema(metadata).children.map(({ element }) => element), arrowFields(metadata)];
  const elements = all.filter((element) => isPlain(element) && !isRowNumber(element));
  const variables = elements.map(({ name }): Variable => ({ name }));

  async function readColumn(position: number, visit: (cell: string) => void): Promise<void> {
    const { name } = elements[position];
    const field = fields.find((other) => other.name === name);
    const write = numberWriter(elements[position], field?.type);
    const [levels, collectsLevels] = [new Set(polarsLevels(field)), storesLevelsFirst(metadata, field)];
    const stringFromBytes = (text: Uint8Array): string => {
      const label = strings.decode(text);
      if (collectsLevels && label !== '') levels.add(label);
      return label;
    };
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      const chunks: ArrayLike<unknown>[] = [];
      await parquetRead({
        ...{ file, metadata, rowStart, rowEnd, columns: [name], compressors: COMPRESSORS },
        parsers: { ...TIME_PARSERS, stringFromBytes },
        onChunk: ({ columnData }) => chunks.push(columnData),
      });
      for (const chunk of chunks) for (let i = 0; i < chunk.length; i++) visit(cellText(chunk[i], write));
      rowStart = rowEnd;
    }
    if (levels.size) variables[position].levels = [...levels];
  }

  const notices = leftOutNotices(all.filter((element) => !isPlain(element)).map(({ name }) => name));
  return { variables, rowCount: Number(metadata.num_rows), readColumn, notices };
}

export function readParquet(bytes: Uint8Array, strings: Strings): StoredTable[] {
  return [{ open: () => contentsOf(bytes, strings) }];
}
