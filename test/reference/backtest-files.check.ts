import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { prepare, resolveConfig, runBacktest } from '@netround/backtest';
import { market } from './cases';

const files = join(market, '..', 'files');

async function run(folder: string, given = {}) {
  const config = { data: join(files, folder), protocols: ['independent'], managers: 2, ...given };
  const { summary } = await runBacktest(await prepare(resolveConfig(config)), { threads: 1 });
  const [{ return: earned, cost, turnover }] = summary.protocols;
  return { assets: summary.assets, earned, cost, turnover, notes: summary.notes };
}

let reference: Awaited<ReturnType<typeof run>>;
beforeAll(async () => void (reference = await run('setup/histories')));

/** The reference's figures, to `digits` decimals. */
const figures = (digits: number) => ({
  assets: 3,
  earned: expect.closeTo(reference.earned, digits),
  cost: expect.closeTo(reference.cost, digits),
  turnover: expect.closeTo(reference.turnover, digits - 2),
});
const beyondReference = (notes: readonly string[]) => notes.filter((note) => !reference.notes.includes(note));

it('gives the known result on one plain file for each stock', () => {
  expect([reference.earned.toFixed(4), reference.cost.toFixed(4), reference.turnover.toFixed(2)]).toEqual([
    '0.1414',
    '0.0274',
    '12.71',
  ]);
  expect(reference.notes.join()).not.toMatch(/split|shares|not read/i);
});

it.each([
  ...readdirSync(join(files, '16-backtest-layouts')).map((name) => `16-backtest-layouts/${name}`),
  '15-backtest-silent/one-parquet',
  '15-backtest-silent/share-volumes-yfinance-header',
])('gives the same result, and no further note, on %s', async (folder) => {
  expect(await run(folder)).toEqual({ ...figures(6), notes: reference.notes });
});

it('notices volumes in shares, and reads them when told', async () => {
  const folder = '15-backtest-silent/share-volumes';
  expect(beyondReference((await run(folder)).notes)).toEqual([expect.stringContaining('looks like shares')]);
  expect(await run(folder, { files: { volumeUnit: 'shares' } })).toEqual({ ...figures(6), notes: reference.notes });
});

it('warns of a split that the file does not name', async () => {
  const { notes } = await run('11-splits/two-for-one');
  expect(beyondReference(notes)).toEqual([expect.stringMatching(/^AAA goes from .* on 2024-01-23.*splits/)]);
});

it('adjusts for a split that the file names, to within the rounding of its prices', async () => {
  const result = await run('11-splits/split-column');
  expect(result).toMatchObject(figures(2));
  expect(beyondReference(result.notes)).toEqual([expect.stringContaining('adjusted for the splits')]);
});

it('has one note of large moves, and none of units, on the real market', async () => {
  const { notes } = await prepare(resolveConfig({ data: market }));
  expect(notes.filter((note) => /split|shares|not read/i.test(note))).toEqual([expect.stringContaining('splits')]);
});
