import { costTogether, type Firm, netOf, type TradeList, turnoverOf, vectorOf } from '@netround/protocol';
import { sum } from '../numbers';
import type { PermanentImpact } from './permanent';

/** A manager's holdings, as weights of its NAV. What is not in stocks is cash. */
export type Portfolio = TradeList;

/** One day of a manager or of the firm, in fractions of its NAV that morning. */
export interface Entry {
  /** After costs. */
  readonly return: number;
  readonly cost: number;
  readonly borrow: number;
  /** The l1 norm of the trade: for the firm, of the net. */
  readonly turnover: number;
}

export interface DayResult {
  /** The next morning's. */
  readonly portfolios: Portfolio[];
  readonly net: Float64Array;
  readonly firm: Entry;
  readonly managers: Entry[];
  /** In fractions of the firm's NAV. The firm's entry includes it. */
  readonly forced: Entry;
}

/** What a day may hold beyond the paper's. */
export interface Extras {
  /** What the forced sleeve traded, in weights of the firm's NAV, and the return that it missed by trading late. */
  readonly forced?: TradeList & { readonly delay: number };
  readonly permanent?: PermanentImpact;
}

/**
 * Trades at today's close and holds to the next one.
 *
 *     return = Σ w r + (1 − Σ w) · riskFreeRate − cost − borrow,    w = weights + trade
 *
 * Only the net goes to market, and its cost is shared by `costTogether`. Only the firm's net short position is borrowed,
 * and the managers who are short share that fee by their size. Then the weights drift: w (1 + r) / (1 + return).
 * The forced sleeve's share of the cost falls on the firm's return, and on no manager's.
 */
export function accountDay(
  firm: Firm,
  portfolios: readonly Portfolio[],
  trades: readonly Float64Array[],
  returns: Float64Array,
  riskFreeRate: number,
  { forced, permanent }: Extras = {},
): DayResult {
  const lists = portfolios.map((portfolio, i) => ({ ...portfolio, weights: trades[i] }));
  const held = portfolios.map((portfolio, i) => ({
    ...portfolio,
    weights: vectorOf(trades[i].length, (k) => portfolio.weights[k] + trades[i][k]),
  }));
  const net = netOf(firm, forced ? [...lists, forced] : lists);
  const surcharge = permanent?.trade(firm, net);
  const costOf = (list: TradeList): number =>
    costTogether(firm, list, net) + (surcharge ? sum(list.weights.map((x, k) => x * surcharge[list.assets[k]])) : 0);
  const netHeld = netOf(firm, held);
  const shorts = netOf(
    firm,
    held.map((portfolio) => ({
      ...portfolio,
      weights: vectorOf(portfolio.weights.length, (k) => Math.min(0, portfolio.weights[k])),
    })),
  );

  const managers = held.map(({ assets, weights }, i): Entry => {
    let [gross, borrow] = [riskFreeRate, 0];
    for (let k = 0; k < assets.length; k++) {
      const j = assets[k];
      gross += weights[k] * ((returns[j] || 0) - riskFreeRate);
      if (weights[k] < 0 && netHeld[j] < 0) borrow -= (firm.costs.borrowRate[j] * weights[k] * netHeld[j]) / shorts[j];
    }
    const cost = costOf(lists[i]);
    return { return: gross - cost - borrow, cost, borrow, turnover: turnoverOf(trades[i]) };
  });

  const cost = forced ? costOf(forced) : 0;
  const sleeve = {
    return: -cost - (forced?.delay ?? 0),
    cost,
    borrow: 0,
    turnover: forced ? turnoverOf(forced.weights) : 0,
  };
  const total = (key: keyof Entry): number =>
    sleeve[key] + sum(managers.map((entry, i) => (portfolios[i].nav / firm.nav) * entry[key]));
  return {
    firm: { return: total('return'), cost: total('cost'), borrow: total('borrow'), turnover: turnoverOf(net) },
    managers,
    forced: sleeve,
    net,
    portfolios: held.map(({ nav, assets, weights }, i) => {
      const growth = 1 + managers[i].return;
      return {
        nav: nav * growth,
        assets,
        weights: vectorOf(assets.length, (k) => (weights[k] * (1 + (returns[assets[k]] || 0))) / growth),
      };
    }),
  };
}
