import { excerpt, quote } from '../errors';
import { textOf, type Cell, type Row } from '../grid/sheet';
import { SERIES_LIMITS, type ReadOptions } from '../options';
import { field, findColumns, MONEY, squash, type Column, type Field } from '../table/columns';
import { locate, type Located } from '../table/locate';
import { dateColumnOf, readDated, rowsBelow, type Dated } from './dated';

export interface History extends Dated {
  /** Where the header names it, as yfinance's does. */
  readonly symbol?: string;
  /** The adjusted close where the file has one, or else its close. NaN where it is missing. */
  readonly close: Float64Array;
  /** The unadjusted close times the volume in shares. NaN where it is missing. */
  readonly dollarVolume: Float64Array;
}

const ADJUSTED = field(['adj(?:usted)?close(?:price)?|closeadj(?:usted)?'], ['dollars']);
const CLOSE = field(['close|closelast|clos(?:e|ing)price|zamkniecie', 'last|lastprice'], ['dollars']);
const VOLUME = field(['volume|vol|wolumen'], ['shares', ...MONEY]);

/** yfinance heads a file with three rows, which begin `Price`, `Ticker` and `Date`. */
const isLevel = ({ cells }: Row): boolean => ['ticker', 'date', 'datetime'].includes(squash(cells[0]));

const dateIn = (cells: readonly Cell[], below: readonly Row[]): number | undefined =>
  dateColumnOf(
    cells,
    below.filter((row) => !isLevel(row)),
  );

/** One symbol's daily history as Yahoo, yfinance, Stooq or Nasdaq give it. */
export function readHistory(bytes: Uint8Array, options: ReadOptions = {}): History {
  const located = locate(bytes, options, SERIES_LIMITS, (cells, below) => {
    const has = (wanted: Field): boolean => findColumns(cells, wanted).length > 0;
    return [
      dateIn(cells, below) === undefined && 'a Date column',
      !has(CLOSE) && !has(ADJUSTED) && 'a Close column',
      !has(VOLUME) && 'a Volume column',
    ].filter((lack) => lack !== false);
  });
  const { header, sheet, report } = located;
  const below = rowsBelow(located);
  const [adjusted] = [...only(ADJUSTED, located), ...only(CLOSE, located)];
  const [traded = adjusted] = only(CLOSE, located);
  const [volume] = only(VOLUME, located);

  const { values, ...dated } = readDated(located, {
    date: dateIn(header.cells, below) ?? 0,
    columns: [adjusted, traded, volume],
    measure: 'dollars',
    headerEnd: below.slice(0, 2).findLast(isLevel)?.number,
    usualOrder: squash(traded.title) === 'closelast' ? 'mdy' : undefined,
  });
  values.forEach(([close, price, shares], t) => {
    const fault = (column: Column, message: string): void =>
      report.add({ row: dated.rows[t], column: column.title, message });
    if (close <= 0) fault(adjusted, `the price ${close} is not above zero`);
    else if (price <= 0) fault(traded, `the price ${price} is not above zero`);
    else if (shares < 0) fault(volume, `the volume ${shares} is negative`);
  });
  report.throwIfFaulty();

  const tickers = sheet.head.find(({ cells }) => squash(cells[0]) === 'ticker' && cells[1] === cells[2]);
  const inDollars = volume.qualifiers.has('dollars');
  return {
    ...dated,
    symbol: excerpt(textOf(tickers?.cells[adjusted.index])) || undefined,
    close: Float64Array.from(values, ([close]) => close),
    dollarVolume: Float64Array.from(values, ([, price, amount]) => (inDollars ? amount : price * amount)),
  };
}

function only(wanted: Field, { header, report }: Located): Column[] {
  const columns = findColumns(header.cells, wanted);
  if (columns.length <= 1) return columns;
  const message = `there are ${columns.length} columns like ${quote(columns[0].title)}. Save one file for each symbol`;
  return report.refuse({ row: header.number, message });
}
