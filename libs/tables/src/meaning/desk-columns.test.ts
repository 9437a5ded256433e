import { describe, expect, it } from 'vitest';
import { readFills, readMarketData, readNavs, readPositions } from '..';
import { csv, refusal } from '../testing/files';

/** Each file is one line here, with a bar between its rows. */
const file = (text) => csv(...text.split('|'));
const options = { tradeDate: '2026-03-02' };
const MARKET = 'symbol,price,spread,dailyVolatility,dollarVolume';

describe('fills', () => {
  const FILL = 'ID,Symbol,Side,Quantity,Price';

  it.each([
    'ExecID,Symbol,Side,Quantity,Price,Commission,Net Amount,Venue,Liquidity,Settle Date,Time|e,A,Buy,100,50.1,1,5011,NYSE,A,2026-03-03,09:31:00',
    'ExecID,Symbol,Side,OrderQty,LastQty,LastPx,LeavesQty,AvgPx,OrdStatus,ExecType,TransactTime|e,A,1,900,100,50.1,300,50,1,1,20260302-14:30:01.123',
    'CurrencyPrimary,FXRateToBase,AssetClass,Multiplier,Strike,TradeID,DateTime,TransactionType,Symbol,Quantity,TradePrice,OrigTradePrice,OrigTradeID,Buy/Sell,IBExecID|USD,1,STK,1,,91,20260302;093001,ExchTrade,A,100,50.1,0,0,BUY,e',
    'ID,Symbol,Side,Qty,Price,Liquidity Flag,Last Mkt,Settlement Status|e,A,Buy,100,50.1,Removed,EDGX,Pending',
    'Exec ID,Symbol,Side,Qty,Avg Price|e,A,Buy,100,50.10',
    'ID,Symbol,Side,Quantity,Qty Filled,Limit,Avg Fill Price,Status|e,A,Buy,900,100,52,50.1,Partially Filled',
  ])('are 100 at 50.1 in %s', (text) => {
    expect(readFills(file(text), options)).toMatchObject({
      fills: [{ kind: 'fill', executionId: 'e', quantity: 100, price: '50.1' }],
      warnings: [],
    });
  });

  it.each([
    ['Status', 'Working'],
    ['Status', 'Partially Filled'],
    ['Zustand', 'Aktiv'],
    ['Progress', 'Open'],
    ['Notes/Codes', 'O;Ca'],
    ['Reversal', 'Y'],
    ['Ausgeführt', '400'],
    ['Leaves', '600'],
    ['Complete', '40%'],
    ['Event', 'Order placed'],
    ['Ausführungskurs', '50.02'],
    ['Asset', 'Option'],
    ['Currency', 'CAD'],
    ['Trade Date', '2026-02-27'],
    ['Time', '2026-02-27 10:00:00'],
    ['Type', 'Sold'],
  ])('are refused for a %s of %s', (column, cell) => {
    expect(
      refusal(() => readFills(csv(`${FILL},${column}`, `e,A,Buy,1000,52.5,${cell}`), options)).faults,
    ).toMatchObject([{ column, option: 'mapping' }]);
  });

  it.each([
    [`${FILL},Avg Price|e,A,Buy,100,52.5,50.02`, /either could be the price/],
    [`${FILL},Kind,Status|e,A,Buy,100,52,,Rejected`, /Rejected/],
    [`${FILL},Filled|e,A,Buy,100,52,`, /quantity is missing/],
    [`${FILL},Stan|e,A,Buy,100,52,Wykonane|f,A,Buy,100,52,Oczekuje`, /do not count/],
    [`${FILL}|e,A,Sell,100,52|f,A,Sell,-100,52`, /opposite sign/],
    ['ID,Order ID,Filled,Avg Price|e,o,400,50.5|f,o,600,50.1', /running total/],
    ['ID,Symbol,Side,Filled,Avg Price|e,A,Buy,400,50.5|f,A,Buy,600,50.1', /running total/],
    ['ID,Order ID,Exec Qty,Price,Leaves|e,o,100,50,900|f,o,300,50,700', /running total/],
    [`${FILL},Orig Exec|e,A,Buy,100,52,|f,A,Buy,100,51,e`, /must be correct or cancel/],
    ['ID,Order ID,LastQty,AvgPx|e,o,400,50.5', /average of the whole order/],
    [
      'TradeID,IBExecID,OrigTradeID,Symbol,Buy/Sell,Quantity,Price|,,91,A,BUY (Ca.),-1,5',
      /cancels or corrects trade 91/,
    ],
  ])('are refused for %s', (text, message) => {
    expect(refusal(() => readFills(file(text), options)).message).toMatch(message);
  });

  it('are no running totals where what is left falls by each quantity', () => {
    const text = 'ID,Order ID,Exec Qty,Price,Leaves|e,o,100,50,900|f,o,300,50,600|f,o,300,50,600';
    expect(readFills(file(text)).fills).toHaveLength(3);
  });

  it('get a warning if there are none', () => {
    expect(readFills(csv(FILL))).toMatchObject({ fills: [], warnings: ['the file has no fills'] });
  });

  it('may be of a later day only with an order id', () => {
    const on = (day) => csv('ID,Order ID,Qty,Price,Date', `e,o,5,10,${day}`);
    expect(readFills(on('2026-03-03'), options).fills).toHaveLength(1);
    expect(refusal(() => readFills(on('2026-02-27'), options)).message).toMatch(/trade date is 2026-03-02/);
    expect(refusal(() => readFills(csv(`${FILL},Date`, 'e,A,Buy,5,10,2026-03-03'), options)).message).toMatch(
      /trade date/,
    );
  });

  it("are corrected by the last part of Interactive Brokers' id", () => {
    const id = (version) => `0000e0d5.65aa0001.01.0${version}`;
    const read = (...versions) =>
      readFills(csv(FILL, ...versions.map((version) => `${id(version)},A,Buy,5,1${version}`))).fills;
    expect(read(3, 1, 2)).toMatchObject([
      { kind: 'correct', refersTo: id(2) },
      { kind: 'fill' },
      { kind: 'correct', refersTo: id(1) },
    ]);
    expect(read(2)).toMatchObject([{ kind: 'correct', refersTo: id(1), inferred: true }]);
  });

  it('are cancelled by trade id, or by ExecTransType', () => {
    const flex = file(
      'TransactionType,TradeID,IBExecID,OrigTradeID,Symbol,Buy/Sell,Quantity,Price|ExchTrade,91,e,,A,SELL,-5,10|TradeCancel,,,91,A,SELL (Ca.),5,10',
    );
    expect(readFills(flex).fills[1]).toMatchObject({ kind: 'cancel', refersTo: 'e', executionId: 'e-cancel' });
    expect(readFills(csv(`${FILL},ExecTransType,ExecType,ExecRefID`, 'f,A,1,5,10,1,2,e')).fills).toMatchObject([
      { kind: 'cancel', refersTo: 'e' },
    ]);
  });

  it.each([
    ['OrderID,OrderReference', '77001,NR0123456789-1'],
    ['ClOrdID,Tag', 'X-77,NR0123456789-1'],
    ['OrderID,OrderRef', 'NR0123456789-1,morning'],
  ])('take our order id from among %s', (headers, cells) => {
    expect(readFills(csv(`${FILL},${headers}`, `e,A,Buy,5,10,${cells}`)).fills[0].orderId).toBe('NR0123456789-1');
  });
});

describe('positions', () => {
  it.each([
    'Symbol,Long Qty,Short Qty|A,100,|B,,50',
    'Ticker,Shares/Par,Holding Period|A,100,Short|B,-50,Long',
    'Account,Symbol,Quantity|X,A,60|Y,A,40|X,B,-50|Firm total,A,100',
    'Symbol,Side,Quantity|A,Long,120|A,Short,20|B,Short,50',
    'Symbol,Description,Quantity,Type|MMF**,HELD IN MONEY MARKET,,Cash|A,A INC,100,Cash|B,B INC,-50,Margin|Pending Activity,,,',
    'Ticker,Name,Shares Held|A,A INC,100|-,US DOLLAR,4100.5|USD,USD CASH,7|B,B INC,-50|Account Total,--,--',
    'Symbol,Asset Class,Shares|A,Equity,100|A,Option,3|B,Bonds,-50',
  ])('are 100 A and -50 B in %s', (text) => {
    expect(readPositions(file(text)).positions).toMatchObject([
      { symbol: 'A', shares: 100 },
      { symbol: 'B', shares: -50 },
    ]);
  });

  it('get a warning beside pending trades', () => {
    expect(readPositions(file('Symbol,Quantity,Pending Sells|A,5000,2000')).warnings).toEqual([
      expect.stringContaining('by trade date'),
    ]);
  });

  it('may be in stocks called CASH and USD', () => {
    expect(readPositions(file('Symbol,Shares,Currency|CASH,100,USD|USD,5,USD')).positions).toHaveLength(2);
  });

  it.each([
    'Symbol,Quantity,Account Type|A,100,Cash|B,50,Short',
    'Symbol,Quantity,Account|A,100,Main Long|B,50,Main Short',
    'Symbol,Quantity,Market Value|A,100,5000|B,50,(1000)',
    'Symbol,Quantity,% of NAV|A,100,0.5%|B,50,-0.1%',
    'Symbol,Quantity,Status|A,100,Open|B,50,Closed',
    'Symbol,Quantity,Date Sold|A,100,|B,50,2026-01-05',
    'Symbol,Quantity,Lado|A,100,C|B,50,V',
    'Symbol,Quantity,Ending Quantity|A,100,90',
    'Symbol,Quantity,Date|A,100,2026-02-26|B,50,2026-02-27',
    'Account,Symbol,Quantity,Stand|X,A,100,2026-02-26|Y,A,50,2026-02-27',
    'Quantity,Name,Type,Symbol|100,Alpha Inc,Cash,|50,Beta,Cash,B',
  ])('are refused for the last column of %s', (text) => {
    expect(refusal(() => readPositions(file(text))).faults).toMatchObject([
      { column: text.split('|')[0].split(',').at(-1) },
    ]);
  });

  it('are no silent zero', () => {
    expect(readPositions(file('Symbol,Shares')).warnings).toEqual([expect.stringMatching(/no positions/)]);
  });
});

it.each([
  ['Manager,NAV,Units|a,100,USD m', /"Units" says/],
  ['Angaben in TUSD|Manager,NAV|a,100', /"scale":"thousands"/],
  ['NAVs in $ millions|Manager,NAV|a,100', /"scale":"millions"/],
  ['Fund,NAV,Total Net Assets|a,10.52,120000000', /one unit of the fund/],
  ['Manager,NAV,Ending NAV|a,100,110', /could be the NAV/],
  ['Manager,NAV,Ccy|a,100,EUR', /currency is "EUR"/],
])('refuses the NAVs of %s', (text, message) => {
  expect(refusal(() => readNavs(file(text))).message).toMatch(message);
});

describe('market data', () => {
  it('leaves out a position or a halt that it does not give', () => {
    const [given, gap] = readMarketData(file(`${MARKET},Position|A,10,0.001,0.02,1e6,0|B,10,0.001,0.02,1e6,`)).assets;
    expect([given.position, 'position' in gap, 'halted' in gap]).toEqual([0, false, false]);
  });

  it('gives identifiers, with the zero that a spreadsheet drops', () => {
    const { assets } = readMarketData(file(`${MARKET},CUSIP,ISIN,FIGI|A,10,0.001,0.02,1.2M,37833100,US0378331005,N/A`));
    expect(assets[0]).toMatchObject({ cusip: '037833100', isin: 'US0378331005', dollarVolume: 1_200_000 });
    expect(assets[0]).not.toHaveProperty('figi');
  });

  it('tells the unit of a bare spread from the quotes, and else doubts a wide one', () => {
    const quoted = (spread) => readMarketData(file(`${MARKET},Bid,Ask|A,50,${spread},0.02,1e6,49.99,50.01`));
    expect(quoted(0.02).assets[0].spread).toBeCloseTo(0.0004, 12);
    expect(quoted(0.0005)).toMatchObject({ assets: [{ spread: 0.0005 }], warnings: [] });
    expect(refusal(() => quoted(0.04)).message).toMatch(/wrong unit/);
    expect(readMarketData(file(`${MARKET}|A,50,0.05,0.02,1e6`)).warnings).toEqual([
      expect.stringMatching(/5% of price/),
    ]);
  });

  it.each([`${MARKET},Position,Type|A,10,0.001,0.02,1e6,500,Short`, `${MARKET},Status|A,10,0.001,0.02,1e6,Halted`])(
    'is refused for %s',
    (text) => {
      expect(refusal(() => readMarketData(file(text))).faults).toMatchObject([{ row: 2, option: 'mapping' }]);
    },
  );
});
