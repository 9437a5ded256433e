import * as XLSX from '@e965/xlsx';
import { TableError } from '../errors';

export const csv = (...lines) => Buffer.from(lines.join('\n') + '\n');

/** A workbook from rows of values or of SheetJS cell objects. `edit` may change it before it is saved. */
export function xlsx(sheets, edit = (_book) => {}, bookType = 'xlsx') {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(Array.isArray(sheets) ? { Sheet1: sheets } : sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(structuredClone(rows)), name);
  }
  edit(book);
  return XLSX.write(book, { type: 'buffer', bookType, compression: true, bookSST: true });
}

/** A number with a display format. */
export const formatted = (v, z) => ({ t: 'n', v, z });

/** A workbook with the XML of one part rewritten. */
export function withPart(bytes, path, rewrite) {
  const zip = XLSX.CFB.read(bytes, { type: 'buffer' });
  const xml = Buffer.from(XLSX.CFB.find(zip, `/${path}`).content).toString('latin1');
  XLSX.CFB.utils.cfb_add(zip, `/${path}`, Buffer.from(rewrite(xml), 'latin1'));
  return Buffer.from(XLSX.CFB.write(zip, { type: 'buffer', fileType: 'zip', compression: true }));
}

/** The error with which a file is refused. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof TableError) return error;
    throw error;
  }
  throw new Error('The file was accepted');
}

export const amounts = ({ trades }) => Object.fromEntries(trades.map(({ symbol, amount }) => [symbol, amount]));

/** An OpenDocument spreadsheet with these `table:table` elements, and these automatic styles. */
export function ods(tables, styles = '') {
  const zip = XLSX.CFB.utils.cfb_new();
  const body = `<office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body>`;
  XLSX.CFB.utils.cfb_add(
    zip,
    '/content.xml',
    Buffer.from(`<office:document-content>${body}</office:document-content>`),
  );
  return Buffer.from(XLSX.CFB.write(zip, { type: 'buffer', fileType: 'zip', compression: true }));
}
