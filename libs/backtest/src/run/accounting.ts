import { costTogether, type Firm, netOf, type TradeList, turnoverOf } from '@netround/protocol';
import { sum } from '../numbers';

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
}

/**
 * Trades at today's close and holds to the next one.
 *
 *     return = Σ w r + (1 − Σ w) · riskFreeRate − cost − borrow,    w = weights + trade
 *
 * Only the net goes to market, and its cost is shared by `costTogether`. Only the firm's net short position is borrowed,
 * and the managers who are short share that fee by their size. Then the weights drift: w (1 + r) / (1 + return).
 */
export function accountDay(
  firm: Firm,
  portfolios: readonly Portfolio[],
  trades: readonly Float64Array[],
  returns: Float64Array,
  riskFreeRate: number,
): DayResult {
  const lists = portfolios.map((portfolio, i) => ({ ...portfolio, weights: trades[i] }));
  const held = portfolios.map((portfolio, i) => ({
    ...portfolio,
    weights: portfolio.weights.map((w, k) => w + trades[i][k]),
  }));
  const net = netOf(firm, lists);
  const netHeld = netOf(firm, held);
  const shorts = netOf(
    firm,
    held.map((portfolio) => ({ ...portfolio, weights: portfolio.weights.map((w) => Math.min(0, w)) })),
  );

  const managers = held.map(({ assets, weights }, i): Entry => {
    let [gross, borrow] = [riskFreeRate, 0];
    for (let k = 0; k < assets.length; k++) {
      const j = assets[k];
      gross += weights[k] * ((returns[j] || 0) - riskFreeRate);
      if (weights[k] < 0 && netHeld[j] < 0) borrow -= (firm.costs.borrowRate[j] * weights[k] * netHeld[j]) / shorts[j];
    }
    const cost = costTogether(firm, lists[i], net);
    return { return: gross - cost - borrow, cost, borrow, turnover: turnoverOf(trades[i]) };
  });

  const total = (key: keyof Entry): number =>
    sum(managers.map((entry, i) => (portfolios[i].nav / firm.nav) * entry[key]));
  return {
    firm: { return: total('return'), cost: total('cost'), borrow: total('borrow'), turnover: turnoverOf(net) },
    managers,
    net,
    portfolios: held.map(({ nav, assets, weights }, i) => {
      const growth = 1 + managers[i].return;
      return {
        nav: nav * growth,
        assets,
        weights: weights.map((w, k) => (w * (1 + (returns[assets[k]] || 0))) / growth),
      };
    }),
  };
}
