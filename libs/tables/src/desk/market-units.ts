import { quote } from '../errors';
import type { ReadOptions } from '../options';
import type { Table } from '../table/table';
import { writtenUnitOf } from '../values/numbers';
import type { MarketField } from './market-layout';

export interface MarketUnitOptions extends ReadOptions {
  /** The period of a volatility or a borrow rate whose header gives none. */
  readonly ratePeriod?: 'daily' | 'annual';
  /** The unit of a volume whose header gives none. */
  readonly volumeUnit?: 'dollars' | 'shares';
}

/** What turns a file's figures into daily fractions and dollars. */
export interface MarketUnits {
  readonly volatilityDivisor: number;
  readonly borrowDivisor: number;
  readonly volumeInShares: boolean;
  readonly spreadInDollars: boolean;
}

const TRADING_DAYS = 252;

/** The largest medians that pass for daily without a word: 8% a day is 127% a year, and 5 bps a day is 13%. */
const PLAINLY_DAILY = { dailyVolatility: 0.08, dailyBorrowRate: 0.0005 };

/** Past these an annual figure is a percentage without its sign, which dividing by the year could bring into range. */
const PLAINLY_ANNUAL = { dailyVolatility: 3, dailyBorrowRate: 0.2 };

export function marketUnitsOf(table: Table<MarketField>, options: MarketUnitOptions): MarketUnits {
  return {
    volatilityDivisor: isAnnual(table, 'dailyVolatility', options) ? Math.sqrt(TRADING_DAYS) : 1,
    borrowDivisor: isAnnual(table, 'dailyBorrowRate', options) ? TRADING_DAYS : 1,
    volumeInShares: volumeUnitOf(table, options) === 'shares',
    spreadInDollars: isSpreadInDollars(table),
  };
}

/** A typical spread above this is rare outside the thinnest stocks, and common for a figure in cents or percent. */
const WIDE_SPREAD = 0.009;

/** A bare spread is a fraction of price, unless the quotes beside it show it to be the ask less the bid. */
function isSpreadInDollars(table: Table<MarketField>): boolean {
  const column = table.columns.spread;
  if (!column || column.qualifiers.has('dollars')) return false;
  const bare = table.rows.flatMap((row) => {
    const spread = table.isBare(row, 'spread') && table.peek(row, 'spread', 'ratio');
    const [bid, ask] = [table.peek(row, 'bid', 'dollars'), table.peek(row, 'ask', 'dollars')];
    return spread ? { spread, bid, ask } : [];
  });
  const title = quote(column.title);
  const nearest = bare.flatMap(({ spread, bid, ask }) => {
    if (!bid || !ask || ask <= bid) return [];
    const fraction = (2 * (ask - bid)) / (ask + bid);
    const misses = [fraction, ask - bid, 100 * fraction].map((reading) =>
      Math.abs(Math.log(Math.abs(spread) / reading)),
    );
    return misses.indexOf(Math.min(...misses));
  });
  const [asFraction, inDollars, inPercent] = [0, 1, 2].map((i) => nearest.filter((nearer) => nearer === i).length);
  const exact = bare.every(({ spread, bid, ask }) => !bid || !ask || Math.abs(ask - bid - spread) <= 0.02 * spread);
  if (exact && inDollars + inPercent > asFraction) {
    table.report.warn(`${title} is the ask less the bid, so it is read in dollars`);
    return true;
  }
  const fix = 'put (%), (bps) or ($) in the header';
  if (inDollars + inPercent > asFraction) {
    table.refuseHeader(
      `${title} is far wider than the quotes, so it is in the wrong unit for a fraction: ${fix}, or set the option mapping to ${table.mappingFor(column, 'ignore')}`,
      'mapping',
    );
  }
  const median = Float64Array.from(bare, ({ spread }) => spread).sort()[bare.length >> 1];
  if (median > WIDE_SPREAD && nearest.length === 0) {
    table.report.warn(
      `${title} is typically ${median}, which is read as ${+(100 * median).toPrecision(3)}% of price. If it is in another unit, ${fix}`,
    );
  }
  return false;
}

function isAnnual(
  table: Table<MarketField>,
  name: keyof typeof PLAINLY_DAILY,
  { ratePeriod }: MarketUnitOptions,
): boolean {
  const column = table.columns[name];
  if (!column) return false;
  const saysDaily = column.qualifiers.has('daily');
  const annual = column.qualifiers.has('annual') || (!saysDaily && ratePeriod === 'annual');

  const values = Float64Array.from(table.rows.flatMap((row) => table.peek(row, name, 'ratio') || [])).sort();
  if (values.length === 0) return false;
  const median = values[values.length >> 1];
  const title = quote(column.title);
  if (annual && median > PLAINLY_ANNUAL[name] && table.rows.every((row) => table.isBare(row, name))) {
    const message = `${title} is typically ${median}, which is the wrong unit for a fraction a year`;
    table.refuseHeader(`${message}. For percentages, put (%) in the header or % in the cells`);
  }
  // No daily fraction is above 1, so such rows are each refused by name.
  if (annual || median > 1 || (!saysDaily && ratePeriod)) return annual;
  if (median <= PLAINLY_DAILY[name]) {
    if (!saysDaily) table.report.warn(`${title} is read as a daily rate. If it is annual, say so in the header`);
  } else if (saysDaily) {
    table.report.warn(
      `${title} is typically ${median}, which is high for one day. If it is annual, say so in the header`,
    );
  } else {
    const fix = 'Put Daily or Annual in the header, and (%) for percentages, or set the option ratePeriod';
    table.refuseHeader(
      `${title} is typically ${median}, which may be the wrong unit for a daily fraction. ${fix}`,
      'ratePeriod',
    );
  }
  return false;
}

function volumeUnitOf(table: Table<MarketField>, { volumeUnit }: MarketUnitOptions): 'dollars' | 'shares' {
  const { title = '', qualifiers } = table.columns.dollarVolume ?? {};
  if (qualifiers?.has('shares')) return 'shares';
  if (qualifiers?.has('dollars') || /notional|value/i.test(title)) return 'dollars';
  if (table.rows.some((row) => writtenUnitOf(table.cell(row, 'dollarVolume')) === 'dollars')) return 'dollars';
  const fix = 'Call it "Dollar volume" or "Share volume", or set the option volumeUnit';
  return volumeUnit ?? table.refuseHeader(`${quote(title)} could be in shares or in dollars. ${fix}`, 'volumeUnit');
}
