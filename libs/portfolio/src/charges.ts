import type { Signal } from '@netround/protocol';
import type { ManagerProblem } from './problem';
import { Arena } from './structured/arena';

/**
 * The part of a manager's objective that is a sum over its assets:
 *
 *     slope · x + curvature/2 · x² + spread · |x| + impact · |x|^1.5 + shortRate · max(0, −(w + x))
 */
export interface Charges {
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
  readonly spread: Float64Array;
  readonly impact: Float64Array;
  readonly shortRate: Float64Array;
}

/** Expected return alone, as in the joint problem, where the firm bears the costs. */
export function bareCharges(problem: ManagerProblem): Charges {
  const arena = new Arena(2 * problem.alpha.length);
  const [slope, none] = [bareSlope(problem, arena), arena.numbers(problem.alpha.length)];
  return { slope, curvature: none, spread: none, impact: none, shortRate: none };
}

/** The opening: the manager's own weighted costs, as if it traded alone. */
export function openingCharges(problem: ManagerProblem): Charges {
  const { costs, policy } = problem;
  const arena = new Arena(5 * problem.alpha.length);
  return {
    slope: bareSlope(problem, arena),
    curvature: arena.numbers(problem.alpha.length),
    spread: times(policy.costWeight, costs.halfSpread, arena),
    impact: times(policy.costWeight, costs.impact, arena),
    shortRate: times(policy.borrowWeight, costs.borrowRate, arena),
  };
}

/**
 * A later round: premium · x + stiffness/2 · (x − anchor)² in place of those costs, less a constant.
 * The slope is written over that of `spent`, the charges of a round that is over.
 */
export function roundCharges(
  problem: ManagerProblem,
  { premium, stiffness, anchor }: Signal,
  spent = bareCharges(problem),
): Charges {
  const { alpha, dailyRiskFreeRate } = problem;
  const { slope, spread, impact, shortRate } = spent;
  for (let i = 0; i < slope.length; i++) {
    slope[i] = dailyRiskFreeRate - alpha[i] + (premium[i] - stiffness[i] * anchor[i]);
  }
  return { slope, curvature: stiffness, spread, impact, shortRate };
}

function bareSlope({ alpha, dailyRiskFreeRate }: ManagerProblem, arena: Arena): Float64Array {
  const slope = arena.numbers(alpha.length);
  for (let i = 0; i < alpha.length; i++) slope[i] = dailyRiskFreeRate - alpha[i];
  return slope;
}

function times(weight: number, rates: Float64Array, arena: Arena): Float64Array {
  const weighted = arena.numbers(rates.length);
  for (let i = 0; i < rates.length; i++) weighted[i] = weight * rates[i];
  return weighted;
}
