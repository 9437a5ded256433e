import { assertLimitsCanHold, breachesOf, type Firm } from '@netround/protocol';
import { bareCharges } from './charges';
import { solveJointConic } from './conic/firm';
import { netTrade } from './objective';
import type { ManagerProblem } from './problem';
import type { JointSolution } from './solution';
import { AssetProblems, BOUNDED } from './structured/asset-problems';
import { Clearing } from './structured/clearing';
import { Dual } from './structured/dual';
import { maximise } from './structured/maximise';
import { Sleeve } from './structured/sleeve';
import { start, usualPriceOf, type WarmStart } from './structured/start';
import { assertWellFormed } from './validate';

/** Kept beside the solutions, which stay plain data. */
const warmStarts = new WeakMap<JointSolution, WarmStart[]>();

/**
 * Minimises Σ λ f(x) + g(net) over all managers' trades at once: what the rounds approach.
 * `previous` is the same managers' solution of the day before, to start from.
 */
export async function solveJoint(
  firm: Firm,
  managers: readonly ManagerProblem[],
  previous?: JointSolution,
): Promise<JointSolution> {
  managers.forEach(assertWellFormed);
  assertLimitsCanHold(firm);

  const warm = previous?.trades.length === managers.length ? warmStarts.get(previous) : undefined;
  // The structured solver leaves out the limits that couple assets. Its answer stands if it meets them anyway.
  const solution = solveStructured(firm, managers, warm);
  return solution && breachesOf(firm, solution.net).length === 0 ? solution : solveJointConic(firm, managers);
}

function solveStructured(
  firm: Firm,
  managers: readonly ManagerProblem[],
  warm?: WarmStart[],
): JointSolution | undefined {
  const factorsBefore = (m: number): number => managers.slice(0, m).reduce((sum, { risk }) => sum + risk.factors, 0);
  const sleeves = managers.map((problem, m) => {
    const problems = new AssetProblems(problem, bareCharges(problem));
    return new Sleeve(problems, problem.nav / firm.nav, factorsBefore(m), factorsBefore(managers.length) + BOUNDED * m);
  });
  const usualPrice = sleeves.reduce((mean, sleeve) => mean + sleeve.share * usualPriceOf(sleeve.problems.problem), 0);
  sleeves.forEach((sleeve, m) => start(sleeve, usualPrice, warm?.[m]));

  const certificate = maximise(new Dual(sleeves, new Clearing(firm, sleeves), usualPrice), warm ? 'warm' : 'cold');
  if (!certificate) return undefined;
  const trades = sleeves.map(({ problems }) => problems.trade.slice());
  const solution = { ...certificate, trades, net: netTrade(firm, managers, trades) };
  warmStarts.set(
    solution,
    sleeves.map(({ multipliers }) => multipliers),
  );
  return solution;
}
