import { DAMAGED, type StoredSheet } from './book';
import type { Reading } from './sheet';
import { library, PARSING, sheetsOf } from './sheetjs';

/** The parts that hold cells and their formats. Pictures, comments, macros and links are never unpacked. */
export const XLSX_PARTS = /^(\[Content_Types\]\.xml|xl\/(_rels\/[^/]+\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml))$/i;

export function xlsxSheets(parts: Map<string, Buffer>, reading: Reading): StoredSheet[] {
  const { CFB, parse_zip } = library();
  try {
    refuseSharedParts(parts);
    const recalculates = /fullCalcOnLoad=["'](1|true)/.test(String(parts.get('xl/workbook.xml')));
    // The library is handed the parts and never the archive, so it cannot unpack anything past the limit.
    const container = CFB.utils.cfb_new();
    for (const [path, xml] of parts) {
      const text = xml.toString('latin1');
      const kept = /worksheets\//i.test(path)
        ? cellsOnly(text, recalculates)
        : path.startsWith('[')
          ? typesOf(parts, text)
          : text;
      CFB.utils.cfb_add(container, path, Buffer.from(asRuns(kept), 'latin1'), { unsafe: true });
    }
    const book = parse_zip(container, { ...PARSING });
    if (book.SheetNames.every((name) => typeof name === 'string')) return sheetsOf(book, reading);
  } catch {
    // Its errors speak of XML, which means nothing to whoever saved the file.
  }
  return reading.report.refuse({ message: DAMAGED });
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

/** The list of parts without those that were left packed, for which the library would look. Sheets keep their places. */
function typesOf(parts: Map<string, Buffer>, xml: string): string {
  const paths = new Set([...parts.keys()].map((path) => path.toLowerCase()));
  return xml.replace(/<(?:\w{1,20}:)?Override\b[^<>]*>/g, (tag) => {
    const path = /PartName=["']\/?([^"']*)/.exec(tag)?.[1].toLowerCase() ?? '';
    return paths.has(path) || path.includes('sheets/') ? tag : '';
  });
}

/** Of plain text that formatted runs follow, the library keeps the plain part alone. So that part is made a run too. */
const asRuns = (xml: string): string =>
  xml.replace(/(<(\w{1,20}:|)(?:si|is)>)\s*(<\2t\b[^<>]*>[^<]*<\/\2t>)(?=\s*<\2r>)/g, '$1<$2r>$3</$2r>');

/** Drops the ranges around the cells (links, column styles), which the library would fill in cell by cell. */
function cellsOnly(text: string, recalculates: boolean): string {
  const open = /<(\w{1,20}:)?sheetData\s*>/.exec(text);
  const close = `</${open?.[1] ?? ''}sheetData>`;
  const end = text.indexOf(close);
  if (open && end < 0) throw new SyntaxError('the cells do not end');
  const cells = open ? text.slice(open.index, end + close.length) : '';
  const merges = Array.from(
    text.slice(end).matchAll(/mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"/g),
    ([, range]) => `<mergeCell ref="${range}"/>`,
  );
  return `<worksheet>${markUnsavedFormulas(cells, recalculates)}<mergeCells>${merges.join('')}</mergeCells></worksheet>`;
}

const FORMULA = /<c ([^<>]*)>\s*<f\b[^<>]*>(?:[^<]*<\/f>)?(?:\s*<v(?: ?\/>|>([^<]*)<\/v>))?\s*<\/c>/g;

/**
 * A program that writes formulas may not work them out. It saves no value, or saves 0 for each and asks for the
 * workbook to be calculated when it is opened.
 */
function markUnsavedFormulas(cells: string, recalculates: boolean): string {
  let placeholders = recalculates;
  for (const [, , value] of recalculates ? cells.matchAll(FORMULA) : [])
    if (value && value !== '0') placeholders = false;
  return cells.replace(FORMULA, (cell, attributes: string, value?: string) => {
    const saved = value ? !placeholders : attributes.includes('t="str"');
    return saved ? cell : `<c ${attributes.replace(/\bt="\w*"/, '')} t="e"><v>#GETTING_DATA</v></c>`;
  });
}
