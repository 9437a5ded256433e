import { type Firm, firmCost, netOf } from '@netround/protocol';
import type { ManagerProblem } from './problem';

/** The daily volatility of the holdings after a trade: ‖Σ^½ (w + x)‖. */
export function riskOf({ holdings, risk }: ManagerProblem, trade: Float64Array): number {
  const { factors, loadings, specificVariance } = risk;
  const exposure = new Float64Array(factors);
  let variance = 0;
  for (let i = 0; i < trade.length; i++) {
    const weight = holdings[i] + trade[i];
    if (weight === 0) continue;
    variance += specificVariance[i] * weight * weight;
    for (let k = 0; k < factors; k++) exposure[k] += loadings[i * factors + k] * weight;
  }
  for (let k = 0; k < factors; k++) variance += exposure[k] * exposure[k];
  return Math.sqrt(variance);
}

/** ‖x‖ + |Σx|: the trade in assets, in the policy's norm, and the trade in cash. */
export function turnoverWithCash({ policy }: ManagerProblem, trade: Float64Array): number {
  let [sum, gross, squares] = [0, 0, 0];
  for (let i = 0; i < trade.length; i++) {
    sum += trade[i];
    gross += Math.abs(trade[i]);
    squares += trade[i] * trade[i];
  }
  return (policy.turnoverNorm === 'l1' ? gross : Math.sqrt(squares)) + Math.abs(sum);
}

/**
 * A manager's objective without its own trading and borrow costs, and without constants:
 *
 *     f(x) = −(alpha − riskFreeRate) · x + riskWeight · (risk − σ)₊ + turnoverWeight · (‖x‖ + |Σx| − 2T)₊
 */
export function bareObjective(problem: ManagerProblem, trade: Float64Array): number {
  const { alpha, dailyRiskFreeRate, policy } = problem;
  let gain = 0;
  for (let i = 0; i < trade.length; i++) gain += (alpha[i] - dailyRiskFreeRate) * trade[i];
  const riskSlack = Math.max(0, riskOf(problem, trade) - policy.dailyRiskTarget);
  const turnoverSlack = Math.max(0, turnoverWithCash(problem, trade) - 2 * policy.turnover);
  return policy.riskWeight * riskSlack + policy.turnoverWeight * turnoverSlack - gain;
}

/** net = Σ λ x, for one trade per manager. */
export const netTrade = (
  firm: Firm,
  managers: readonly ManagerProblem[],
  trades: readonly Float64Array[],
): Float64Array =>
  netOf(
    firm,
    managers.map(({ nav, assets }, m) => ({ nav, assets, weights: trades[m] })),
  );

/** Σ λ f(x) + g(net), whether or not the net is within the firm's limits. Lower is better. */
export function firmObjective(
  firm: Firm,
  managers: readonly ManagerProblem[],
  trades: readonly Float64Array[],
): number {
  const own = managers.reduce((total, each, m) => total + (each.nav / firm.nav) * bareObjective(each, trades[m]), 0);
  return own + firmCost(firm, netTrade(firm, managers, trades));
}
