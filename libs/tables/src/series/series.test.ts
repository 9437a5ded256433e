import { describe, expect, it } from 'vitest';
import { readHistory, readPanel, readRates, readSectors } from '..';
import { csv, refusal } from '../testing/files';

describe('a panel', () => {
  it('is oldest first, with gaps as NaN and the row of each date', () => {
    const file = csv(
      'Closing prices',
      '',
      'Date,NA,0005',
      '2024-01-03,2,null',
      '2024-01-02,1,"1,250.5"',
      'Source: a vendor',
    );
    expect(readPanel(file)).toMatchObject({
      symbols: ['NA', '0005'],
      dates: ['2024-01-02', '2024-01-03'],
      rows: [5, 4],
      values: Float64Array.of(1, 1250.5, 2, NaN),
    });
  });

  it.each([
    [[',A', '2024-01-02,1']],
    [['Date,A,Remarks', '2024-01-02,1,checked']],
    [['A,Date', '1,2024-01-02']],
    [['"","date","A"', '"1",2024-01-02,1']],
    [['Date:,2024-06-30', 'Date,A', '2024-01-02,1']],
    [['Ticker,A', 'Date,', '2024-01-02,1']],
  ])('is found in %j', (lines) => {
    expect(readPanel(csv(...lines))).toMatchObject({
      symbols: ['A'],
      dates: ['2024-01-02'],
      values: Float64Array.of(1),
    });
  });

  it('names each row at fault', () => {
    const rows = [
      '2024-01-02,1',
      '2024-01-05,1',
      '2024-01-04,1',
      '2024-01-04,1',
      '2024-01-08,1',
      '2024-02-30,1',
      'soon,1',
      '2024-03-01,x',
    ];
    expect(refusal(() => readPanel(csv('Date,A', ...rows), { name: 'close.csv' })).message.split('\n')).toEqual([
      'close.csv, row 4: 2024-01-04 is out of order: it follows 2024-01-05 on row 3',
      'close.csv, row 5: 2024-01-04 is repeated: it is also on row 4',
      'close.csv, row 7: "2024-02-30" is not a day of the calendar',
      'close.csv, row 8: "soon" is not a date such as 2024-12-31',
      'close.csv, row 9 (A): "x" is not a number',
    ]);
  });

  it('does not take a bad first or last row for a title or a footer', () => {
    expect(refusal(() => readPanel(csv('Date,A', 'x,1', '2024-01-02,1', '2024-01,1'))).faults).toMatchObject([
      { row: 2 },
      { row: 4 },
    ]);
    expect(refusal(() => readPanel(csv(',A', '2024-01-0x,1', '2024-01-02,2'))).faults).toMatchObject([{ row: 2 }]);
  });

  it('refuses a repeated symbol', () => {
    expect(refusal(() => readPanel(csv('Date,A,A', '2024-01-02,1,2'))).message).toMatch(/row 1.*A is repeated/);
  });
});

describe('dates', () => {
  const dates = (texts, options = {}) => readPanel(csv('Date;A', ...texts.map((text) => `${text};1`)), options).dates;

  it.each([
    '2024-12-31',
    '12/31/2024',
    '31.12.2024',
    '31/12/24',
    '20241231',
    '2024/12/31',
    'Dec 31, 2024',
    '31-Dec-24',
    '2024-12-31 00:00:00-05:00',
    '2024-12-31T23:00:00Z',
    '12/31/2024 4:00 PM',
  ])('may be written %s', (text) => expect(dates([text])).toEqual(['2024-12-31']));

  it('take their order from the column or the option, and never by a guess', () => {
    expect(dates(['01/02/2024', '13/02/2024'])).toEqual(['2024-02-01', '2024-02-13']);
    expect(dates(['01/02/2024', '01/13/2024'])).toEqual(['2024-01-02', '2024-01-13']);
    expect(dates(['01.02.2024'], { dateOrder: 'dmy' })).toEqual(['2024-02-01']);
    expect(refusal(() => dates(['01.02.2024'])).faults).toMatchObject([{ row: 2, option: 'dateOrder' }]);
    expect(refusal(() => dates(['01/13/2024', '14/01/2024'])).faults).toMatchObject([{ row: 3 }]);
  });
});

describe('a history', () => {
  it.each([
    ['Stooq', ['Date,Open,High,Low,Close,Volume', '2024-01-12,1,1,1,10,100', '2024-01-16,1,1,1,11,200']],
    [
      'Stooq in bulk',
      ['<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>,<VOL>', 'A.US,D,20240112,000000,10,100', 'A.US,D,20240116,000000,11,200'],
    ],
    ['Nasdaq', ['Date,Close/Last,Volume,Open', '01/16/2024,$11.00,200,$1', '01/12/2024,$10.00,100,$1']],
    ['yfinance', ['Price,Close,High,Volume', 'Ticker,A,A,A', 'Date,,,', '2024-01-12,10,1,100', '2024-01-16,11,1,200']],
    [
      'yfinance by ticker',
      ['Ticker,A,A,A', 'Price,Close,High,Volume', 'Date,,,', '2024-01-12,10,1,100', '2024-01-16,11,1,200'],
    ],
  ])('is read from %s', (source, lines) => {
    expect(readHistory(csv(...lines))).toMatchObject({
      symbol: source.startsWith('yfinance') ? 'A' : undefined,
      dates: ['2024-01-12', '2024-01-16'],
      close: Float64Array.of(10, 11),
      dollarVolume: Float64Array.of(1000, 2200),
    });
  });

  it("takes Yahoo's adjusted close, and its traded close for the volume", () => {
    expect(
      readHistory(csv('Date,Close,Adj Close,Volume', '2024-01-12,10,8,100', '2024-01-16,null,null,null')),
    ).toMatchObject({
      close: Float64Array.of(8, NaN),
      dollarVolume: Float64Array.of(1000, NaN),
    });
  });

  it('refuses a price of zero, and several symbols in one file', () => {
    expect(refusal(() => readHistory(csv('Date,Close,Volume', '2024-01-12,0,1'))).message).toMatch(
      /row 2.*not above zero/,
    );
    expect(refusal(() => readHistory(csv('Date,Close,Close,Volume', '2024-01-12,1,2,1'))).message).toMatch(
      /one file for each/,
    );
  });
});

describe('rates', () => {
  it.each(['DATE,DTB3', 'observation_date,DGS1MO', 'date,rate', 'Date,Rate (%)'])(
    'are percent a year under %s',
    (header) => {
      const { annualRates } = readRates(csv(header, '2024-01-12,5.27', '2024-01-15,.', '2024-01-16,5.2%'));
      expect([...annualRates]).toEqual([0.0527, NaN, 0.052]);
    },
  );

  it('are doubted when they look like fractions or basis points', () => {
    expect(readRates(csv('date,rate', '2024-01-12,0.0527')).warnings[0]).toMatch(/percentages/);
    expect(refusal(() => readRates(csv('date,rate', '2024-01-12,527'))).message).toMatch(/basis points/);
  });
});

it('reads sectors', () => {
  const { sectors } = readSectors(csv('Symbol,Security,GICS Sector', 'NA,National,Financials', 'B,Bee,'));
  expect(sectors).toEqual(new Map([['NA', 'Financials']]));
});
