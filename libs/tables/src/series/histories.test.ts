import { describe, expect, it } from 'vitest';
import { readHistories, readPanel } from '..';
import { csv, refusal } from '../testing/files';

const read = (lines: string[], options = {}) =>
  readHistories(csv(...lines), options).map(({ symbol, dates, close, dollarVolume }) => ({
    symbol,
    dates,
    close: [...close].map((price) => Number(price.toFixed(9))),
    dollarVolume: [...dollarVolume],
  }));
const dates = ['2024-01-12', '2024-01-16'];

describe('several stocks in one file', () => {
  it.each([
    [
      'a long table in any order',
      'date,ticker,close,volume\n2024-01-16,A,11,200\n2024-01-12,B,20,5\n2024-01-12,A,10,100\n2024-01-16,B,21,6',
    ],
    [
      'yfinance',
      'Price,Close,Close,Volume,Volume\nTicker,A,B,A,B\nDate,,,,\n2024-01-12,10,20,100,5\n2024-01-16,11,21,200,6',
    ],
    [
      'yfinance by ticker',
      'Ticker,A,A,B,B\nPrice,Close,Volume,Close,Volume\nDate,,,,\n2024-01-12,10,100,20,5\n2024-01-16,11,200,21,6',
    ],
    [
      'Bloomberg',
      ',A US Equity,,B US Equity,\nDates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n1/12/2024,10,100,20,5\n1/16/2024,11,200,21,6',
    ],
    [
      'Bloomberg with dates for each stock',
      'A US Equity,,,,B US Equity,,\nDate,PX_LAST,PX_VOLUME,,Date,PX_LAST,PX_VOLUME\n1/12/2024,10,100,,1/12/2024,20,5\n1/16/2024,11,200,,1/16/2024,21,6',
    ],
    [
      'CRSP, with a quote for a price, a new ticker and a row for each dividend',
      'PERMNO,date,TICKER,PRC,VOL\n1,20240112,OLD,-10,100\n1,20240116,A,11,200\n1,20240116,A,11,200\n2,20240112,B,20,5\n2,20240116,B,21,6',
    ],
    [
      'Compustat',
      'gvkey,datadate,tic,ajexdi,cshtrd,prccd\n1,20240112,A,1,100,10\n1,20240116,A,1,200,11\n2,20240112,B,1,5,20\n2,20240116,B,1,6,21',
    ],
  ])('are read from %s', (_, text) => {
    expect(read([text])).toEqual([
      { symbol: 'A', dates, close: [10, 11], dollarVolume: [1000, 2200] },
      { symbol: 'B', dates, close: [20, 21], dollarVolume: [100, 126] },
    ]);
  });

  it('keep their own names when they share no date', () => {
    const stocks = read(['date,symbol,close,volume', '2024-01-12,A,10,1', '2024-01-16,B,500,1']);
    expect(stocks.map(({ symbol, close }) => [symbol, close])).toEqual([
      ['A', [10]],
      ['B', [500]],
    ]);
  });

  it('stay whole when a symbol is written in several ways', () => {
    const rows = ['2024-01-12,BRK.B,10,1', '2024-01-12,AAp,5,1', '2024-01-12,AAP,7,1', '2024-01-16,brk-b,11,1'];
    const stocks = read(['date,symbol,close,volume', ...rows]);
    expect(stocks.map(({ symbol, close }) => [symbol, ...close])).toEqual([
      ['BRK.B', 10, 11],
      ['AAp', 5],
      ['AAP', 7],
    ]);
  });

  it('are refused, with the cause, where no column names them', () => {
    const rows = dates.flatMap((date) => [1, 2, 3].map((price) => `${date},${price},1`));
    expect(refusal(() => read(['date,close,volume', ...rows])).message).toMatch(/name each in a column Symbol/);
  });

  it('are told apart by share class where CRSP gives two one ticker', () => {
    const rows = ['PERMNO,date,TICKER,SHRCLS,PRC,VOL', '1,20240112,BRK,A,9,1', '2,20240112,BRK,B,3,1'];
    expect(read(rows).map(({ symbol }) => symbol)).toEqual(['BRK.A', 'BRK.B']);
  });

  it('are refused where a stock has two prices on one date', () => {
    const rows = ['date,symbol,close,volume', '2024-01-12,A,10,1', '2024-01-12,B,5,1', '2024-01-12,A,11,1'];
    expect(refusal(() => read(rows)).message).toMatch(/row 4.*2024-01-12 is repeated: it is also on row 2/);
  });
});

describe('a split', () => {
  const closes = (header: string, before: string, after: string) =>
    read([`Date,${header}`, `2024-01-12,${before}`, `2024-01-16,${after}`])[0].close;

  it.each([
    ['Close,Volume,Stock Splits', '20,1,0', '11,1,2'],
    ['Close,Volume,Split', '20,1,', '11,1,2:1'],
    ['Close,Volume,split_coefficient', '20,1,1', '11,1,2'],
    ['PRC,VOL,CFACPR', '20,1,2', '11,1,1'],
  ])('is taken out of the prices under %s', (...file) => expect(closes(...file)).toEqual([10, 11]));

  it('is not taken out twice', () => {
    expect(closes('Close,Volume,Stock Splits', '10,1,0', '11,1,2')).toEqual([10, 11]);
  });

  it("gives way to CRSP's own return, and is warned of without one", () => {
    expect(closes('PRC,VOL,RET', '20,1,C', '11,1,0.1')).toEqual([20, 22]);
    const [{ warnings }] = readHistories(csv('date,PRC,VOL', '20240112,20,1', '20240116,11,1'));
    expect(warnings).toEqual([expect.stringContaining('Export RET or CFACPR')]);
  });
});

it('takes a volume beside a close for dollars when told so', () => {
  const [{ dollarVolume }] = read(['Date,Close,Volume', '2024-01-12,10,500'], { volumeUnit: 'dollars' });
  expect(dollarVolume).toEqual([500]);
});

it('reads a panel from three columns', () => {
  const file = csv('date,symbol,alpha', '2024-01-16,A,3', '2024-01-12,A,1', '2024-01-12,B,2');
  expect(readPanel(file)).toMatchObject({ dates, symbols: ['A', 'B'], values: Float64Array.of(1, 2, 3, NaN) });
});
