import { excerpt, quote, Report } from '../errors';
import { openSheets } from '../grid/open';
import { textOf, type Cell, type Reading, type Row, type Sheet } from '../grid/sheet';
import type { ReadOptions, TableLimits } from '../options';
import { decimalMarkOf, NumberReader } from '../values/numbers';

/** What a row lacks to be the header, in words. `below` are the rows that follow it. */
export type HeaderTest = (cells: readonly Cell[], below: readonly Row[]) => string[];

export interface Located extends Reading {
  readonly sheet: Sheet;
  readonly header: Row;
}

/** Finds the sheet or the delimiter, and the row, at which a file has the header that a reader needs. */
export function locate(bytes: Uint8Array, options: ReadOptions, defaults: TableLimits, lacks: HeaderTest): Located {
  const { missing, fitting, sheets, ...located } = likeliestHeader(bytes, options, defaults, lacks);
  const { header, report } = located;
  if (missing.length > 0) {
    const found = excerpt(header.cells.map(textOf).join(', '), 120);
    report.refuse({ row: header.number, message: `the header needs ${missing.join(' and ')}. This row has: ${found}` });
  }
  if (fitting.length > 1) {
    const names = fitting.slice(0, 20).map(quote).join(', ');
    report.refuse({
      option: 'sheet',
      message: `the sheets ${names} each hold such a table. Name one in the option sheet`,
    });
  }
  if (sheets.length > 1) report.warn(`only the sheet ${quote(fitting[0])} was read`);
  return located;
}

export interface Candidate extends Located {
  /** What the row lacks to be the header. */
  readonly missing: readonly string[];
  /** The names of a workbook's sheets, and of those that have a whole header. */
  readonly sheets: readonly string[];
  readonly fitting: readonly string[];
}

/** The row that lacks least, and of several such the widest. */
export function likeliestHeader(
  bytes: Uint8Array,
  options: ReadOptions,
  defaults: TableLimits,
  lacks: HeaderTest,
): Candidate {
  const report: Report = new Report(options.name);
  const reading = { options, limits: { ...defaults, ...options.limits }, report };
  const sheets = openSheets(bytes, reading);
  const candidates = sheets
    .flatMap((sheet) => {
      const rows = sheet.head.map((header, i) => ({
        sheet,
        header,
        lacks: lacks(header.cells, sheet.head.slice(i + 1)),
      }));
      return rows.find((row) => row.lacks.length === 0) ?? rows;
    })
    .sort((a, b) => a.lacks.length - b.lacks.length || b.header.cells.length - a.header.cells.length);

  if (candidates.length === 0) {
    sheets[0]?.scan(() => report.refuse({ message: 'there is no header near the top of the file' }));
    report.refuse({ message: 'the file is empty' });
  }
  const { sheet, header, lacks: missing } = candidates[0];
  const fitting = candidates.flatMap((row) => (row.lacks.length === 0 ? (row.sheet.name ?? []) : []));
  return { ...reading, sheet, header, missing, fitting, sheets: sheets.flatMap(({ name }) => name ?? []) };
}

/** Visits the rows under the header, within the limits. */
export function scanBody({ sheet, header, limits, options, report }: Located, visit: (row: Row) => void): void {
  let [rows, cells] = [0, 0];
  sheet.scan((row) => {
    const over = (limit: number, what: string): never =>
      report.refuse({ row: row.number, message: `the table has more than the limit of ${limit} ${what}` });
    if (row.cells.slice(limits.columns).some((cell) => /[^\s,;|]/.test(textOf(cell)))) over(limits.columns, 'columns');
    if (row.number <= header.number) return;
    if (++rows > limits.rows) over(limits.rows, 'rows');
    if ((cells += Math.max(row.cells.length, header.cells.length)) > limits.cells) over(limits.cells, 'cells');

    // Files that were joined end to end repeat their header.
    if (header.cells.every((cell, i) => textOf(cell) === textOf(row.cells[i]))) return;
    if (row.hidden && options.hiddenRows === 'skip') return report.warn('skipped as hidden', row.number);
    if (row.hidden && !options.hiddenRows) {
      report.warn('this row is hidden in the workbook, and was read like the others', row.number);
    }
    visit(row);
  });
}

/** The fault of a line of text whose cells may have moved to the right, as an unquoted `1,250` moves them. */
export function overflowOf({ sheet, header }: Located, { cells }: Row): string | undefined {
  const width = header.cells.length;
  if (!sheet.delimiter || cells.slice(width).every((cell) => cell === '')) return undefined;
  const hint = sheet.delimiter === ',' ? '. A number or a name with a comma in it needs quotes' : '';
  return `the row has ${cells.length} cells and the header has ${width}${hint}`;
}

/** A reader for the numbers in `columns`. Those columns show the decimal mark, or else the others do. */
export function numberReaderFor(located: Located, rows: readonly Row[], columns: readonly number[]): NumberReader {
  const { options, sheet, report } = located;
  const shown = (): ReadOptions['decimalMark'] =>
    decimalMarkOf(rows.flatMap(({ cells }) => columns.map((index) => cells[index]))) ??
    (sheet.delimiter === ',' ? undefined : decimalMarkOf(rows.flatMap(({ cells }) => cells)));
  const mark = options.decimalMark ?? shown();
  if (mark === ',' && sheet.delimiter === ',' && !options.decimalMark) {
    report.warn('the numbers are read with a decimal comma, as 1,5 for one and a half');
  }
  return new NumberReader(mark, sheet.delimiter, report);
}
