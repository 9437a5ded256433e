import { givenAsset, MAX_ASSETS, type ColumnReading, type GivenAsset } from '@netround/contract';
import { quote } from '../errors';
import type { Row } from '../grid/sheet';
import { contraryDirections, directedBy, unknownCodes } from '../meaning/direction';
import { ABOUT } from '../meaning/headers';
import { judgeColumns } from '../meaning/judge';
import type { Check } from '../meaning/profile';
import { foreignMarkets } from '../meaning/units';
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

/** A position that the file does not give is left out: unknown is not zero. */
export type MarketRow = GivenAsset;

export interface MarketData {
  readonly assets: MarketRow[];
  readonly columns: ColumnReading[];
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
  const { side } = table.columns;
  const sided = side !== undefined && (table.isMapped(side) || isPositionSide(table, side));
  if (!sided) table.columns.side = undefined;
  const assets = table.map((row) => {
    once(table.symbol(row), row);
    const read = assetIn(table, row, units);
    const jump = priceJump(read, options.previousPrices?.get(read.symbol));
    if (jump) report.warn(jump, row.number);
    const { position } = read;
    if (!sided || !position) return read;
    return { ...read, position: table.read(row, 'side', (cell) => signed(position, readSide(cell))) };
  });
  judgeMarket(table, assets, sided);
  for (const name of ['dailyBorrowRate', 'impact', 'position', 'lotSize'] as const) {
    const [column, gaps] = [table.columns[name], table.rows.filter((row) => !table.figure(row, name))];
    if (!column || gaps.length === 0) continue;
    const where = gaps.length === 1 ? 'here' : `here and on ${gaps.length - 1} more rows`;
    const value = name === 'position' ? 'not known' : givenAsset.shape[name].parse(undefined);
    report.warn(`${column.title} is missing ${where}, so it is ${value}, as when left out`, gaps[0].number);
  }
  return { assets, columns: table.readings(), warnings: report.warnings };
}

function judgeMarket(table: Market, assets: readonly MarketRow[], sided: boolean): void {
  const lines = table.rows.map((row, i) => ({ row, amount: assets[i].position ?? 0 }));
  const halts: Check = ({ header, values }) => {
    const value = values.find(({ words }) => /^(halted|halt|suspended|restricted|delisted)$/.test(words));
    if (!value || ABOUT.comment.test(header) || table.columns[value.words === 'restricted' ? 'restricted' : 'halted'])
      return undefined;
    const role = {
      role: value.words === 'restricted' ? 'restricted' : 'halted',
      values: Object.fromEntries(values.slice(0, 5).map((other) => [other.text, other === value ? 'yes' : 'no'])),
    };
    return { row: value.row, role, says: `says ${quote(value.text)}` };
  };
  judgeColumns(table, lines, [
    halts,
    (profile) => (ABOUT.venue.test(profile.header) ? undefined : foreignMarkets('mixed')(profile)),
  ]);

  const held = lines.filter(({ amount }) => amount !== 0);
  if (directedBy(sided, held) !== 'nothing') return;
  const shorts: Check = (profile) =>
    profile.values.some(({ words }) => /^(short|sht)$/.test(words))
      ? contraryDirections('nothing')(profile)
      : undefined;
  judgeColumns(table, held, [
    shorts,
    (profile) => (ABOUT.holding.test(profile.header) ? unknownCodes('nothing')(profile) : undefined),
  ]);
}

function assetIn(table: Market, row: Row, units: MarketUnits): MarketRow {
  const needed = (name: MarketField, what: string, measure: Measure): number =>
    table.number(row, name, measure) ?? table.bad(name, `the ${what} is missing`);
  // An empty cell says nothing, so it lifts no halt that was given before.
  const flag = (name: 'halted' | 'restricted') =>
    table.text(row, name) ? { [name]: table.read(row, name, readFlag) } : undefined;

  const price = table.columns.price ? needed('price', 'price', 'dollars') : quoteIn(table, row, 'price').mid;
  const volume = needed('dollarVolume', 'volume', units.volumeInShares ? 'count' : 'dollars');
  const borrowRate = table.number(row, 'dailyBorrowRate', 'ratio');
  const position = table.number(row, 'position', 'count');
  const sector = table.text(row, 'sector');
  const values: Record<string, unknown> = {
    symbol: table.symbol(row),
    price,
    spread: spreadIn(table, row, price, units),
    dailyVolatility: needed('dailyVolatility', 'volatility', 'ratio') / units.volatilityDivisor,
    dollarVolume: units.volumeInShares ? volume * price : volume,
    dailyBorrowRate: borrowRate && borrowRate / units.borrowDivisor,
    impact: table.number(row, 'impact', 'count'),
    ...(position !== undefined && { position }),
    lotSize: table.number(row, 'lotSize', 'count'),
    ...(sector && { sector }),
    ...Object.fromEntries(IDENTIFIERS.flatMap((name) => identifierIn(table, row, name))),
    ...flag('halted'),
    ...flag('restricted'),
  };

  const checked = givenAsset.safeParse(values);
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

const IDENTIFIERS = ['cusip', 'isin', 'figi'] as const;

/** An identifier only helps to match other files, so one that a spreadsheet has mangled is left out. */
function identifierIn(table: Market, row: Row, name: (typeof IDENTIFIERS)[number]): [string, string][] {
  const written = table.written(row, name)?.toUpperCase() ?? '';
  const id = name === 'cusip' && /^\d{6,8}$/.test(written) ? written.padStart(9, '0') : written;
  return /^[A-Z\d*@#]+$/.test(id) && id.length === (name === 'cusip' ? 9 : 12) && /[^0]/.test(id) ? [[name, id]] : [];
}

const RATES: readonly MarketField[] = ['spread', 'dailyVolatility', 'dailyBorrowRate'];

/** The whole spread over price: as given, from a spread in dollars, or from the quote. */
function spreadIn(table: Market, row: Row, price: number, units: MarketUnits): number {
  const [figure, column] = [table.figure(row, 'spread'), table.columns.spread];
  if (!figure || !column) {
    const { bid, ask, mid } = quoteIn(table, row, 'spread');
    return (ask - bid) / mid;
  }
  const spread = table.number(row, 'spread', 'any') ?? NaN;
  return unitOf(figure, column) === 'dollars' || units.spreadInDollars ? spread / price : spread;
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
