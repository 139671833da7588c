import type { Notice } from '../../types';
import { counted, quote } from '../../wording';
import { explainingDamage } from '../damage';
import type { Records, Source } from '../records';
import { chooseSheet } from '../sheets';
import { addressOf, type Cells, readCells, readSharedStrings } from './cells';
import { fillMerges } from './merges';
import { readNumberKinds } from './number-formats';
import { readParts, type SheetEntry } from './parts';

function choiceNotice(sheets: SheetEntry[], chosen: string): Notice[] {
  if (sheets.length === 1) return [];
  const hidden = sheets.filter(({ isHidden }) => isHidden).length;
  const text = `The workbook has ${sheets.length} sheets${hidden > 0 ? ` (${hidden} hidden)` : ''}, and ${quote(chosen)} was read.`;
  return [{ code: 'sheet-chosen', about: 'sheet', severity: 'note', text }];
}

function mergeNotice(filled: Cells['merges']): Notice[] {
  if (filled.length === 0) return [];
  const text = `Merged cells were each given the value that they show, in ${counted(filled.length, 'range')}, first in ${filled[0].map(addressOf).join(':')}.`;
  return [{ code: 'merged-cells', about: 'sheet', severity: 'note', text }];
}

function formulaNotice({ uncalculated }: Cells): Notice[] {
  if (uncalculated.length === 0) return [];
  const text =
    `The file stores no result for ${counted(uncalculated.length, 'formula')}, first in cell ${addressOf(uncalculated[0])}, ` +
    'so those cells are missing. Open the workbook in a spreadsheet and save it again.';
  return [{ code: 'formulas-without-values', about: 'sheet', severity: 'warning', text }];
}

function recordsOf({ rows, width }: Cells): Records {
  return (visit, most = Infinity) => {
    for (let row = 0; row < Math.min(rows.length, most); row++) {
      const cells = new Array<string>(width).fill('');
      rows[row]?.forEach((cell, column) => (cells[column] = cell));
      visit(cells);
    }
  };
}

function readSheet(bytes: Uint8Array, wanted?: string): Source {
  const { sheets, sharedStrings, styles, ...settings } = readParts(bytes);
  const context = {
    ...settings,
    sharedStrings: readSharedStrings(sharedStrings),
    numberKinds: readNumberKinds(styles),
  };
  const candidates = sheets.map(({ xml, ...entry }) => {
    let cells: Cells | undefined;
    const read = (): Cells => (cells ??= readCells(xml(), context));
    return {
      ...entry,
      read,
      // A sheet is parsed only once it has to be compared.
      get length(): number {
        return read().rows.length;
      },
    };
  });
  const { name, read } = chooseSheet(candidates, wanted, 'The workbook has no sheet');
  const cells = read();
  const filled = fillMerges(cells);
  return {
    format: 'workbook',
    records: recordsOf(cells),
    options: { sheet: name },
    sheets: sheets.map((sheet) => sheet.name),
    firstLines: [],
    notices: [
      ...(wanted === undefined ? choiceNotice(sheets, name) : []),
      ...mergeNotice(filled),
      ...formulaNotice(cells),
    ],
  };
}

export function openWorkbook(bytes: Uint8Array, sheet?: string): Source {
  return explainingDamage('The workbook', 'Open it in a spreadsheet and save it again.', () => readSheet(bytes, sheet));
}
