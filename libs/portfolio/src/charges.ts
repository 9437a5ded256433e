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
  const none = new Float64Array(alpha.length);
  const slope = alpha.map((expected) => dailyRiskFreeRate - expected);
  return { slope, curvature: none, spread: none, impact: none, shortRate: none };
}

/** The opening: the manager's own weighted costs, as if it traded alone. */
export function openingCharges(problem: ManagerProblem): Charges {
  const { costs, policy } = problem;
  return {
    ...bareCharges(problem),
    spread: costs.halfSpread.map((rate) => policy.costWeight * rate),
    impact: costs.impact.map((rate) => policy.costWeight * rate),
    shortRate: costs.borrowRate.map((rate) => policy.borrowWeight * rate),
  };
}

/** A later round: premium · x + stiffness/2 · (x − anchor)² in place of those costs, less a constant. */
export function roundCharges(problem: ManagerProblem, { premium, stiffness, anchor }: Signal): Charges {
  const bare = bareCharges(problem);
  for (let i = 0; i < premium.length; i++) bare.slope[i] += premium[i] - stiffness[i] * anchor[i];
  return { ...bare, curvature: stiffness };
}
