import { chosenSheets } from './book';
import { odsSheets } from './ods';
import type { Reading, Sheet } from './sheet';
import { unzip } from './unpack';
import { XLSX_PARTS, xlsxSheets } from './xlsx';

const PARTS = new RegExp(`${XLSX_PARTS.source}|^content\\.xml$`, 'i');

/** The sheets of a zip archive that is an xlsx or an ods workbook. */
export function workbookSheets(zip: Buffer, reading: Reading): Sheet[] {
  const parts = unzip(zip, PARTS, reading);
  if (parts.has('xl/workbook.xml')) return chosenSheets(xlsxSheets(parts, reading), reading);
  const content = parts.get('content.xml')?.toString();
  if (content?.includes(':spreadsheet')) return chosenSheets(odsSheets(content, reading), reading);
  return reading.report.refuse({
    message: 'this is a zip archive but not an xlsx or ods workbook. Save the table as xlsx or CSV',
  });
}
