import type { Signal } from '@netround/protocol';
import type { ManagerProblem } from './problem';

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
export function bareCharges({ alpha, dailyRiskFreeRate }: ManagerProblem): Charges {
  const size = alpha.length;
  const memory = new Float64Array(2 * size);
  const slope = memory.subarray(0, size);
  const none = memory.subarray(size);
  for (let i = 0; i < size; i++) slope[i] = dailyRiskFreeRate - alpha[i];
  return { slope, curvature: none, spread: none, impact: none, shortRate: none };
}

/** The opening: the manager's own weighted costs, as if it traded alone. */
export function openingCharges(problem: ManagerProblem): Charges {
  const { costs, policy } = problem;
  const { slope, curvature } = bareCharges(problem);
  return {
    slope,
    curvature,
    spread: times(policy.costWeight, costs.halfSpread),
    impact: times(policy.costWeight, costs.impact),
    shortRate: times(policy.borrowWeight, costs.borrowRate),
  };
}

/** A later round: premium · x + stiffness/2 · (x − anchor)² in place of those costs, less a constant. */
export function roundCharges(problem: ManagerProblem, { premium, stiffness, anchor }: Signal): Charges {
  const { slope, spread, impact, shortRate } = bareCharges(problem);
  for (let i = 0; i < slope.length; i++) slope[i] += premium[i] - stiffness[i] * anchor[i];
  return { slope, curvature: stiffness, spread, impact, shortRate };
}

function times(weight: number, rates: Float64Array): Float64Array {
  const weighted = new Float64Array(rates.length);
  for (let i = 0; i < rates.length; i++) weighted[i] = weight * rates[i];
  return weighted;
}
