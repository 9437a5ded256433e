import { tradingCost, unitCost } from './costs';
import type { Firm } from './firm';
import { netOf, type TradeList } from './lists';

/** The model's cost of trading a list by itself, as a fraction of the manager's NAV. Impact uses that NAV. */
export function costAlone({ costs, nav }: Firm, list: TradeList): number {
  const share = list.nav / nav;
  return list.weights.reduce((total, x, i) => total + Math.abs(x) * unitCost(costs, list.assets[i], share * x), 0);
}

/**
 * A manager's part of the net's cost, as a fraction of its own NAV. Each unit is charged the net's average cost, signed,
 * so a trade against the net is paid, and the NAV-weighted parts add up to tc(net).
 */
export function costTogether({ costs }: Firm, list: TradeList, net: Float64Array): number {
  const { assets, weights } = list;
  let total = 0;
  for (let i = 0; i < assets.length; i++) {
    const j = assets[i];
    if (weights[i] !== 0) total += weights[i] * Math.sign(net[j]) * unitCost(costs, j, net[j]);
  }
  return total;
}

/** What the firm would pay if each list were traded by itself, as a fraction of its NAV. */
export const firmCostAlone = (firm: Firm, lists: readonly TradeList[]): number =>
  lists.reduce((total, list) => total + (list.nav / firm.nav) * costAlone(firm, list), 0);

/** What the firm would pay if the lists went to market at once with nothing crossed: tc(all buys) + tc(all sales). */
export function firmCostUnnetted(firm: Firm, lists: readonly TradeList[]): number {
  const costOfSide = (side: (a: number, b: number) => number): number => {
    const oneWay = lists.map((list) => ({ ...list, weights: list.weights.map((x) => side(x, 0)) }));
    return tradingCost(firm.costs, netOf(firm, oneWay));
  };
  // Sums in another order can differ in their last digit.
  return Math.max(costOfSide(Math.max) + costOfSide(Math.min), tradingCost(firm.costs, netOf(firm, lists)));
}
