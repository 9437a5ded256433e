import { expect, it } from 'vitest';
import { defineFirm, tradingCost, turnoverOf } from '@netround/protocol';
import { resolveConfig } from '../config/load';
import { mean, range } from '../numbers';
import { setupOf } from '../setup';
import { smallHistory } from '../testing/fixtures';
import { ForcedSleeve } from './forced';
import { PermanentImpact } from './permanent';

const firmOf = (volumes) =>
  defineFirm({
    nav: 1e6,
    assets: volumes.map((dollarVolume, j) => ({ symbol: `S${j}`, spread: 0, dailyVolatility: 0.02, dollarVolume })),
    holdings: new Float64Array(volumes.length),
    costWeight: 1,
    borrowWeight: 1,
  });

it('trades 20 names a day, and about flow.turnover in all', () => {
  const setup = setupOf(resolveConfig({ flow: { turnover: 0.03 } }), smallHistory(40, 100));
  const firm = firmOf(Array(40).fill(1e7));
  const lists = range(100).map((t) => new ForcedSleeve({ ...setup, seed: 1 }).open(t, firm));
  expect(new Set(lists.map(({ assets }) => assets.length))).toEqual(new Set([20]));
  expect(mean(lists.map(({ weights }) => turnoverOf(weights))) / 0.03).toBeCloseTo(1, 1);
});

it('offers the next day what it held back or could not trade, and counts the return that this missed', () => {
  const setup = setupOf(resolveConfig(), smallHistory(2, 5));
  const sleeve = new ForcedSleeve({ ...setup, flow: Float64Array.of(10_000, -20_000, 1000, 0) });
  const first = sleeve.open(0, firmOf([1e7, 0]));
  expect([...first.assets, ...first.weights]).toEqual([0, 0.01]);

  // $4,000 of the first stock is still to buy as it gains 10%, and $20,000 of the second to sell as it gains 5%.
  const delay = sleeve.close({ ...first, weights: Float64Array.of(0.006) }, Float64Array.of(0.1, 0.05), 0);
  expect(delay * 1e6).toBeCloseTo(400 - 1000, 6);
  expect([...sleeve.open(1, firmOf([1e7, 1e7])).weights.map((w) => Math.round(w * 1e6))]).toEqual([5400, -21_000]);
});

it('charges the same permanent impact however a trade is spread over days, and gives it back on the way out', () => {
  const firm = firmOf([1e6]);
  const costOf = (share, trades) => {
    const impact = new PermanentImpact(share, 1);
    return trades.reduce((total, z) => {
      const net = Float64Array.of(z);
      return total + tradingCost(firm.costs, net) + z * impact.trade(firm, net)[0];
    }, 0);
  };
  // κ is 0.02, so 4% of NAV at once costs 0.02 · 0.04^1.5, and in four days half as much if nothing is permanent.
  const inFour = [0.01, 0.01, 0.01, 0.01];
  const costs = [costOf(0.5, [0.04]), costOf(1, inFour), costOf(0.5, inFour), costOf(1, [...inFour, -0.04])];
  expect(costs).toEqual([0.00016, 0.00016, 0.00012, 0].map((cost) => expect.closeTo(cost, 12)));
});
