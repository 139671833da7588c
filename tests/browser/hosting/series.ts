import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';

// A series of two levels, whose fits have a closed form: order 1 is the saturated chain, order 0 the shares.
const Y = [...'1112211112222111211122211111222211211112222211121111222111'.repeat(2)];

export const CSV = ['state', ...Y].join('\n');

const ROWS = Y.map((y, t) => `<row r="${t + 1}"><c r="A${t + 1}"><v>${y}</v></c></row>`).join('');
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The same series as the least that makes an xlsx file. */
export const WORKBOOK = zipSync({
  'xl/workbook.xml': strToU8(
    `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="States" sheetId="1" r:id="s"/></sheets></workbook>`,
  ),
  'xl/_rels/workbook.xml.rels': strToU8(
    `<Relationships><Relationship Id="s" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
  ),
  'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${ROWS}</sheetData></worksheet>`),
});

/** Σ n log(n / total) over the counts of the outcomes. */
function multinomial(outcomes: string[]) {
  const counts = ['1', '2'].map((level) => outcomes.filter((outcome) => outcome === level).length);
  return counts.reduce((sum, count) => sum + count * Math.log(count / outcomes.length), 0);
}

const after = (level: string) => Y.filter((_, t) => Y[t - 1] === level);

/** By order. */
export const LOG_LIKELIHOOD = [multinomial(Y), multinomial(after('1')) + multinomial(after('2'))];

export function savedAnalysis(settings: object = {}, text = CSV) {
  return JSON.stringify({ format: 'arosm-analysis', version: 1, settings, data: { name: 'states.csv', text } });
}

/** A link's fragment, made as the documentation describes it and not by the code under test. */
export const linkFragment = (document = savedAnalysis()) => `#analysis=${gzipSync(document).toString('base64url')}`;
