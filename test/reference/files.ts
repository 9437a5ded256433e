/** The right result of each file in the reference folder's `files/`. */

export type Route = 'list' | 'fills' | 'positions' | 'market';

interface Read {
  readonly route: Route;
  readonly path: string;
  /** The orders that are released, what is booked, the positions or the spreads. */
  readonly result?: string;
  readonly warning?: string;
}

interface Refused {
  readonly route: Route;
  readonly path: string;
  /** What the refusal names. */
  readonly cause: string;
  /** The options with which it is read, if there are any. */
  readonly settled?: { readonly options: object; readonly result: string };
}

const read = (route: Route, path: string, result?: string, warning?: string): Read => ({
  route,
  path,
  result,
  warning,
});
const refused = (route: Route, path: string, cause: string, settled?: Refused['settled']): Refused => ({
  route,
  path,
  cause,
  settled,
});
const mapped = (mapping: object, result: string) => ({ options: { mapping: JSON.stringify(mapping) }, result });
const sides = (values: object) => ({ role: 'side', values });
const skip = (...values: string[]) => ({
  role: 'ignore',
  values: Object.fromEntries(values.map((value) => [value, 'skip'])),
});

const PLAIN = 'buy 100 AAA, sell 200 BBB';

export const READ = [
  read('fills', '06-fills-counted-twice/id-suffix.csv', 'AAA 300 at 50.05'),
  read('fills', '08-fix-missing-fills/cumqty-gap.fix', 'AAA 500 at 50.18', 'CumQty 1000'),
  read('fills', '08-fix-missing-fills/trade-capture.fix', 'AAA 300 at 50.1', 'TradeCaptureReport'),
  read('positions', '09-short-marks/brkb.csv', 'AAA 1200, BRK.B 500'),
  read('positions', '09-short-marks/all-unmatched.csv', 'AAA 1200, BBB 500'),
  read('market', '10-spread-in-dollars/ask-less-bid.csv', 'AAA 0.0004, BBB 0.0005'),
  read('market', '10-spread-in-dollars/percent.csv', undefined, '5% of price'),
  read('market', '11-splits/ten-for-one.csv', undefined, '10-for-1'),
  read('market', '11-splits/one-for-twenty.csv', undefined, '1-for-20'),
  read('list', '12-workbook-called-damaged/list.xlsx', PLAIN),
  read('positions', '17-positions-refused/cash-line.xlsx', 'AAA 1200, BBB 500', 'cash'),
  read('positions', '17-positions-refused/cash-and-total.csv', 'AAA 1200'),
  read('positions', '17-positions-refused/two-brokers.csv', 'AAA 1500, BBB -500', 'summed'),
  read('fills', '18-fills-refused/broker-order-id.csv', 'AAA 300 at 50.1'),
  read('fills', '18-fills-refused/cancel-and-rebook.csv', 'AAA 300 at 50.05'),
  read('fills', '18-fills-refused/avg-price-only.csv', 'AAA 400 at 50.02'),
  read('fills', '18-fills-refused/fix42-types.csv', 'AAA 1000 at 50'),
  read('list', '19-lists-refused/bloomberg.csv', 'buy 100 AAA, buy 3 BRK.B'),
  read('list', '19-lists-refused/ric.csv', PLAIN),
  read('list', '19-lists-refused/shares-to-buy.xlsx', 'buy 100 AAA'),
  read('list', '19-lists-refused/buy-and-sell-columns.csv', PLAIN),
  read('list', '19-lists-refused/emsx-sides.csv', 'sell 100 AAA, buy 200 BBB'),
  read('list', '20-rich-text-cut/symbol.xlsx', 'buy 100 AAA'),
];

export const REFUSED = [
  refused(
    'list',
    '01-sale-becomes-buy/holds.csv',
    'Decision',
    mapped({ Decision: 'side' }, 'sell 200 BBB, buy 100 CCC'),
  ),
  refused(
    'list',
    '01-sale-becomes-buy/merged.xlsx',
    'Type',
    mapped({ Type: 'side' }, `${PLAIN}, buy 10 CCC, sell 30 DDD`),
  ),
  refused(
    'list',
    '01-sale-becomes-buy/only-sales-marked.csv',
    'Type',
    mapped({ Type: sides({ '': 'buy' }) }, `${PLAIN}, buy 300 CCC`),
  ),
  refused(
    'list',
    '01-sale-becomes-buy/market-sell.csv',
    'Type',
    mapped({ Type: sides({ 'Market buy': 'buy', 'Market sell': 'sell' }) }, PLAIN),
  ),
  refused(
    'list',
    '02-holding-traded/shares-to-sell.csv',
    'Shares to Sell',
    mapped({ 'Shares to Sell': 'shares' }, 'sell 100 AAA, sell 200 BBB'),
  ),
  refused('list', '02-holding-traded/difference.csv', 'Difference', mapped({ Difference: 'shares' }, PLAIN)),
  refused('list', '03-unit-ignored/unit-usd.csv', 'Unit', mapped({ Unit: skip('USD') }, 'sell 200 BBB')),
  refused('list', '03-unit-ignored/basket-option.csv', 'SecType', mapped({ SecType: skip('OPT') }, 'buy 100 AAA')),
  refused('fills', '04-fills-not-trades/working.csv', 'Status', mapped({ Status: skip('Working', 'Open', 'New') }, '')),
  refused('fills', '04-fills-not-trades/kind-and-rejected.csv', 'Status', mapped({ Status: skip('Rejected') }, '')),
  refused(
    'fills',
    '05-fills-order-columns/qty-filled.csv',
    'Avg Fill Price',
    mapped({ 'Avg Fill Price': 'price' }, 'AAA 400 at 50.02'),
  ),
  refused(
    'fills',
    '05-fills-order-columns/avg-price.csv',
    'Avg Price',
    mapped({ 'Avg Price': 'price' }, 'AAA 1000 at 50.02'),
  ),
  refused(
    'fills',
    '07-fills-not-this-rebalance/last-friday.csv',
    'Trade Date',
    mapped({ 'Trade Date': skip('2026-02-27') }, 'AAA 300 at 50.1'),
  ),
  refused('fills', '07-fills-not-this-rebalance/last-friday.fix', 'row 1: TradeDate (75)'),
  refused(
    'positions',
    '09-short-marks/type-short.csv',
    'Type',
    mapped({ Type: sides({ Margin: 'long', Cash: 'long' }) }, 'AAA 1200, BBB -500, CCC 300'),
  ),
  refused('list', '13-formulas-read-as-zero/list.xlsx', 'no saved value'),
  refused('list', '14-rows-not-meant/filtered.xlsx', 'hiddenRows', {
    options: { hiddenRows: 'skip' },
    result: 'buy 100 AAA, buy 5 CCC',
  }),
  refused(
    'list',
    '14-rows-not-meant/three-days.csv',
    'Date',
    mapped({ Date: skip('2026-02-26', '2026-02-27') }, 'buy 10 CCC'),
  ),
];
