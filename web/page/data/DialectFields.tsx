import type { JSX } from 'preact';
import { capitalized } from '../../analysis/format';
import type { TableOptions } from '../../data/types';
import { NumberField, SelectField } from '../ui';
import { ENCODING_NAMES, hasFrame, SEPARATOR_NAMES } from './dialect';
import { useReading } from './useReading';

const HEADER_NAMES = new Map([
  [true, 'names the columns'],
  [false, 'holds data'],
]);

const DECIMAL_NAMES = new Map<'.' | ',', string>([
  ['.', 'point: 1,234.5'],
  [',', 'comma: 1.234,5'],
]);

/** Each guess about the file, and a way to override it. */
export function DialectFields(): JSX.Element {
  const { summary, givenTable, changeTable } = useReading();
  const { format, options, sheets } = summary.table;

  function field<Key extends keyof TableOptions>(
    key: Key,
    label: string,
    names: Map<TableOptions[Key], string>,
  ): JSX.Element {
    const current = names.get(options[key]) ?? String(options[key] ?? 'file by file');
    const inUse = givenTable[key] ?? options[key];
    const listed = inUse === undefined || names.has(inUse) ? names : new Map([...names, [inUse, String(inUse)]]);
    const choices = [...listed].map(([value, name]) => ({ value, label: capitalized(name) }));
    const isGuessed = givenTable[key] === undefined;
    return (
      <SelectField<TableOptions[Key] | undefined>
        label={label}
        value={givenTable[key]}
        options={[{ value: undefined, label: isGuessed ? `Guessed: ${current}` : 'Guess' }, ...choices]}
        onChange={(value) => changeTable({ [key]: value })}
      />
    );
  }

  return (
    <>
      {sheets.length > 0 && (
        <SelectField
          label={format === 'workbook' ? 'Sheet' : 'Table'}
          value={givenTable.sheet ?? options.sheet}
          options={sheets.map((name) => ({ value: name, label: name }))}
          onChange={(sheet) => changeTable({ sheet, skip: undefined, header: undefined })}
        />
      )}
      {format !== 'workbook' && field('encoding', 'Encoding', ENCODING_NAMES)}
      {format === 'text' && field('separator', 'Cells are separated by', SEPARATOR_NAMES)}
      {hasFrame(format) && (
        <NumberField
          label="Lines above the table"
          value={givenTable.skip}
          placeholder={`${options.skip ?? 0}`}
          min={0}
          onChange={(skip) => changeTable({ skip })}
          onClear={() => changeTable({ skip: undefined })}
        />
      )}
      {hasFrame(format) && field('header', 'The first row', HEADER_NAMES)}
      {field('decimal', 'Decimal mark', DECIMAL_NAMES)}
    </>
  );
}
