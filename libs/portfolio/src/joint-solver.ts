import { assertLimitsCanHold, breachesOf, type Firm, isCoupled, tighten } from '@netround/protocol';
import { bareCharges } from './charges';
import { MARGIN, solveJointConic } from './conic/firm';
import { netTrade } from './objective';
import type { ManagerProblem } from './problem';
import type { JointSolution } from './solution';
import { AssetProblems, BOUNDED } from './structured/asset-problems';
import { Clearing } from './structured/clearing';
import { Dual } from './structured/dual';
import { maximise } from './structured/maximise';
import { Sleeve } from './structured/sleeve';
import { start, usualPriceOf, type WarmStart } from './structured/start';
import { assertJoinable, assertWellFormed } from './validate';

interface JointStart {
  readonly sleeves: readonly WarmStart[];
  readonly firm: WarmStart;
}

/** Kept beside the solutions, which stay plain data. */
const warmStarts = new WeakMap<JointSolution, JointStart>();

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
  assertJoinable(firm, managers);
  assertLimitsCanHold(firm);

  const warm = previous?.trades.length === managers.length ? warmStarts.get(previous) : undefined;
  const aimed = isCoupled(firm.region) ? { ...firm, region: tighten(firm.region, MARGIN) } : firm;
  const solution = (warm && solveStructured(aimed, managers, warm)) ?? solveStructured(aimed, managers);
  return solution && breachesOf(firm, solution.net).length === 0 ? solution : solveJointConic(firm, managers);
}

function solveStructured(
  firm: Firm,
  managers: readonly ManagerProblem[],
  warm?: JointStart,
): JointSolution | undefined {
  const factorsBefore = (m: number): number => managers.slice(0, m).reduce((sum, { risk }) => sum + risk.factors, 0);
  const sleeves = managers.map((problem, m) => {
    const problems = new AssetProblems(problem, bareCharges(problem));
    return new Sleeve(problems, problem.nav / firm.nav, factorsBefore(m), factorsBefore(managers.length) + BOUNDED * m);
  });
  const usualPrice = sleeves.reduce((mean, sleeve) => mean + sleeve.share * usualPriceOf(sleeve.problems.problem), 0);
  sleeves.forEach((sleeve, m) => start(sleeve, usualPrice, warm?.sleeves[m]));

  const market = new Clearing(firm, sleeves);
  if (warm?.firm.length === market.multipliers.length) market.multipliers.set(warm.firm);

  const certificate = maximise(new Dual(sleeves, market, usualPrice), warm ? 'warm' : 'cold');
  if (!certificate) return undefined;
  const trades = sleeves.map(({ problems }) => problems.trade.slice());
  const solution = { ...certificate, trades, net: netTrade(firm, managers, trades) };
  warmStarts.set(solution, { sleeves: sleeves.map(({ multipliers }) => multipliers), firm: market.multipliers });
  return solution;
}
