import { decode } from './decode';
import { delimitedSheets } from './delimited';
import type { Reading, Sheet } from './sheet';
import { gunzip, sizeInWords } from './unpack';
import { workbookSheets } from './workbook';

/** Files that are mistaken for tables, by their first bytes in hexadecimal. */
const OTHER_FORMATS = [
  ['d0cf11e0', 'an xls workbook, or one with a password'],
  ['25504446', 'a PDF'],
];

/** The sheets that a file may be. Its kind is told from its bytes, never from its name. */
export function openSheets(file: Uint8Array, reading: Reading): Sheet[] {
  const { limits, report } = reading;
  if (file.length > limits.bytes) {
    report.refuse({ message: `the file is larger than the limit of ${sizeInWords(limits.bytes)}` });
  }
  const packed = Buffer.from(file.buffer, file.byteOffset, file.length);
  const bytes = startsWith(packed, '1f8b') ? gunzip(packed, reading) : packed;
  if (startsWith(bytes, '504b0304')) return workbookSheets(bytes, reading);

  const other = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (other) report.refuse({ message: `this is ${other[1]}. Save the table as plain xlsx or as CSV` });
  return delimitedSheets(decode(bytes, reading), reading);
}

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString('hex', 0, 4).startsWith(hex);
