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
 * f(x) − f(last) ≤ −implied · (x − last). A list that ignores the signal can claim a gain by that formula which no
 * optimiser could have. It is booked as a loss instead, of that size or of the whole cost of the move, so that it cannot
 * draw the settlement to its round. That only raises the bound, which therefore still holds.
 */
export function answerWith(firm: Firm, before: Standing, signal: Signal, weights: Float64Array): Standing {
  const after = { ...before, weights, bound: before.bound + step(signal, before.weights, weights) };
  const slopes = ownCostSlopes(firm, after);
  return isPossible(firm, after.bound, slopes)
    ? after
    : { ...after, bound: Math.max(-after.bound, slopes.rising + slopes.falling) };
}

/** Whether some optimiser with the manager's earlier lists could have answered the signal with `weights`. */
export const isExplained = (firm: Firm, before: Standing, signal: Signal, weights: Float64Array): boolean =>
  isPossible(firm, before.bound + step(signal, before.weights, weights), ownCostSlopes(firm, { ...before, weights }));

/** A manager's cost weight is private: this allows it the whole cost, or twice the firm's weight. */
const isPossible = (
  { costWeight }: Firm,
  bound: number,
  { rising, borrowing }: Record<'rising' | 'borrowing', number>,
): boolean => -bound <= Math.max(1, 2 * costWeight) * rising + borrowing + NOISE;

/** What a solver's last digits can add to a claim, as a fraction of NAV, and the largest trade that is really zero. */
const NOISE = 1e-8;
const DUST = 1e-7;

/** A list this many times its opening, in all or in its largest line, and at least this share of NAV, is suspect. */
const SLIP = { ratio: 10, gross: 0.01 };

/** Whether a list looks like a slip of unit: wildly larger than the opening, by more than the signal can explain. */
export function isLikelySlip(firm: Firm, before: Standing, signal: Signal, weights: Float64Array): boolean {
  const isWild = [turnoverOf, largestOf].some((size) => size(weights) > SLIP.ratio * size(before.opening));
  if (!isWild || turnoverOf(weights) < SLIP.gross) return false;
  const { rising, borrowing } = ownCostSlopes(firm, { ...before, weights });
  return -(before.bound + step(signal, before.weights, weights)) > 2 * firm.costWeight * rising + borrowing + NOISE;
}

/** An answer is limp if it follows the signal this far, and values its opening at under this share of that one's cost. */
const LIMP = { followed: 0.4, valued: 0.1, lightestWeight: 0.15 };

/**
 * Whether an answer shows an objective that is far too small beside the signal. An optimiser's implied premium stays
 * near the marginal cost that it paid in its opening. One that is too small has none, and goes where the signal pushes.
 */
export function isLimp(
  { costs, costWeight, nav }: Firm,
  before: Standing,
  signal: Signal,
  weights: Float64Array,
): boolean {
  const { premium, stiffness, anchor } = signal;
  const ownImpact = Math.sqrt(before.nav / nav);
  let [valued, paid, resisted, pushed] = [0, 0, 0, 0];
  before.assets.forEach((j, i) => {
    const [implied, size] = [premium[i] + stiffness[i] * (weights[i] - anchor[i]), Math.abs(before.opening[i])];
    valued += implied * before.opening[i];
    paid += size * (costs.halfSpread[j] + 1.5 * ownImpact * costs.impact[j] * Math.sqrt(size));
    resisted += implied ** 2 / stiffness[i];
    pushed += (premium[i] + stiffness[i] * (before.weights[i] - anchor[i])) ** 2 / stiffness[i];
  });
  const least = LIMP.valued * Math.min(costWeight, LIMP.lightestWeight) * paid;
  return Math.sqrt(resisted) < (1 - LIMP.followed) * Math.sqrt(pushed) && Math.abs(valued) < least;
}

/**
 * A standing pulled back toward its opening until it has moved no more than `most`, in l1. A mix of two lists keeps
 * whatever convex limits both do, and by convexity its bound shrinks with it.
 */
export function within<List extends Standing>(standing: List, most = Infinity): List {
  const { opening, weights, bound } = standing;
  const share = most / weights.reduce((total, x, i) => total + Math.abs(x - opening[i]), 0);
  if (!(share < 1)) return standing;
  return { ...standing, weights: weights.map((x, i) => opening[i] + share * (x - opening[i])), bound: share * bound };
}

const largestOf = (list: Float64Array): number => list.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

function step({ premium, stiffness, anchor }: Signal, last: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    total -= (premium[i] + stiffness[i] * (weights[i] - anchor[i])) * (weights[i] - last[i]);
  }
  return total;
}

/**
 * The manager's own marginal costs at its opening, times its move from there. The opening minimised f plus those costs,
 * so f falls no faster than they rise: `rising` and `borrowing` cap any true gain, and trading less gains nothing.
 */
function ownCostSlopes({ costs, borrowWeight, nav }: Firm, standing: Standing) {
  const { assets, opening, weights } = standing;
  const ownImpact = Math.sqrt(standing.nav / nav);
  let [rising, falling, borrowing] = [0, 0, 0];
  for (let i = 0; i < assets.length; i++) {
    const move = weights[i] - opening[i];
    if (move === 0) continue;
    const j = assets[i];
    const size = Math.abs(opening[i]);
    const change = Math.abs(move) * (costs.halfSpread[j] + 1.5 * ownImpact * costs.impact[j] * Math.sqrt(size));
    if (size > DUST && opening[i] * move < 0) falling += change;
    else rising += change;
    borrowing += Math.max(0, -move) * costs.borrowRate[j];
  }
  return { rising, falling, borrowing: Math.max(1, 2 * borrowWeight) * borrowing };
}
