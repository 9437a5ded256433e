import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { prepare, setupOf } from '../setup';
import { historyOf, smallHistory } from '../testing/fixtures';
import { buildMarket } from './market';

const _ = NaN;

describe('the data rules', () => {
  const history = historyOf(
    {
      WHOLE: [10, 10, 10, 10, 10, 10, 10],
      GAP: [10, _, _, 12, 12, 12, 12],
      GONE: [10, 11, _, _, _, _, _],
      NEW: [_, _, _, 10, 50, 50, 50],
    },
    { WHOLE: [5, 0, 7, _, 9, 9, 9] },
  );
  function build(market = {}) {
    const config = resolveConfig({ data: '.', ownAlphas: { folder: '.' }, market: { maxGap: 2, ...market } });
    const built = buildMarket(history, { first: 0, days: 6 }, config);
    const { symbols, lead } = built.market;
    const column = (table, symbol) =>
      [...built.market[table]]
        .filter((_, cell) => cell % symbols.length === symbols.indexOf(symbol))
        .slice(table === 'returns' ? lead : 0)
        .map((value) => Number(value.toFixed(9)));
    return { ...built, column };
  }

  it('holds a stock through a gap, and earns the move when prices return', () => {
    const { column } = build();
    expect(column('dollarVolume', 'GAP')).toEqual([1e6, 0, 0, 1e6, 1e6, 1e6]);
    expect(column('returns', 'GAP')).toEqual([_, _, 0.2, 0, 0, 0]);
    expect(column('listed', 'GAP')).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it('delists a stock only once its gap is too long', () => {
    expect(build().column('listed', 'GONE')).toEqual([1, 1, 1, 1, 0, 0]);
  });

  it('keeps a zero volume, and fills a missing one from the day before', () => {
    expect(build().column('dollarVolume', 'WHOLE')).toEqual([5, 0, 7, 7, 9, 9]);
  });

  it('lets a later listing join, or leaves it out', () => {
    expect(build().column('listed', 'NEW')).toEqual([0, 0, 0, 1, 1, 1]);
    const ignoring = build({ listings: 'ignore' });
    expect(ignoring.market.symbols).toEqual(['WHOLE', 'GAP', 'GONE']);
    expect(ignoring.counts.leftOut).toBe(1);
  });

  it('counts each rule, and points out a likely split', () => {
    const { counts, notes } = build();
    expect(counts).toEqual({
      ...{ leftOut: 0, listings: 1, delistings: 1, gaps: 4 },
      ...{ zeroVolumes: 1, missingVolumes: 1, assumedSpreads: 19, jumps: 1 },
    });
    expect(notes).toEqual([expect.stringContaining('NEW goes from 10 to 50 on 2024-01-05')]);
  });
});

describe('the period', () => {
  it('starts half a year into a long history, and ends a window before its end', () => {
    const history = smallHistory(3, 600);
    expect(setupOf(resolveConfig(), history).market.dates).toEqual(history.dates.slice(126, 601));
  });

  it('says so when the dates asked for are cut to fit the windows', () => {
    const history = smallHistory(3, 60);
    const config = resolveConfig({ from: history.dates[0], to: '2030-01-01', risk: { looks: 'backward' } });
    const { market, notes } = setupOf(config, history);
    expect(market.days).toBe(18);
    expect(notes.join()).toMatch(/starts on 2015-03-03, not 2015-01-02.*ends on 2015-03-26, not 2030-01-01/);
  });

  it('names the rows of a history that is too short for the window', () => {
    expect(() => setupOf(resolveConfig(), historyOf({ A: [1, 2, 3] }))).toThrow(
      /too short for the window.*42 days of prices after it.*2024-01-03 \(close.csv, row 4\)/,
    );
  });

  it.each([
    [{ from: '2020-01-04', to: '2020-01-12' }, ['2020-01-06', '2020-01-10']],
    [{ to: '2020-01-12', syntheticMarket: { days: 5 }, risk: { looks: 'backward' } }, ['2020-01-06', '2020-01-10']],
  ])('is covered by the synthetic market: %j', async (given, ends) => {
    const { market, notes } = await prepare(resolveConfig(given));
    expect([market.dates[0], market.dates[market.days - 1]]).toEqual(ends);
    expect(notes).toEqual([]);
  });
});
