import { DAMAGED, type StoredSheet } from './book';
import { compoundStream } from './compound';
import type { Reading } from './sheet';
import { library, PARSING, sheetsOf } from './sheetjs';

/** The records that hold sheets, cells and their formats, by their names in Microsoft's [MS-XLS]. */
const RECORDS = {
  BOF: 0x809,
  EOF: 0x0a,
  BoundSheet8: 0x85,
  CodePage: 0x42,
  Date1904: 0x22,
  Format: 0x41e,
  XF: 0xe0,
  SST: 0xfc,
  Dimensions: 0x200,
  Row: 0x208,
  LabelSst: 0xfd,
  Label: 0x204,
  RString: 0xd6,
  Number: 0x203,
  RK: 0x27e,
  MulRk: 0xbd,
  BoolErr: 0x205,
  Formula: 0x06,
  String: 0x207,
  MergeCells: 0xe5,
};
const KEPT = new Set(Object.values(RECORDS));
const CONTINUE = 0x3c;
const FILE_PASS = 0x2f;
/** A record that says nothing, and that the library passes over. */
const EXCEL9_FILE = 0x1c0;
/** Each holds up to 1,026 ranges, and the library copies all the earlier ones to add them. */
const MAX_MERGE_RECORDS = 200;

/** The sheets of a workbook in Excel's binary format. */
export function xlsSheets(file: Buffer, reading: Reading): StoredSheet[] {
  let message = 'this is a workbook with a password, or no workbook. Save the table as plain xlsx or as CSV';
  try {
    const stream = compoundStream(file, /^(workbook|book)$/i);
    if (stream && keepCells(stream)) return sheetsOf(library().read(stream, { ...PARSING, type: 'buffer' }), reading);
  } catch {
    message = DAMAGED;
  }
  return reading.report.refuse({ message });
}

/**
 * Disguises the other records, such as links, whose ranges the library would walk cell by cell. They stay in place,
 * since sheets are found by their offsets. Answers false for a stream that is encrypted or is no workbook.
 */
function keepCells(stream: Buffer): boolean {
  if (stream.readUInt16LE(0) !== RECORDS.BOF) return false;
  let [kept, depth, merges] = [true, 0, 0];
  for (let at = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const type = stream.readUInt16LE(at);
    if (type === FILE_PASS) return false;
    if (type !== CONTINUE) kept = KEPT.has(type) && (type !== RECORDS.MergeCells || ++merges <= MAX_MERGE_RECORDS);
    if (!kept) stream.writeUInt16LE(EXCEL9_FILE, at);
    depth += Number(type === RECORDS.BOF) - Number(type === RECORDS.EOF);
  }
  if (depth !== 0) throw new RangeError('a sheet does not end');
  return true;
}
