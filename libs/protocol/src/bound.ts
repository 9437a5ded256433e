import type { Firm } from './firm';
import { turnoverOf } from './limits/region';
import type { TradeList } from './lists';
import type { Signal } from './signal';

/** A manager's latest list, with what its answers so far reveal about its objective. */
export interface Standing extends TradeList {
  /** Its opening list. */
  readonly opening: Float64Array;
  /** An upper bound on f(weights) − f(opening), for a manager who solves a convex problem. */
  readonly bound: number;
}

export const openWith = (list: TradeList): Standing => ({ ...list, opening: list.weights, bound: 0 });

/**
 * A manager's standing after it answers a signal.
 *
 * A list solved from a signal reveals its implied premium, premium + stiffness · (x − anchor), and convexity gives
 * f(x) − f(anchor) ≤ −implied · (x − anchor). A list that ignores the signal would claim a large gain by that formula,
 * so a claim that no optimiser could make earns no credit. That only raises the bound, which therefore still holds.
 */
export function answerWith(firm: Firm, before: Standing, signal: Signal, weights: Float64Array): Standing {
  const after = { ...before, weights, bound: before.bound + step(signal, weights) };
  return -after.bound > greatestGain(firm, after) ? { ...after, bound: 0 } : after;
}

/** A list this many times its opening, and at least this share of NAV, is suspect. */
const SLIP = { ratio: 10, gross: 0.01 };

/** Whether a list looks like a slip of unit: wildly larger than the opening, by more than the signal can explain. */
export function isLikelySlip(firm: Firm, before: Standing, signal: Signal, weights: Float64Array): boolean {
  const gross = turnoverOf(weights);
  if (gross < SLIP.gross || gross <= SLIP.ratio * turnoverOf(before.opening)) return false;
  return -(before.bound + step(signal, weights)) > greatestGain(firm, { ...before, weights });
}

function step({ premium, stiffness, anchor }: Signal, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    const move = weights[i] - anchor[i];
    total -= (premium[i] + stiffness[i] * move) * move;
  }
  return total;
}

/**
 * The most that f can fall from the opening. The opening minimised f plus the manager's own costs, so f falls no
 * faster than those costs rise there. Their weights are private: this allows the whole cost, or twice the firm's weight.
 */
function greatestGain({ costs, costWeight, borrowWeight, nav }: Firm, standing: Standing): number {
  const { assets, opening, weights } = standing;
  const ownImpact = Math.sqrt(standing.nav / nav);
  let [trading, borrowing] = [0, 0];
  for (let i = 0; i < assets.length; i++) {
    const j = assets[i];
    const move = Math.abs(weights[i] - opening[i]);
    trading += move * (costs.halfSpread[j] + 1.5 * ownImpact * costs.impact[j] * Math.sqrt(Math.abs(opening[i])));
    borrowing += move * costs.borrowRate[j];
  }
  return Math.max(1, 2 * costWeight) * trading + Math.max(1, 2 * borrowWeight) * borrowing;
}
