// Writers that come from Arrow, as pandas, Polars and R's do, add its schema, with time zones and ordered categories.
import { type Field, tableFromIPC, Type } from '@uwdata/flechette';
import type { FileMetaData } from 'hyparquet';

export function arrowFields({ key_value_metadata: notes }: FileMetaData): Field[] {
  const schema = notes?.find(({ key }) => key === 'ARROW:schema')?.value;
  return schema ? tableFromIPC(Uint8Array.from(atob(schema), (byte) => byte.charCodeAt(0))).schema.fields : [];
}

/** Arrow's own writer stores all categories of a factor, in their order, ahead of the rows. */
export function storesLevelsFirst(
  { created_by: writer, key_value_metadata: notes }: FileMetaData,
  field?: Field,
): boolean {
  if (field?.type.typeId !== Type.Dictionary || !writer?.startsWith('parquet-cpp')) return false;
  return field.type.ordered || notes!.some(({ key }) => key === 'r' || key === 'pandas');
}

/** Polars lists those of an Enum, each after its length in bytes: "3;low4;high". */
export function polarsLevels(field?: Field): string[] {
  const list = new TextEncoder().encode(field?.metadata?.get('_PL_ENUM_VALUES2') ?? '');
  const text = (start: number, end: number): string => new TextDecoder().decode(list.subarray(start, end));
  const levels: string[] = [];
  for (let at = 0; at < list.length;) {
    const start = list.indexOf(';'.charCodeAt(0), at) + 1;
    const length = Number(text(at, start - 1));
    if (start === 0 || !(length >= 0)) return [];
    levels.push(text(start, (at = start + length)).trim());
  }
  return levels.filter(Boolean);
}
