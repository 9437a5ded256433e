import { describe, expect, it } from 'vitest';
import { runBacktest } from './backtest';
import { resolveConfig } from './config/load';
import { prepare, setupOf } from './setup';
import { noiseAlphas, smallHistory } from './testing/fixtures';

const onOneThread = (setup) => runBacktest(setup, { threads: 1 });
const synthetic = async (given) =>
  onOneThread(await prepare(resolveConfig({ syntheticMarket: { assets: 24, days: 25 }, baseline: null, ...given })));

describe('on the synthetic market', () => {
  it('pays less for trading together than alone', async () => {
    const { summary } = await synthetic({ syntheticMarket: { assets: 30, days: 40 } });
    const [independent, ...together] = summary.protocols.map(({ cost }) => cost);
    expect(Math.max(...together)).toBeLessThan(independent);
    expect(summary).toMatchObject({ days: 40, assets: 30, usesFutureData: true, data: { synthetic: true } });
  });

  it('judges by the strongest managers alone, whom it runs even when they are not asked for', async () => {
    const small = { syntheticMarket: { assets: 10, days: 15 }, costWeight: 0.01 };
    const { summary } = await synthetic({ ...small, protocols: ['independent', 'admm:1'], baseline: 'smooth' });
    const [independent, rounds] = summary.protocols;
    expect([summary.protocols.length, summary.baseline.name]).toEqual([2, 'smooth']);
    expect(summary.baseline.return).toBeGreaterThan(independent.return);
    expect(rounds.overBaseline.return.value).toBeCloseTo(rounds.return - summary.baseline.return, 10);
  });

  it('trades as independent managers do when there are no rounds', async () => {
    const { runs } = await synthetic({ protocols: ['independent', 'admm:0'] });
    expect(runs[1].firm).toEqual(runs[0].firm);
  });

  it('gives a protocol the same digits whichever others run beside it', async () => {
    const alone = await synthetic({ protocols: ['admm:1'], costWeight: 0.4 });
    const beside = await synthetic({ protocols: ['admm:2', 'admm:1@0.4'] });
    expect(beside.runs[1]).toEqual(alone.runs[0]);
  });

  it('keeps cost down by settling on the best round when the first rounds overshoot', async () => {
    const costWith = async (settle) =>
      (await synthetic({ protocols: ['admm:1'], costWeight: 1, rho: 1, settle })).summary.protocols[0].cost;
    expect(await costWith('best')).toBeLessThan((await costWith('last')) / 2);
  });

  it("meets the firm's limits in rounds, and counts the days on which independent managers break them", async () => {
    const { runs } = await synthetic({
      protocols: ['independent', 'admm:2'],
      limits: { turnover: 0.1 },
      maxRounds: 30,
    });
    expect(runs[0].breachDays).toBe(runs[0].firm.turnover.filter((turnover) => turnover > 0.1).length);
    expect(runs[0].breachDays).toBeGreaterThan(0);
    expect(Math.max(...runs[1].firm.turnover)).toBeLessThanOrEqual(0.1);
  });

  it('reports progress that rises to 1', async () => {
    const shares: number[] = [];
    const setup = await prepare(resolveConfig({ syntheticMarket: { assets: 5, days: 5 } }));
    await runBacktest(setup, { threads: 1, onProgress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.slice(-2)).toEqual([1, 1]);
  });
});

describe("on a firm's own alphas", () => {
  const config = resolveConfig({ data: '.', ownAlphas: { folder: '.' }, market: { maxGap: 3 }, baseline: null });
  const alphasOf = (history) => ['north', 'south', 'west'].map((name) => noiseAlphas(name, history));
  const ledgersUpTo = ({ runs }, days) =>
    runs.map(({ firm, managers }) =>
      [firm, ...managers].map((ledger) => [ledger.return.slice(0, days), ledger.cost.slice(0, days)]),
    );

  /** 72 days, of which the first 42 only feed the risk model. One stock stops on day 54, with no sign of whether for good. */
  function market() {
    const history = smallHistory(20, 30);
    history.close[0].fill(NaN, 54, 57);
    return history;
  }

  it('does not change when later data does', async () => {
    const before = await onOneThread(setupOf(config, market(), alphasOf(market())));

    const [changed, alphas] = [market(), alphasOf(market())];
    const later = [...changed.close, ...changed.dollarVolume, ...alphas.flatMap(({ columns }) => columns)];
    later.forEach((column, k) =>
      column.set(
        column.slice(56).map((x, t) => x * (1 + 0.1 * Math.sin(k + t))),
        56,
      ),
    );
    changed.close[0].fill(NaN, 56);
    changed.rates.fill(0.05, 56);
    const after = await onOneThread(setupOf(config, changed, alphas));

    // Day 54 is the 13th trade date, and the last whose return is known by day 55.
    expect(ledgersUpTo(after, 13)).toEqual(ledgersUpTo(before, 13));
    expect(after.runs[0].firm.cost[13]).toBe(before.runs[0].firm.cost[13]);
    expect(after.runs[0].firm.return[13]).not.toBe(before.runs[0].firm.return[13]);
    expect(after.summary).toMatchObject({ usesFutureData: false, data: { counts: { delistings: 1 } } });
  });

  it('holds still on a day when the whole market has no volume', async () => {
    const history = market();
    for (const volume of history.dollarVolume) volume[50] = 0;
    const tight = { ...config, policy: { ...config.policy, leverage: 0.3, short: 0.1 } };
    const { runs } = await onOneThread(setupOf(tight, history, alphasOf(history)));
    for (const { firm } of runs) expect([firm.turnover[8], firm.turnover[9] > 0]).toEqual([0, true]);
  });

  it('turns a delisted position into cash', async () => {
    const history = smallHistory(2, 20);
    history.close[0].fill(NaN, 46);
    const alphas = { name: 'solo', file: 'solo.csv', dates: history.dates, symbols: ['SYN001'] };
    const longOnly = { ...config, protocols: ['independent'] };
    const { runs } = await onOneThread(
      setupOf(longOnly, history, [{ ...alphas, columns: [new Float64Array(62).fill(0.005)] }]),
    );
    // It holds a fifth of its NAV through the gap, which earns no interest until the delisting on day 49.
    expect(runs[0].firm.return[6] * 252).toBeCloseTo(0.8 * 0.02, 4);
    expect(runs[0].firm.return[7] * 252).toBeCloseTo(0.02, 10);
  });
});
