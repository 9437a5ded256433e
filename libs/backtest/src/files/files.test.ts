import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { folderOf } from '../testing/fixtures';
import { readAlphaFolder } from './alphas';
import { readMarketFolder } from './market';

const _ = NaN;
const read = (files, given = {}) => readMarketFolder(folderOf(files), resolveConfig(given));
const plain = (columns) => columns.map((column) => [...column]);
const panels = {
  'close.csv': 'date,AAA,BRK.B\n2024-01-12,10,\n2024-01-15,,\n2024-01-16,11,20\n2024-01-17,12,21\n',
  'volume.csv': 'date,brk-b,AAA\n2024-01-12,,1000\n2024-01-16,2000,0\n2024-01-17,2100,1200\n',
};

describe('a folder of market data', () => {
  it('aligns panels by date and symbol, and carries the rate over a holiday', async () => {
    const history = await read({
      'Close.csv.gz': gzipSync(panels['close.csv']),
      'volume.csv': panels['volume.csv'],
      'spread_bps.csv': 'date,BRK/B\n2024-01-17,10\n',
      'DTB3.csv': 'observation_date,DTB3\n2024-01-11,5.00\n2024-01-16,.\n2024-01-17,4.00\n',
      'sectors.csv': 'symbol,sector\nBRK-B,Financials\n',
      '._close.csv': 'left by a Mac',
    });
    expect(history).toMatchObject({
      dates: ['2024-01-12', '2024-01-16', '2024-01-17'],
      sectors: [undefined, 'Financials'],
    });
    expect(plain(history.close)).toEqual([
      [10, 11, 12],
      [_, 20, 21],
    ]);
    expect(plain(history.dollarVolume)).toEqual([
      [1000, 0, 1200],
      [_, 2000, 2100],
    ]);
    expect(plain(history.spread)).toEqual([
      [_, _, _],
      [_, _, 0.001],
    ]);
    expect([...history.rates]).toEqual([0.05, 0.05, 0.04]);
    expect(history.locate(1)).toMatch(/Close.csv.gz, row 4$/);
  });

  it('reads the same whatever the order of the columns', async () => {
    const swapped = panels['close.csv'].replace(/,(.*),(.*)/g, ',$2,$1');
    const [{ symbols, close, dollarVolume }, other] = [
      await read(panels),
      await read({ ...panels, 'close.csv': swapped }),
    ];
    expect(other).toMatchObject({ symbols, close, dollarVolume });
  });

  it('joins downloads from Yahoo, Stooq and Nasdaq on one calendar', async () => {
    const history = await read({
      'AAA (1).csv':
        'Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-16,1,1,1,22,11,100\n2024-01-17,null,null,null,null,null,null\n',
      'brk-b_us_d.csv': 'Date,Open,High,Low,Close,Volume\n2024-01-12,1,1,1,19,10\n2024-01-17,1,1,1,21,10\n',
      'CCC.csv': 'Date,Close/Last,Volume,Open,High,Low\n01/17/2024,$31.00,10,$1,$1,$1\n01/16/2024,$30.00,10,$1,$1,$1\n',
      'README.txt': 'Downloaded on Friday.',
    });
    expect(history).toMatchObject({
      symbols: ['AAA', 'BRK-B', 'CCC'],
      dates: ['2024-01-12', '2024-01-16', '2024-01-17'],
    });
    expect(plain(history.close)).toEqual([
      [_, 11, _],
      [19, _, 21],
      [_, 30, 31],
    ]);
    expect(plain(history.dollarVolume)).toEqual([
      [_, 2200, _],
      [190, _, 210],
      [_, 300, 310],
    ]);
  });

  const closeWith = (from, to) => ({ ...panels, 'close.csv': panels['close.csv'].replace(from, to) });
  const stock = 'Date,Close,Volume\n2024-01-16,1,1\n';
  it.each([
    ['a price of zero', closeWith('11,20', '11,0'), /close.csv, row 4 \(BRK.B\): the price 0 is not above zero/],
    ['a repeated date', closeWith('01-17', '01-16'), /close.csv, row 5: 2024-01-16 is repeated/],
    ['a date out of order', closeWith('01-16', '01-13'), /close.csv, row 4: 2024-01-13 is out of order/],
    ['a word for a price', closeWith('11,20', 'eleven,20'), /close.csv, row 4 \(AAA\)/],
    ['a broken archive', { 'close.csv.gz': gzipSync('date').subarray(0, 12), 'volume.csv': '' }, /close.csv.gz/],
    ['a symbol with no volumes', closeWith('AAA', 'ZZZ'), /volume.csv has no column for ZZZ/],
    [
      'a spread in the wrong unit',
      { ...panels, 'spread.csv': 'date,AAA\n2024-01-16,5\n' },
      /spread.csv, row 2 \(AAA\).*wrong unit/,
    ],
    ['closes with no volumes', { 'close.csv': panels['close.csv'] }, /has no volume.csv/],
    ['an empty folder', {}, /has no close.csv/],
    ['two files for one stock', { 'A.csv': stock, 'a_us_d.csv': stock }, /both hold A/],
    ['a download with no symbol', { 'HistoricalData_1700000000.csv': stock }, /Name it after the symbol/],
    ['dates that fit two orders', { 'A.csv': 'Date,Close,Volume\n01/02/2024,1,1\n' }, /--set files.dateOrder=/],
  ])('names %s', async (_name, files, message) => {
    await expect(read(files)).rejects.toThrow(message);
  });

  it('reads ambiguous dates in the order that it is told', async () => {
    const { dates } = await read({ 'A.csv': 'Date,Close,Volume\n01/02/2024,1,1\n' }, { files: { dateOrder: 'dmy' } });
    expect(dates).toEqual(['2024-02-01']);
  });

  it('names a folder that is not there', async () => {
    await expect(readMarketFolder(join(folderOf(), 'gone'), resolveConfig())).rejects.toThrow(/gone cannot be read/);
  });
});

describe('a folder of alphas', () => {
  const readAlphas = (text) => readAlphaFolder(folderOf({ 'growth.csv': text }), ['AAA', 'BRK.B'], resolveConfig());

  it('spells symbols as the market does, and says which it lacks', async () => {
    const { histories, notes } = await readAlphas('date,ZZZ,brk-b\n2024-01-16,0.001,2 bps\n');
    expect(histories).toMatchObject([{ name: 'growth', symbols: ['BRK.B'], columns: [Float64Array.of(0.0002)] }]);
    expect(notes).toEqual([expect.stringContaining('the market data lacks ZZZ')]);
  });

  it('refuses scores in place of returns', async () => {
    await expect(readAlphas('date,AAA\n2024-01-16,1.3\n')).rejects.toThrow(
      /growth.csv: .*1.3 a day, is in the wrong unit/,
    );
  });
});
