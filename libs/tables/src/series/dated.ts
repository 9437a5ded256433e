import { BadValue } from '../errors';
import { isBlank, textOf, type Cell, type Row } from '../grid/sheet';
import type { DateOrder } from '../options';
import { field, findColumns, type Column } from '../table/columns';
import { numberReaderFor, overflowOf, scanBody, type Located } from '../table/locate';
import { measured, type Measure } from '../table/measure';
import { firstText, isComment, isNote, TOTAL, warnSkipped } from '../table/notes';
import { dateOrderOf, looksLikeDate, readDate } from '../values/dates';
import { Days, type Series } from './days';

export const DATE = field([
  'dates?|tradedate|observationdate|dlycaldt|datadate',
  'datetime|timestamp|day|datum|data|time|asofdate',
]);

/** A data frame whose columns have a name of their own puts `Date` alone on the row under them. */
const isIndexName = ({ cells }: Row): boolean => /^date(time)?$/i.test(textOf(cells[0])) && isBlank(cells.slice(1));

/** The column named as the date, or else a first column with dates under it, as a data frame's index is saved. */
export function dateColumnOf(header: readonly Cell[], below: readonly Row[]): number | undefined {
  // A title such as "Date: 2024-12-31" has a date beside the word, and a row of data has one of its own.
  if (header.some((cell) => /\D/.test(textOf(cell)) && looksLikeDate(textOf(cell)))) return undefined;
  const named = findColumns(header, DATE)[0]?.index;
  if (named !== undefined) return named;
  if (header.length < (below[0]?.cells.length ?? 0) || looksLikeDate(textOf(header[0]))) return undefined;

  // Under an empty corner cell, a first date that is mistyped must be a fault and not become the header.
  const rows = below.filter((row) => !isIndexName(row)).slice(0, header[0] === '' ? 3 : 1);
  const dated = rows.findIndex(({ cells }) => looksLikeDate(textOf(cells[0])));
  return dated >= 0 && rows.slice(0, dated).every(({ cells }) => /^\d/.test(textOf(cells[0]))) ? 0 : undefined;
}

export const rowsBelow = ({ sheet, header }: Located): Row[] => sheet.head.filter((row) => row.number > header.number);

export interface SeriesColumn extends Column {
  /** The value of a source's own notation, such as 2:1 for a split. Undefined for any other text. */
  readonly decode?: (text: string) => number | undefined;
}

/** Columns of numbers, and the column that dates them. */
export interface Block {
  readonly date: number;
  readonly columns: readonly SeriesColumn[];
}

export interface DatedLayout {
  /** Several stand side by side. */
  readonly blocks: readonly Block[];
  /** In a long table, whose rows may come in any order: the series that a row belongs to. */
  readonly keyOf?: (row: Row) => string;
  readonly measure: Measure;
  /** The last row of a header that has several. */
  readonly headerEnd?: number;
  /** The order of day and month that the file's source is known to write. */
  readonly usualOrder?: DateOrder;
}

/** Reads a series for each block or, in a long table, for each key. */
export function readDated(located: Located, layout: DatedLayout): Series[] {
  const { report, header } = located;
  const { blocks, keyOf } = layout;
  const readValues = valueReader(located, layout);
  const collected = new Map<string | number, Days>();
  /** A long table writes each date many times, and it is parsed once. */
  const firstRows = new Map<string, number>();

  scanDated(located, layout, (row) => {
    report.attempt({ row: row.number }, () => {
      const overflow = overflowOf(located, row);
      if (overflow) throw new BadValue(overflow);
      blocks.forEach((block, b) => {
        const [key, date] = [keyOf?.(row) ?? b, textOf(row.cells[block.date])];
        const hasEnded = blocks.length > 1 && !date && block.columns.every(({ index }) => !row.cells[index]);
        if (!collected.has(key)) collected.set(key, new Days(block.columns.length));
        if (hasEnded) return;
        if (!firstRows.has(date)) firstRows.set(date, row.number);
        collected.get(key)!.add(row.number, date, readValues(row, block));
      });
    });
  });
  if (collected.size === 0) {
    report.throwIfFaulty();
    report.refuse({ row: header.number, message: 'there are no rows under the header' });
  }

  const order = orderOf([...firstRows.keys()], layout, located);
  const dates = new Map(
    [...firstRows].map(([text, row]) => [text, report.attempt({ row }, () => readDate(text, order))]),
  );
  const series = [...collected].map(([key, days]) => ({
    key: String(key),
    ...(keyOf ? days.sorted(dates, report) : days.inSequence(dates, report)),
  }));
  report.throwIfFaulty();
  return series;
}

/** Visits the rows of data. A row with no date is held back: it is a footer only if no dated row follows. */
function scanDated(located: Located, { blocks, headerEnd = 0 }: DatedLayout, visit: (row: Row) => void): void {
  const { report, sheet } = located;
  const indexes = blocks.flatMap(({ columns }) => columns.map(({ index }) => index));
  const last = indexes.reduce((a, b) => Math.max(a, b), 0);
  const take = (row: Row): void => {
    if (sheet.delimiter && row.cells.length <= last) {
      report.warn('the row is shorter than the header, so its last values are missing', row.number);
    }
    visit(row);
  };
  const known = new Set<string>();
  const isDate = (text: string): boolean => known.has(text) || (looksLikeDate(text) && Boolean(known.add(text)));

  const undated: Row[] = [];
  scanBody(located, (row) => {
    if (row.number <= headerEnd || isIndexName(row)) return;
    if (isComment(row)) warnSkipped(report, row, 'a note');
    else if (blocks.some(({ date }) => isDate(textOf(row.cells[date])))) [...undated.splice(0), row].forEach(take);
    else undated.push(row);
  });
  for (const row of undated) {
    if (TOTAL.test(firstText(row))) warnSkipped(report, row, 'a total');
    else if (isNote(row, blocks[0].date, indexes)) warnSkipped(report, row, 'a note');
    else take(row);
  }
}

/** Reads a number for each of a block's columns, NaN for a gap. The first bad cell is the row's fault. */
function valueReader(located: Located, { blocks, measure }: DatedLayout): (row: Row, block: Block) => number[] {
  const indexes = blocks.flatMap(({ columns }) => columns.map(({ index }) => index));
  const numbers = numberReaderFor(located, rowsBelow(located), indexes);
  return (row, { columns }) => {
    const values = new Array<number>(columns.length).fill(NaN);
    const place: { row: number; column?: string } = { row: row.number };
    located.report.attempt(place, () =>
      columns.forEach((column, j) => {
        const cell = row.cells[column.index] ?? '';
        if (cell === '') return;
        const plain = column.decode?.(textOf(cell)) ?? (column.qualifiers.size > 0 ? undefined : numbers.plain(cell));
        if (plain === undefined) place.column = column.title;
        const figure = plain === undefined ? numbers.read(cell, row.number) : undefined;
        values[j] = figure ? measured(figure, column, measure) : (plain ?? NaN);
      }),
    );
    return values;
  };
}

function orderOf(dates: string[], { usualOrder }: DatedLayout, { options, report }: Located): DateOrder | undefined {
  const order = options.dateOrder ?? dateOrderOf(dates);
  if (order || !usualOrder || !/^\d\d\/\d\d\/\d{4}$/.test(dates[0])) return order;
  report.warn(
    `the dates are read as ${usualOrder}, as this file's source writes them. The option dateOrder overrides that`,
  );
  return usualOrder;
}
