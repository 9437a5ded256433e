import type { Firm } from '@netround/protocol';
import { solveJointConic } from './conic/firm';
import type { ManagerProblem } from './problem';
import type { JointSolution } from './solution';

/**
 * Minimises Σ λ f(x) + g(net) over all managers' trades at once: what the rounds approach.
 * `previous` is the same managers' solution of the day before, to start from.
 */
export function solveJoint(
  firm: Firm,
  managers: readonly ManagerProblem[],
  _previous?: JointSolution,
): Promise<JointSolution> {
  return solveJointConic(firm, managers);
}
