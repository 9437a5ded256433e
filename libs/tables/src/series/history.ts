import { quote } from '../errors';
import { textOf } from '../grid/sheet';
import { SERIES_LIMITS, type ReadOptions } from '../options';
import { squash } from '../table/columns';
import { locate, scanBody, type Located } from '../table/locate';
import { compounded, showsSplits, splitDays, withoutSplits } from './adjust';
import { readDated, rowsBelow } from './dated';
import type { Dated, Series } from './days';
import { isCrspPrice, isLevel, lacksOf, stockColumns, type Quantity, type StockColumns } from './history-layout';
import { LONG_ROWS, StockKeys } from './long';

/** A log return. */
const MAX_MOVE_AT_RENAMING = 0.25;

export interface History extends Dated {
  /** Where the file names it. */
  readonly symbol?: string;
  /** Adjusted as far as the file allows. NaN where it is missing. */
  readonly close: Float64Array;
  /** The unadjusted close times the volume in shares. NaN where it is missing. */
  readonly dollarVolume: Float64Array;
}

export interface HistoryOptions extends ReadOptions {
  /** Of a volume whose header gives no unit. Default: shares. */
  readonly volumeUnit?: 'shares' | 'dollars';
}

/** One symbol's daily history. */
export function readHistory(bytes: Uint8Array, options: HistoryOptions = {}): History {
  const located = locateHistories(bytes, options);
  const [history, ...more] = historiesIn(located, options);
  if (more.length > 0) located.report.refuse({ message: 'there are several stocks. Save one file for each symbol' });
  return history;
}

/** The daily histories in a file: one, several side by side, or a long table. They share the file's warnings. */
export const readHistories = (bytes: Uint8Array, options: HistoryOptions = {}): History[] =>
  historiesIn(locateHistories(bytes, options), options);

const locateHistories = (bytes: Uint8Array, options: ReadOptions): Located =>
  locate(bytes, options, { ...SERIES_LIMITS, rows: LONG_ROWS }, lacksOf);

function historiesIn(located: Located, options: HistoryOptions): History[] {
  const stocks = stockColumns(located);
  const [first] = stocks;
  const keys = new StockKeys(located);
  const isLong = stocks.length === 1 && (keys.byPermno || hasSeveralStocks(located, first, keys.column));
  if (stocks.length === 1 && !isLong && isMostlyRepeats(located, first.date)) {
    const message = 'most dates come several times. If the rows are of several stocks, name each in a column Symbol';
    located.report.refuse({ row: located.header.number, message });
  }
  const series = readDated(located, {
    blocks: stocks.map(({ date, columns }) => ({ date, columns: Object.values(columns) })),
    keyOf: isLong ? keys.keyOf : undefined,
    measure: 'dollars',
    headerEnd: isLong ? undefined : rowsBelow(located).slice(0, 2).findLast(isLevel)?.number,
    usualOrder: squash(first.columns.close?.title) === 'closelast' ? 'mdy' : undefined,
  });
  const symbols = isLong ? keys.symbolsOf(series.map(({ key }) => key)) : stocks.map(({ symbol }) => symbol);
  const histories = series.map((each, j) =>
    historyOf(each, { ...stocks[isLong ? 0 : j], symbol: symbols[j] }, located, options),
  );
  located.report.throwIfFaulty();

  const { close, adjusted, factor, totalReturn } = first.columns;
  if (isCrspPrice(close) && !adjusted && !factor && !totalReturn && histories.some(mayHaveSplit)) {
    located.report.warn("CRSP's prices are not adjusted for splits. Export RET or CFACPR with them");
  }
  return histories;
}

function isMostlyRepeats(located: Located, date: number): boolean {
  const dates = rowsBelow(located).flatMap(({ cells }) => textOf(cells[date]) || []);
  return dates.length > 4 && new Set(dates).size <= dates.length / 2;
}

/** The smallest common split, five for four, takes a fifth off the price. */
const mayHaveSplit = ({ close }: History): boolean => close.some((price, t) => price < 0.85 * close[t - 1]);

/**
 * Whether two symbols share a date, or the price leaps where the symbol changes. If not, the file is one stock's, whose
 * ticker may have changed.
 */
function hasSeveralStocks(located: Located, { date, columns }: StockColumns, symbol: number | undefined): boolean {
  if (symbol === undefined || symbol === date) return false;
  const owners = new Map<string, string>();
  const priceColumn = (columns.adjusted ?? columns.close)!.index;
  let [found, last] = [false, { owner: '', price: NaN }];
  scanBody(located, ({ cells }) => {
    const [day, owner] = [textOf(cells[date]), textOf(cells[symbol])];
    if (found || !day) return;
    const price = Number(cells[priceColumn]) || NaN;
    const leaps = owner !== last.owner && Math.abs(Math.log(price / last.price)) > MAX_MOVE_AT_RENAMING;
    found = leaps || (owners.get(day) ?? owner) !== owner;
    owners.set(day, owner);
    last = { owner, price };
  });
  return found;
}

function historyOf(series: Series, stock: StockColumns, { report }: Located, options: HistoryOptions): History {
  const { dates, rows, values } = series;
  const { symbol, columns } = stock;
  const quantities = Object.keys(columns) as Quantity[];
  const given: Partial<Record<Quantity, Float64Array>> = Object.fromEntries(
    quantities.map((quantity, j) => [quantity, Float64Array.from(rows, (_, t) => values[t * quantities.length + j])]),
  );
  const [traded, volume] = [(given.close ?? given.adjusted)!, given.volume!];
  rows.forEach((row, t) => {
    const fault = (quantity: Quantity, message: string): void =>
      report.add({ row, symbol, column: columns[quantity]?.title, message });
    const price = (['adjusted', 'close'] as const).find((quantity) => (given[quantity]?.[t] ?? NaN) <= 0);
    if (price) fault(price, `the price ${given[price]![t]} is not above zero`);
    else if (volume[t] < 0) fault('volume', `the volume ${volume[t]} is negative`);
  });

  const { adjusted, factor, split, totalReturn } = given;
  let close = adjusted ?? traded;
  if (!adjusted && factor) close = traded.map((price, t) => (factor[t] > 0 ? price / factor[t] : NaN));
  else if (!adjusted && split && showsSplits(traded, split)) {
    close = withoutSplits(traded, split);
    const days = splitDays(split).map((t) => dates[t]);
    const when = symbol === undefined ? ` (${days.slice(0, 3).join(', ')}${days.length > 3 ? ', …' : ''})` : '';
    report.warn(`the prices were adjusted for the splits in the column ${quote(columns.split!.title)}${when}`);
  }
  if (!adjusted && totalReturn) close = compounded(close, totalReturn);

  const { qualifiers } = columns.volume!;
  const inDollars = qualifiers.has('dollars') || (options.volumeUnit === 'dollars' && !qualifiers.has('shares'));
  const dollarVolume = inDollars ? volume : volume.map((shares, t) => shares * traded[t]);
  return { symbol, dates, rows, close, dollarVolume, warnings: report.warnings };
}
