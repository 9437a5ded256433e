import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import { quote } from '../errors';
import { HEAD_ROWS, isBlank, tidy, type Cell, type Reading, type Row, type Sheet } from './sheet';
import { unzip } from './unpack';

interface Library {
  parse_zip: (zip: object, options: SheetJs.ParsingOptions) => SheetJs.WorkBook;
  CFB: { utils: { cfb_new(): object; cfb_add(zip: object, path: string, data: Buffer, options: object): void } };
  SSF: { is_date(format: string): boolean };
}

/** Loaded at the first workbook, so that commands which read none start faster. */
let loaded: Library | undefined;
const library = (): Library => (loaded ??= createRequire(import.meta.url)('@e965/xlsx') as Library);

/** The parts that hold cells and their formats. Pictures, comments, macros and links are never unpacked. */
const PARTS = /^(\[Content_Types\]\.xml|xl\/(_rels\/[^/]+\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml))$/i;

/** Longer than any value that is read. One stored text may stand for every cell, so the work on each is bounded. */
const MAX_TEXT = 256;

/** The sheet that the option names, or else every sheet that is not hidden. */
export function workbookSheets(zip: Buffer, reading: Reading): Sheet[] {
  const { options, report } = reading;
  const book = parseWorkbook(zip, reading);
  const names = book.SheetNames.filter((name, i) =>
    options.sheet === undefined
      ? !book.Workbook?.Sheets?.[i]?.Hidden
      : name.trim().toLowerCase() === options.sheet.trim().toLowerCase(),
  );
  if (names.length === 0 && options.sheet !== undefined) {
    const all = book.SheetNames.slice(0, 20).map(quote).join(', ');
    report.refuse({
      option: 'sheet',
      message: `the option sheet is ${quote(options.sheet)}, but the sheets are ${all}`,
    });
  }

  return names.map((name) => {
    const rows = (): Generator<Row> => rowsOf(book.Sheets[name], Boolean(book.Workbook?.WBProps?.date1904), reading);
    const head: Row[] = [];
    for (const row of rows()) if (head.push(row) === HEAD_ROWS) break;
    const scan = (visit: (row: Row) => void): void => {
      for (const row of rows()) visit(row);
    };
    return { name, head, scan };
  });
}

function parseWorkbook(zip: Buffer, reading: Reading): SheetJs.WorkBook {
  const parts = unzip(zip, PARTS, reading);
  if (!parts.has('xl/workbook.xml')) {
    reading.report.refuse({ message: 'this is a zip archive but not an xlsx workbook. Save the table as xlsx or CSV' });
  }
  const { CFB, parse_zip } = library();
  try {
    refuseSharedParts(parts);
    // The library is handed the parts and never the archive, so it cannot unpack anything past the limit.
    const container = CFB.utils.cfb_new();
    for (const [path, xml] of parts) {
      CFB.utils.cfb_add(container, path, /worksheets\//i.test(path) ? cellsOnly(xml) : xml, { unsafe: true });
    }
    const book = parse_zip(container, {
      dense: true,
      cellFormula: false,
      cellNF: true,
      cellStyles: true,
      cellText: false,
      cellHTML: false,
    });
    if (book.SheetNames.every((name) => typeof name === 'string')) return book;
  } catch {
    // Its errors speak of XML, which means nothing to whoever saved the file.
  }
  return reading.report.refuse({ message: 'the workbook is damaged or cut short' });
}

/** Sheets that share one part would have it parsed once for each, which the limit on unpacking would not see. */
function refuseSharedParts(parts: Map<string, Buffer>): void {
  const references = [
    parts
      .get('xl/workbook.xml')
      ?.toString()
      .match(/:id=["'][^"'<]*/g),
    parts
      .get('xl/_rels/workbook.xml.rels')
      ?.toString()
      .toLowerCase()
      .match(/[^"'/\\]{1,64}\.xml["']/g),
  ];
  if (references.some((list) => list && list.length > 2 * new Set(list).size)) throw new RangeError('shared parts');
}

/** Drops the ranges around the cells (links, merges, column styles), which the library would fill in cell by cell. */
function cellsOnly(xml: Buffer): Buffer {
  const text = xml.toString('latin1');
  const open = /<(\w{1,20}:)?sheetData\s*>/.exec(text);
  const close = `</${open?.[1] ?? ''}sheetData>`;
  const end = text.indexOf(close);
  if (open && end < 0) throw new SyntaxError('the cells do not end');
  const cells = open ? text.slice(open.index, end + close.length) : '';
  return Buffer.from(`<worksheet>${markUnsavedFormulas(cells)}</worksheet>`, 'latin1');
}

const FORMULA_ALONE = /<c (?![^<>]*t="str")([^<>]*)>\s*<f\b[^<>]*>(?:[^<]*<\/f>)?(?:\s*<v(?: ?\/>|><\/v>))?\s*<\/c>/g;

/** A program that writes formulas may not work them out. The library would read each as 0 or as an empty cell. */
const markUnsavedFormulas = (cells: string): string =>
  cells.replace(
    FORMULA_ALONE,
    (_, attributes: string) => `<c ${attributes.replace(/\bt="\w*"/, '')} t="e"><v>#GETTING_DATA</v></c>`,
  );

function* rowsOf(sheet: SheetJs.WorkSheet | undefined, from1904: boolean, { limits }: Reading): Generator<Row> {
  // Both levels are sparse arrays, whose length says nothing about how much they hold.
  for (const [r, stored] of Object.entries(sheet?.['!data'] ?? [])) {
    const cells: Cell[] = [];
    for (const [c, source] of Object.entries(stored)) {
      const cell = cellOf(source, from1904);
      if (cell === '') continue;
      while (cells.length < Math.min(Number(c), limits.columns)) cells.push('');
      cells.push(cell);
    }
    if (!isBlank(cells)) yield { number: Number(r) + 1, cells, hidden: sheet?.['!rows']?.[Number(r)]?.hidden };
  }
}

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: 'a formula with no saved value',
};

function cellOf({ t: type, v: value, z }: SheetJs.CellObject, from1904: boolean): Cell {
  if (type === 'e') return { kind: 'error', text: ERRORS[Number(value)] ?? '#VALUE!' };
  if (type === 'z' || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return { kind: 'boolean', text: value ? 'TRUE' : 'FALSE' };
  if (typeof value !== 'number') return tidy(String(value).slice(0, MAX_TEXT));

  const format = String(z ?? 'General').slice(0, MAX_TEXT);
  if (library().SSF.is_date(format) && value >= 0 && value < 1e6) {
    // Serial 25569 is 1970-01-01, or 24107 in a workbook that counts from 1904.
    const days = Math.floor(value + 1e-8) - (from1904 ? 24_107 : 25_569);
    return { kind: 'date', text: new Date(days * 86_400_000).toISOString().slice(0, 10) };
  }
  // A spreadsheet keeps 15 digits. Any beyond them are the noise of binary arithmetic, as in 110.00000000000001.
  const shown = Number(value.toPrecision(15));
  return { kind: 'number', text: String(shown), value: shown, format };
}
