import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { splitNotes } from '../market/splits';
import { folderOf, historyOf } from '../testing/fixtures';
import { readMarketFolder } from './market';

const read = (files, given = {}) =>
  readMarketFolder(folderOf(files), resolveConfig({ market: { riskFreeRate: 0 }, ...given }));

describe('Parquet', () => {
  const parquet = (columns: Record<string, unknown[]>, pandas?: object) =>
    Buffer.from(
      parquetWriteBuffer({
        columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
        kvMetadata: pandas && [{ key: 'pandas', value: JSON.stringify(pandas) }],
        rowGroupSize: 1,
      }),
    );
  const expected = {
    symbols: ['A'],
    dates: ['2024-01-12', '2024-01-16'],
    close: [Float64Array.of(10.5, 11)],
    dollarVolume: [Float64Array.of(1050, 2200)],
    notes: [],
  };
  const Volume = [100n, 200n];

  it("dates a data frame's index in its own time zone", async () => {
    const index = '__index_level_0__';
    const midnights = expected.dates.map((date) => new Date(`${date}T00:00+09:00`));
    const pandas = { index_columns: [index], columns: [{ field_name: index, metadata: { timezone: 'Asia/Tokyo' } }] };
    const file = parquet({ Close: [10.5, 11], Volume, [index]: midnights }, pandas);
    expect(await read({ 'A.parquet': file })).toMatchObject(expected);
  });

  it("reads yfinance's two levels of columns", async () => {
    const columns = { "('Close', 'A')": [10.5, 11], "('Volume', 'A')": Volume, Date: expected.dates };
    const file = parquet(columns, { index_columns: ['Date'], columns: [] });
    expect(await read({ 'prices.snappy.parquet': file })).toMatchObject(expected);
  });

  it('names a file that is cut short', async () => {
    const file = parquet({ Volume }).subarray(0, 30);
    await expect(read({ 'A.parquet': file })).rejects.toThrow(/A.parquet cannot be read/);
  });
});

it('names what it does not read', async () => {
  const { notes } = await read({ 'A.csv': 'Date,Close,Volume\n2024-01-12,1,1\n', 'B.feather': 'ARROW1' });
  expect(notes).toEqual([expect.stringMatching(/^Not read in .*: B.feather/)]);
});

describe('a panel of volumes', () => {
  const volumes = (header: string, volume: number, given = {}) =>
    read({ 'close.csv': 'date,A\n2024-01-12,50\n', 'volume.csv': `${header}\n2024-01-12,${volume}\n` }, given);

  it('is in dollars, with a note if it looks like shares', async () => {
    expect(await volumes('date,A', 9e8)).toMatchObject({ dollarVolume: [Float64Array.of(9e8)], notes: [] });
    expect((await volumes('date,A', 2e6)).notes).toEqual([expect.stringContaining('--volume-unit shares')]);
  });

  it('is in shares if an option or its header says so', async () => {
    const converted = { dollarVolume: [Float64Array.of(1e8)], notes: [] };
    expect(await volumes('date,A', 2e6, { files: { volumeUnit: 'shares' } })).toMatchObject(converted);
    expect(await volumes(',A US Equity\nDates,PX_VOLUME', 2e6)).toMatchObject(converted);
  });
});

it.each([
  ['two for one', [40, 40, 20.5], 1e6, 1],
  ['one for ten, over a gap', [4, NaN, 40], 1e6, 1],
  ['three for two on a quiet day', [30, 30, 20], 1e6, 1],
  ['the same fall on heavy volume', [30, 30, 20], 9e6, 0],
  ['an ordinary fall', [30, 30, 25], 1e6, 0],
])('weighs %s as a split', (_, close, volume, count) => {
  const notes = splitNotes(historyOf({ A: close }, { A: [1e6, 1e6, volume] }), [0], 0, 3);
  expect(notes).toEqual(Array(count).fill(expect.stringMatching(/^A goes from .* on 2024-01-03/)));
});
