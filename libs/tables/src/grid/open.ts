import { chosenSheets } from './book';
import { decode } from './decode';
import { delimitedSheets } from './delimited';
import type { Reading, Sheet } from './sheet';
import { gunzip, sizeInWords } from './unpack';
import { workbookSheets } from './workbook';
import { xlsSheets } from './xls';

/** The sheets that a file may be. Its kind is told from its bytes, never from its name. */
export function openSheets(file: Uint8Array, reading: Reading): Sheet[] {
  const { limits, report } = reading;
  if (file.length > limits.bytes) {
    report.refuse({ message: `the file is larger than the limit of ${sizeInWords(limits.bytes)}` });
  }
  const packed = Buffer.from(file.buffer, file.byteOffset, file.length);
  const bytes = startsWith(packed, '1f8b') ? gunzip(packed, reading) : packed;
  if (startsWith(bytes, '504b0304')) return workbookSheets(bytes, reading);
  if (startsWith(bytes, 'd0cf11e0')) return chosenSheets(xlsSheets(bytes, reading), reading);
  if (startsWith(bytes, '25504446')) report.refuse({ message: 'this is a PDF. Save the table as xlsx or as CSV' });
  return delimitedSheets(decode(bytes, reading), reading);
}

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString('hex', 0, 4).startsWith(hex);
