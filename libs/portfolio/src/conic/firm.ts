import { type Firm, type Region, tighten } from '@netround/protocol';
import { bareCharges } from '../charges';
import { PortfolioError } from '../errors';
import { netTrade } from '../objective';
import type { ManagerProblem } from '../problem';
import type { JointSolution } from '../solution';
import { absolute, between, chargeImpact, shortPart } from './atoms';
import { addManager } from './manager';
import { ConicProgram, type Term } from './program';

/** A solver may overstep a limit by 1e-8, which the planner calls a breach. So it aims this far inside, if there is room. */
export const MARGIN = 1e-6;

export async function solveJointConic(firm: Firm, managers: readonly ManagerProblem[]): Promise<JointSolution> {
  try {
    return await solveWithin(tighten(firm.region, MARGIN), firm, managers);
  } catch (error) {
    if (!firm.limits || !(error instanceof PortfolioError)) throw error;
    return solveWithin(firm.region, firm, managers);
  }
}

async function solveWithin(region: Region, firm: Firm, managers: readonly ManagerProblem[]): Promise<JointSolution> {
  const program = new ConicProgram();
  const net = firm.assets.map(() => program.variable());
  const parts = net.map((z): Term[] => [[z, -1]]);
  const readers = managers.map((problem) => {
    const share = problem.nav / firm.nav;
    const { trade, read } = addManager(program, problem, bareCharges(problem), share);
    trade.forEach((x, i) => parts[problem.assets[i]].push([x, share]));
    return read;
  });
  for (const terms of parts) program.zero([0, ...terms]);
  addFirm(program, firm, net, region);

  const { x, ...certificate } = await program.solve('The joint problem');
  const trades = readers.map((read) => read(x));
  return { ...certificate, trades, net: netTrade(firm, managers, trades) };
}

/** Adds g(net): the firm's weighted costs, and the limits of `region`. */
export function addFirm(program: ConicProgram, firm: Firm, net: readonly number[], region: Region): void {
  const { costs, costWeight, borrowWeight, holdings } = firm;
  const sizes = net.map((z, j) => {
    between(program, z, -region.cap[j], region.cap[j]);
    if (borrowWeight * costs.borrowRate[j] > 0) shortPart(program, z, holdings[j], borrowWeight * costs.borrowRate[j]);
    const size = absolute(program, z, 0, costWeight * costs.halfSpread[j]);
    chargeImpact(program, size, costWeight * costs.impact[j]);
    return size;
  });

  program.sumAtMost(sizes, region.turnover);
  if (region.leverage < Infinity) {
    const positions = net.map((z, j) => absolute(program, z, holdings[j], 0));
    program.sumAtMost(positions, region.leverage);
  }
  for (const { assets, held, min, max } of region.sectors) {
    const exposure = program.variable();
    program.zero([held, [exposure, -1], ...assets.map((j): Term => [net[j], 1])]);
    between(program, exposure, min, max);
  }
}
