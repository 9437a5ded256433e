import { asset, MAX_ASSETS, type Asset } from '@netround/contract';
import { quote } from '../errors';
import type { Row } from '../grid/sheet';
import { unitOf, type Measure } from '../table/measure';
import { onceEach, Table } from '../table/table';
import { readFlag } from '../values/text';
import { MARKET_LAYOUT, type MarketField } from './market-layout';
import { marketUnitsOf, type MarketUnitOptions, type MarketUnits } from './market-units';
import { priceJump } from './price-jumps';
import { isPositionSide, readSide, signed } from './side';

export interface MarketDataOptions extends MarketUnitOptions {
  /** The previous day's prices by symbol, for the warning about a hundredfold change. */
  readonly previousPrices?: ReadonlyMap<string, number>;
}

export interface MarketData {
  readonly assets: Asset[];
  readonly warnings: string[];
}

type Market = Table<MarketField>;

/** One asset a row, in daily fractions and dollars, each valid under the API's own schema. */
export function readMarketData(bytes: Uint8Array, options: MarketDataOptions = {}): MarketData {
  const table = new Table(bytes, options, MARKET_LAYOUT);
  const { report } = table;
  if (table.rows.length > MAX_ASSETS) {
    report.refuse({
      row: table.rows[MAX_ASSETS].number,
      message: `there are more than the limit of ${MAX_ASSETS} assets`,
    });
  }
  const units = marketUnitsOf(table, options);
  // An optional column under a name that is not known would otherwise fall back to its default unnoticed.
  const unread = table.others.filter(({ title }) => title).map(({ title }) => quote(title));
  if (unread.length > 0) report.warn(`these columns are not used: ${unread.join(', ')}`);
  if (!table.columns.price) report.warn('there is no Price column, so each price is midway between bid and ask');

  const once = onceEach();
  const sided = table.columns.side && isPositionSide(table, table.columns.side);
  const assets = table.map((row) => {
    once(table.symbol(row), row);
    const read = assetIn(table, row, units);
    const jump = priceJump(read, options.previousPrices?.get(read.symbol));
    if (jump) report.warn(jump, row.number);
    if (!sided || read.position === 0) return read;
    return { ...read, position: table.read(row, 'side', (cell) => signed(read.position, readSide(cell))) };
  });
  for (const name of ['dailyBorrowRate', 'impact', 'position', 'lotSize'] as const) {
    const [column, gaps] = [table.columns[name], table.rows.filter((row) => !table.figure(row, name))];
    if (!column || gaps.length === 0) continue;
    const where = gaps.length === 1 ? 'here' : `here and on ${gaps.length - 1} more rows`;
    report.warn(
      `${column.title} is missing ${where}, so it is ${asset.shape[name].parse(undefined)}, as when left out`,
      gaps[0].number,
    );
  }
  return { assets, warnings: report.warnings };
}

function assetIn(table: Market, row: Row, units: MarketUnits): Asset {
  const needed = (name: MarketField, what: string, measure: Measure): number =>
    table.number(row, name, measure) ?? table.bad(name, `the ${what} is missing`);
  const flag = (name: 'halted' | 'restricted') => table.columns[name] && { [name]: table.read(row, name, readFlag) };

  const price = table.columns.price ? needed('price', 'price', 'dollars') : quoteIn(table, row, 'price').mid;
  const volume = needed('dollarVolume', 'volume', units.volumeInShares ? 'count' : 'dollars');
  const borrowRate = table.number(row, 'dailyBorrowRate', 'ratio');
  const sector = table.text(row, 'sector');
  const values: Record<string, unknown> = {
    symbol: table.symbol(row),
    price,
    spread: spreadIn(table, row, price),
    dailyVolatility: needed('dailyVolatility', 'volatility', 'ratio') / units.volatilityDivisor,
    dollarVolume: units.volumeInShares ? volume * price : volume,
    dailyBorrowRate: borrowRate && borrowRate / units.borrowDivisor,
    impact: table.number(row, 'impact', 'count'),
    position: table.number(row, 'position', 'count'),
    lotSize: table.number(row, 'lotSize', 'count'),
    ...(sector && { sector }),
    ...flag('halted'),
    ...flag('restricted'),
  };

  const checked = asset.safeParse(values);
  if (checked.success) return checked.data;
  const [{ path, code, message }] = checked.error.issues;
  const name = path[0] as MarketField;
  if (code === 'too_big' && RATES.includes(name)) {
    const fix = 'If it is a percentage, in basis points or annual, say so in the header';
    return table.bad(
      name,
      `${table.written(row, name) ?? 'the spread'} is in the wrong unit: ${name} ${message}. ${fix}`,
    );
  }
  return table.bad(name, `${table.written(row, name) ?? name}: ${message}`);
}

const RATES: readonly MarketField[] = ['spread', 'dailyVolatility', 'dailyBorrowRate'];

/** The whole spread over price: as given, from a spread in dollars, or from the quote. */
function spreadIn(table: Market, row: Row, price: number): number {
  const [figure, column] = [table.figure(row, 'spread'), table.columns.spread];
  if (!figure || !column) {
    const { bid, ask, mid } = quoteIn(table, row, 'spread');
    return (ask - bid) / mid;
  }
  const spread = table.number(row, 'spread', 'any') ?? NaN;
  return unitOf(figure, column) === 'dollars' ? spread / price : spread;
}

/** The bid and the ask, which stand in for a price or a spread that the file does not give. */
function quoteIn(table: Market, row: Row, standsFor: 'price' | 'spread'): { bid: number; ask: number; mid: number } {
  const [bid, ask] = [table.number(row, 'bid', 'dollars'), table.number(row, 'ask', 'dollars')];
  if (bid === undefined || ask === undefined) {
    return table.bad(standsFor, `the ${standsFor} is missing, and there is no bid and ask to give it`);
  }
  if (bid <= 0) table.bad('bid', `the bid ${bid} is not above zero`);
  if (ask < bid) table.bad('ask', `the ask ${ask} is below the bid ${bid}`);
  return { bid, ask, mid: (bid + ask) / 2 };
}
