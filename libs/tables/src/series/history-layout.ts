import { excerpt, quote } from '../errors';
import { textOf, type Cell, type Row } from '../grid/sheet';
import { field, findColumns, MONEY, squash, type Column, type Field } from '../table/columns';
import type { Located } from '../table/locate';
import { DATE, dateColumnOf, rowsBelow, type SeriesColumn } from './dated';
import { bareSymbol } from './long';

/** By the names of Yahoo, Stooq, Nasdaq, Bloomberg, CRSP, Compustat, Alpha Vantage and Tiingo. */
export const FIELDS = {
  adjusted: field(['adj(?:usted)?close(?:price)?|closeadj(?:usted)?', 'adjusted|adjprc|adjprice'], ['dollars']),
  close: field(
    ['close|closelast|clos(?:e|ing)price|zamkniecie', 'last|lastprice|pxlast', 'prc|dlyprc|prccd', 'dlyclose'],
    ['dollars'],
  ),
  volume: field(['volume|vol|wolumen', 'pxvolume|dlyvol|cshtrd'], ['shares', ...MONEY]),
  /** New shares for each old one, on the day of a split. */
  split: field(['(?:stock)?splits?(?:coefficient|factor|ratio)?']),
  /** What the day's price is divided by to compare with later ones. */
  factor: field(['cfacpr|dlycumfacpr|ajexdi']),
  /** CRSP's return since the last price, with dividends. */
  totalReturn: field(['ret|dlyret']),
};
export type Quantity = keyof typeof FIELDS;

/** The columns of one stock, or of every stock of a long table. */
export interface StockColumns {
  readonly symbol?: string;
  readonly date: number;
  readonly columns: Partial<Record<Quantity, SeriesColumn>>;
}

/** `Price` is a close only if nothing else is, and is never the corner of yfinance's header. */
const PRICE = field(['price'], ['dollars']);

/** yfinance heads a file with three rows, which begin `Price`, `Ticker` and `Date`. */
export const isLevel = ({ cells }: Row): boolean => ['ticker', 'date', 'datetime'].includes(squash(cells[0]));

const dateIn = (cells: readonly Cell[], below: readonly Row[]): number | undefined =>
  dateColumnOf(
    cells,
    below.filter((row) => !isLevel(row)),
  );

function columnsOf(cells: readonly Cell[], quantity: Quantity): Column[] {
  const found = findColumns(cells, FIELDS[quantity]);
  if (found.length > 0 || quantity !== 'close' || findColumns(cells, FIELDS.adjusted).length > 0) return found;
  return findColumns(cells, PRICE).filter(({ index }) => index > 0);
}

/** What a row lacks to head a history. */
export function lacksOf(cells: readonly Cell[], below: readonly Row[]): string[] {
  const has = (quantity: Quantity): boolean => columnsOf(cells, quantity).length > 0;
  return [
    dateIn(cells, below) === undefined && 'a Date column',
    !has('close') && !has('adjusted') && 'a Close column',
    !has('volume') && 'a Volume column',
  ].filter((lack) => lack !== false);
}

export const isCrspPrice = (column?: Column): boolean => /^(dly)?prc$/.test(squash(column?.title));

/** CRSP marks the middle of bid and ask with a minus, and a gap with 0, a letter or a code such as -99. */
const CRSP: Partial<Record<Quantity, SeriesColumn['decode']>> = {
  close: (text) => (/^-\d*\.?\d+$|^0+(\.0*)?$/.test(text) ? -Number(text) || NaN : undefined),
  volume: (text) => (/^-99(\.0*)?$/.test(text) ? NaN : undefined),
  totalReturn: (text) => (/^([A-Z]|-(44|55|66|77|88|99)(\.0*)?)$/.test(text) ? NaN : undefined),
};

/** `3:2`, `3/2` and `3-for-2` are 1.5, and FALSE is no split. */
function splitRatio(text: string): number | undefined {
  const [, after, before] = /^(\d+(?:\.\d+)?)[ -]?(?::|\/|for)[ -]?(\d+(?:\.\d+)?)$/i.exec(text) ?? [];
  return after ? Number(after) / Number(before) : /^[a-z]+$/i.test(text) ? NaN : undefined;
}

/** One entry for each stock that has columns of its own. */
export function stockColumns(located: Located): StockColumns[] {
  const { header, report } = located;
  const owners = ownersOf(located);
  const isCrsp = isCrspPrice(columnsOf(header.cells, 'close')[0]);
  const stocks = new Map<string | undefined, StockColumns['columns']>();

  for (const quantity of Object.keys(FIELDS) as Quantity[]) {
    if (quantity === 'totalReturn' && !isCrsp) continue;
    const decode = quantity === 'split' ? splitRatio : isCrsp ? CRSP[quantity] : undefined;
    for (const column of columnsOf(header.cells, quantity)) {
      const owner = owners[column.index];
      if (stocks.get(owner)?.[quantity]) {
        const remedy = 'Put each stock above its columns, or save one file for each symbol';
        report.refuse({
          row: header.number,
          message: `there are several columns like ${quote(column.title)}. ${remedy}`,
        });
      }
      stocks.set(owner, { ...stocks.get(owner), [quantity]: { ...column, decode } });
    }
  }

  // Bloomberg can give each stock a column of dates, to the left of its figures.
  const dates = findColumns(header.cells, DATE).map(({ index }) => index);
  const firstDate = dateIn(header.cells, rowsBelow(located)) ?? 0;
  return [...stocks].map(([symbol, columns]) => {
    const price = columns.adjusted ?? columns.close;
    if (!price || !columns.volume) {
      const message = `${symbol ?? 'a stock with no name'} has no ${price ? 'Volume' : 'Close'} column`;
      return report.refuse({ row: header.number, message });
    }
    const ownDate = stocks.size > 1 ? dates.findLast((index) => index < price.index) : undefined;
    return { symbol, date: ownDate ?? firstDate, columns };
  });
}

/** The stock of each column, where a row beside the header names them. A name reaches to the next, as a merged cell does. */
function ownersOf(located: Located): (string | undefined)[] {
  const { header, sheet } = located;
  const above = sheet.head.filter(({ number }) => number < header.number);
  const count = (wanted: Field): number => findColumns(header.cells, wanted).length;
  const namesOf = ({ cells }: Row): string[] => cells.slice(0, header.cells.length).map(textOf).filter(Boolean);
  const isTickers = ({ cells }: Row): boolean =>
    squash(cells[0]) === 'ticker' && (count(FIELDS.volume) > 1 || cells[1] === cells[2]);
  const isBloomberg = (row: Row): boolean => namesOf(row).some((name) => /^\S+ \w\w Equity$/i.test(name));

  const row =
    [...above, ...rowsBelow(located).slice(0, 1)].find(isTickers) ??
    above.findLast(isBloomberg) ??
    (count(FIELDS.volume) > 1 ? above.at(-1) : undefined);
  if (!row) return [];
  const namesBySuffix = isBloomberg(row);
  const names = header.cells.map((_, index) => {
    const name = textOf(row.cells[index]);
    const isName = namesBySuffix ? / Equity$/i.test(name) : index > 0 || squash(name) !== 'ticker';
    return isName && name ? excerpt(bareSymbol(name)) : undefined;
  });
  let owner = names.find(Boolean);
  return names.map((name) => (owner = name ?? owner));
}
