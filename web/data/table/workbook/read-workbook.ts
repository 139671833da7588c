import { parse_zip as parseArchive, type WorkBook } from '@e965/xlsx';
import type { Notice } from '../../types';
import { counted, quote } from '../../wording';
import { Damage, explainingDamage } from '../damage';
import type { Records, Source } from '../records';
import { chooseSheet } from '../sheets';
import { openArchive } from './archive';
import { addressOf, type Cells, readCells, type Settings } from './cells';
import { fillMerges } from './merges';

function choiceNotice(sheets: { isHidden: boolean }[], chosen: string): Notice[] {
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

function settingsOf({ Workbook: book }: WorkBook): Settings {
  const { CalcPr: calculation } = book as { CalcPr?: { fullCalcOnLoad?: unknown } };
  return {
    is1904: !!book?.WBProps?.date1904,
    needsCalculation: /^(?:1|true)$/.test(String(calculation?.fullCalcOnLoad)),
  };
}

async function readSheet(bytes: Uint8Array, wanted?: string): Promise<Source> {
  // Without stubs, a formula that has no result is not seen.
  const book = parseArchive(await openArchive(bytes), { dense: true, cellNF: true, cellHTML: false, sheetStubs: true });
  const sheets = book.SheetNames.flatMap((name, i) => {
    const sheet = book.Sheets[name];
    if (sheet?.['!type']) return [];
    let cells: Cells | undefined;
    function read(): Cells {
      if (!sheet) throw new Damage(`its sheet ${quote(name)} is lacking or broken`);
      return (cells ??= readCells(sheet, settingsOf(book)));
    }
    return {
      name,
      isHidden: !!book.Workbook?.Sheets?.[i].Hidden,
      read,
      // A sheet is held to the limits only once it has to be compared.
      get length(): number {
        return read().rows.length;
      },
    };
  });
  if (sheets.length === 0) throw new Damage('it has no sheet of cells');
  const { name, read } = chooseSheet(sheets, wanted, 'The workbook has no sheet');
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

export function openWorkbook(bytes: Uint8Array, sheet?: string): Promise<Source> {
  return explainingDamage('The workbook', 'Open it in a spreadsheet and save it again.', () => readSheet(bytes, sheet));
}
