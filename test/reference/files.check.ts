import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFills, readMarketData, readPositions, readTradeList, symbolMatcher, TableError } from '@netround/tables';
import { market } from './cases';

const bytesOf = (path: string) => readFileSync(join(market, '..', 'files', path));
const { assets } = readMarketData(bytesOf('setup/market.csv'));
const match = symbolMatcher(assets);
const matched = (written: string) => {
  const found = match(written);
  return 'symbol' in found ? found.symbol : `unmatched ${written}`;
};

/** What each kind of file comes to, in a few words. */
const READERS = {
  list: (bytes, options) =>
    readTradeList(bytes, options).trades.flatMap(({ symbol, amount }) =>
      amount ? `${matched(symbol)} ${amount}` : [],
    ),
  positions: (bytes, options) =>
    readPositions(bytes, options).positions.map(({ symbol, shares }) => `${matched(symbol)} ${shares}`),
  fills: (bytes, options) => {
    const { fills } = readFills(bytes, options);
    const replaced = new Set(fills.map((fill) => fill.kind !== 'fill' && fill.refersTo));
    return fills.flatMap((fill) =>
      fill.kind === 'cancel' || replaced.has(fill.executionId)
        ? []
        : `${fill.orderId ?? fill.symbol} ${fill.quantity} at ${fill.price}`,
    );
  },
};
const read = (kind: string, path: string, options = {}) =>
  READERS[kind](bytesOf(path), { tradeDate: '2026-03-02', ...options }).join(', ');
const mapped = (mapping: object) => ({ mapping: JSON.stringify(mapping) });
const skip = (...values: string[]) => ({
  role: 'ignore',
  values: Object.fromEntries(values.map((value) => [value, 'skip'])),
});

it.each([
  ['fills', '06-fills-counted-twice/id-suffix.csv', 'AAA 300 at 50.05'],
  ['positions', '09-short-marks/brkb.csv', 'AAA 1200, BRK.B 500'],
  ['positions', '09-short-marks/all-unmatched.csv', 'AAA 1200, BBB 500'],
  ['list', '12-workbook-called-damaged/list.xlsx', 'AAA 100, BBB -200'],
  ['positions', '17-positions-refused/cash-line.xlsx', 'AAA 1200, BBB 500'],
  ['positions', '17-positions-refused/cash-and-total.csv', 'AAA 1200'],
  ['positions', '17-positions-refused/two-brokers.csv', 'AAA 1500, BBB -500'],
  ['fills', '18-fills-refused/broker-order-id.csv', 'ORDER-1 300 at 50.1'],
  ['fills', '18-fills-refused/cancel-and-rebook.csv', 'AAA 300 at 50.05'],
  ['fills', '18-fills-refused/avg-price-only.csv', 'AAA 400 at 50.02'],
  ['fills', '18-fills-refused/fix42-types.csv', 'AAA 100 at 50, AAA 900 at 50'],
  ['list', '19-lists-refused/bloomberg.csv', 'AAA 100, BRK.B 3'],
  ['list', '19-lists-refused/ric.csv', 'AAA 100, BBB -200'],
  ['list', '19-lists-refused/shares-to-buy.xlsx', 'AAA 100'],
  ['list', '19-lists-refused/buy-and-sell-columns.csv', 'AAA 100, BBB -200'],
  ['list', '19-lists-refused/emsx-sides.csv', 'AAA -100, BBB 200'],
  ['list', '20-rich-text-cut/symbol.xlsx', 'AAA 100'],
])('reads the %s %s', (kind, path, result) => {
  expect(read(kind, path)).toBe(result);
});

describe.each([
  ['list', '01-sale-becomes-buy/holds.csv', 'Decision', mapped({ Decision: 'side' }), 'BBB -200, CCC 100'],
  ['list', '01-sale-becomes-buy/merged.xlsx', 'Type', mapped({ Type: 'side' }), 'AAA 100, CCC 10, BBB -200, DDD -30'],
  [
    'list',
    '01-sale-becomes-buy/only-sales-marked.csv',
    'Type',
    mapped({ Type: { role: 'side', values: { '': 'buy' } } }),
    'AAA 100, BBB -200, CCC 300',
  ],
  [
    'list',
    '01-sale-becomes-buy/market-sell.csv',
    'Type',
    mapped({ Type: { role: 'side', values: { 'Market buy': 'buy', 'Market sell': 'sell' } } }),
    'AAA 100, BBB -200',
  ],
  [
    'list',
    '02-holding-traded/shares-to-sell.csv',
    'Shares to Sell',
    mapped({ 'Shares to Sell': 'shares' }),
    'AAA -100, BBB -200',
  ],
  ['list', '02-holding-traded/difference.csv', 'Difference', mapped({ Difference: 'shares' }), 'AAA 100, BBB -200'],
  ['list', '03-unit-ignored/unit-usd.csv', 'Unit', mapped({ Unit: skip('USD') }), 'BBB -200'],
  ['list', '03-unit-ignored/basket-option.csv', 'SecType', mapped({ SecType: skip('OPT') }), 'AAA 100'],
  ['fills', '04-fills-not-trades/working.csv', 'Status', mapped({ Status: skip('Working', 'Open', 'New') }), ''],
  ['fills', '04-fills-not-trades/kind-and-rejected.csv', 'Status', mapped({ Status: skip('Rejected') }), ''],
  [
    'fills',
    '05-fills-order-columns/qty-filled.csv',
    'Avg Fill Price',
    mapped({ 'Avg Fill Price': 'price' }),
    'AAA 400 at 50.02',
  ],
  ['fills', '05-fills-order-columns/avg-price.csv', 'Avg Price', mapped({ 'Avg Price': 'price' }), 'AAA 1000 at 50.02'],
  [
    'fills',
    '07-fills-not-this-rebalance/last-friday.csv',
    'Trade Date',
    mapped({ 'Trade Date': skip('2026-02-27') }),
    'AAA 300 at 50.1',
  ],
  [
    'positions',
    '09-short-marks/type-short.csv',
    'Type',
    mapped({ Type: { role: 'side', values: { Margin: 'long', Cash: 'long' } } }),
    'AAA 1200, BBB -500, CCC 300',
  ],
  ['list', '14-rows-not-meant/filtered.xlsx', 'hiddenRows', { hiddenRows: 'skip' }, 'AAA 100, CCC 5'],
  ['list', '14-rows-not-meant/three-days.csv', 'Date', mapped({ Date: skip('2026-02-26', '2026-02-27') }), 'CCC 10'],
])('the %s %s', (kind, path, cause, options, result) => {
  it(`is refused for ${cause}`, () => {
    expect(() => read(kind, path)).toThrow(TableError);
    expect(() => read(kind, path)).toThrow(cause);
  });

  it('is settled by an option', () => {
    expect(read(kind, path, options)).toBe(result);
  });
});

it('refuses formulas that were never worked out', () => {
  expect(() => read('list', '13-formulas-read-as-zero/list.xlsx')).toThrow(/no saved value/);
});

it('reads a spread in dollars, and doubts one in percent', () => {
  const spreads = readMarketData(bytesOf('10-spread-in-dollars/ask-less-bid.csv')).assets.map(({ spread }) => spread);
  expect(spreads).toEqual([expect.closeTo(0.0004, 12), expect.closeTo(0.0005, 12)]);
  expect(readMarketData(bytesOf('10-spread-in-dollars/percent.csv')).warnings).toEqual([
    expect.stringMatching(/5% of price/),
  ]);
});

it.each([
  ['ten-for-one.csv', '10-for-1'],
  ['one-for-twenty.csv', '1-for-20'],
])('warns of the split in %s', (file, split) => {
  const previousPrices = new Map(assets.map(({ symbol, price }) => [symbol, price]));
  expect(readMarketData(bytesOf(`11-splits/${file}`), { previousPrices }).warnings).toEqual([
    expect.stringContaining(split),
  ]);
});
