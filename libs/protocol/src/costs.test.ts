import fc from 'fast-check';
import { expect, it } from 'vitest';
import { borrowCost, tradingCost } from './costs';
import { firmCost } from './firm';
import { netOf } from './lists';
import { costAlone, costTogether, firmCostUnnetted } from './savings';
import { minimiseScalar } from './scalar';
import { argmin, ASSETS, firmWith, quadratic, vector } from './testing/firms';

it('costs a trade and a short position as worked by hand', () => {
  const firm = firmWith({ holdings: vector(0.1, -0.02), costWeight: 0.5, borrowWeight: 2 });
  const trade = vector(0.04, -0.01);
  const trading = 0.0002 * 0.04 + 0.01 * 0.008 + 0.0005 * 0.01 + 0.03 * 0.001;
  expect(tradingCost(firm.costs, trade)).toBeCloseTo(trading, 16);
  expect(borrowCost(firm.costs, firm.holdings, trade)).toBeCloseTo(2e-4 * 0.03, 16);
  expect(firmCost(firm, trade)).toBeCloseTo(0.5 * trading + 2 * 6e-6, 16);
});

it("pays a manager who trades against the net, and charges the others for the net's whole cost", () => {
  const firm = firmWith();
  const lists = [quadratic(7.5e6, [0.08, 0]), quadratic(2.5e6, [-0.08, 0])];
  const net = netOf(firm, lists);
  const [buyer, seller] = lists.map((list) => costTogether(firm, list, net));
  expect(seller).toBeCloseTo(-0.08 * (0.0002 + 0.01 * 0.2), 16);
  expect(0.75 * buyer + 0.25 * seller).toBeCloseTo(tradingCost(firm.costs, net), 16);
  expect(costAlone(firm, lists[1])).toBeCloseTo(0.08 * 0.0002 + 0.005 * 0.08 ** 1.5, 16);
});

it('gives an asset without volume or volatility a positive scale, and no room to trade without volume', () => {
  const { scale, region } = firmWith({
    assets: [ASSETS[0], { ...ASSETS[1], dollarVolume: 0 }, { ...ASSETS[1], dailyVolatility: 0 }],
    holdings: vector(0, 0, 0),
  });
  expect([...scale]).toEqual([0.02, 0.02, 0.02]);
  expect([...region.cap]).toEqual([Infinity, 0, Infinity]);
});

it('solves the one-asset problem as a search does', () => {
  const upTo = (max: number, min = 0) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
  const problems = fc.tuple(upTo(2, -2), upTo(3, 0.5), upTo(1), upTo(2), upTo(1), upTo(1, -1));
  fc.assert(
    fc.property(problems, ([slope, curvature, spread, impact, shortRate, holding]) => {
      const objective = (x: number) =>
        slope * x +
        (curvature / 2) * x * x +
        spread * Math.abs(x) +
        impact * Math.abs(x) ** 1.5 +
        shortRate * Math.max(0, -holding - x);
      expect(minimiseScalar(slope, curvature, spread, impact, shortRate, holding)).toBeCloseTo(argmin(objective), 6);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('prices unnetted lists as all the buys and all the sales, each with its own impact', () => {
  const firm = firmWith();
  const lists = [0.1, 0.06, -0.04].map((x) => ({ nav: 2.5e6, assets: Int32Array.of(0), weights: vector(x) }));
  const tc = (z: number) => 0.0002 * z + 0.01 * z ** 1.5;
  expect(firmCostUnnetted(firm, lists)).toBeCloseTo(tc(0.04) + tc(0.01), 16);
  expect(firmCostUnnetted(firm, lists.slice(0, 2))).toBe(tradingCost(firm.costs, netOf(firm, lists.slice(0, 2))));
});
