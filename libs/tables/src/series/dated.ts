import { BadValue } from '../errors';
import { isBlank, textOf, type Cell, type Row } from '../grid/sheet';
import type { DateOrder } from '../options';
import { field, findColumns, type Column } from '../table/columns';
import { numberReaderFor, overflowOf, scanBody, type Located } from '../table/locate';
import { measured, type Measure } from '../table/measure';
import { firstText, isComment, isNote, TOTAL, warnSkipped } from '../table/notes';
import { dateOrderOf, looksLikeDate, readDate } from '../values/dates';

/** What every file of one row a day gives. */
export interface Dated {
  /** YYYY-MM-DD, oldest first whichever way the file runs. */
  readonly dates: string[];
  /** The file's row for each date. */
  readonly rows: number[];
  readonly warnings: string[];
}

const DATE = field(['dates?|tradedate|observationdate', 'datetime|timestamp|day|datum|data|time|asofdate']);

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

export interface DatedLayout {
  readonly date: number;
  readonly columns: readonly Column[];
  readonly measure: Measure;
  /** The last row of a header that has several. */
  readonly headerEnd?: number;
  /** The order of day and month that the file's source is known to write. */
  readonly usualOrder?: DateOrder;
}

/** Reads one row a day. `values[t]` has a number for each of the layout's columns, NaN for a gap. */
export function readDated(located: Located, layout: DatedLayout): Dated & { values: Float64Array[] } {
  const { report, header } = located;
  const { columns, measure, headerEnd = header.number } = layout;
  const indexes = columns.map((column) => column.index);
  const numbers = numberReaderFor(located, rowsBelow(located), indexes);
  const scaled = columns.some((column) => column.qualifiers.size > 0);
  const days: { row: number; date: string; values: Float64Array }[] = [];

  const take = (row: Row): void => {
    const values = new Float64Array(columns.length);
    const place: { row: number; column?: string } = { row: row.number };
    report.attempt(place, () => {
      const overflow = overflowOf(located, row);
      if (overflow) throw new BadValue(overflow);
      columns.forEach((column, j) => {
        const cell = row.cells[column.index] ?? '';
        const plain = cell === '' ? NaN : scaled ? undefined : numbers.plain(cell);
        if (plain === undefined) place.column = column.title;
        const figure = plain === undefined ? numbers.read(cell, row.number) : undefined;
        values[j] = figure ? measured(figure, column, measure) : (plain ?? NaN);
      });
    });
    if (located.sheet.delimiter && row.cells.length <= indexes[indexes.length - 1]) {
      report.warn('the row is shorter than the header, so its last values are missing', row.number);
    }
    days.push({ row: row.number, date: textOf(row.cells[layout.date]), values });
  };

  // A row with no date is held back: it is a footer only if no dated row follows.
  const undated: Row[] = [];
  scanBody(located, (row) => {
    if (row.number <= headerEnd || isIndexName(row)) return;
    if (isComment(row)) warnSkipped(report, row, 'a note');
    else if (looksLikeDate(textOf(row.cells[layout.date]))) [...undated.splice(0), row].forEach(take);
    else undated.push(row);
  });
  for (const row of undated) {
    if (TOTAL.test(firstText(row))) warnSkipped(report, row, 'a total');
    else if (isNote(row, layout.date, indexes)) warnSkipped(report, row, 'a note');
    else take(row);
  }
  if (days.length === 0) report.refuse({ row: header.number, message: 'there are no rows under the header' });

  const order = orderOf(
    days.map((day) => day.date),
    layout,
    located,
  );
  for (const day of days) day.date = report.attempt({ row: day.row }, () => readDate(day.date, order)) ?? '';
  if (
    checkSequence(
      days.filter((day) => day.date),
      located,
    ) === 'newest first'
  )
    days.reverse();
  report.throwIfFaulty();
  return {
    dates: days.map((day) => day.date),
    rows: days.map((day) => day.row),
    values: days.map((day) => day.values),
    warnings: report.warnings,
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

/** The file runs the way that most of its steps do. A step the other way is a fault, and so is a date seen before. */
function checkSequence(days: { row: number; date: string }[], { report }: Located): 'oldest first' | 'newest first' {
  const steps = days.map((day, t) =>
    t === 0 ? 0 : Number(day.date > days[t - 1].date) - Number(day.date < days[t - 1].date),
  );
  const direction = steps.reduce((sum, step) => sum + step, 0) < 0 ? -1 : 1;
  const seen = new Map<string, number>();
  days.forEach(({ row, date }, t) => {
    const first = seen.get(date);
    if (first !== undefined) report.add({ row, message: `${date} is repeated: it is also on row ${first}` });
    else if (steps[t] === -direction) {
      report.add({ row, message: `${date} is out of order: it follows ${days[t - 1].date} on row ${days[t - 1].row}` });
    }
    seen.set(date, first ?? row);
  });
  return direction < 0 ? 'newest first' : 'oldest first';
}
