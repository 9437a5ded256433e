import {
  type Breach,
  breachesOf,
  costAlone,
  costTogether,
  type Firm,
  firmCostAlone,
  firmCostUnnetted,
  type LocalManager,
  resolveSettings,
  type RoundSummary,
  runRebalance,
  type Settings,
  type Settlement,
  tradingCost,
} from '@netround/protocol';
import { PortfolioError } from './errors';
import { solveJoint } from './joint-solver';
import { ManagerSolver } from './manager-solver';
import { firmObjective, netTrade } from './objective';
import type { ManagerProblem } from './problem';
import { firmOf, problemOf } from './scenario/build';
import type { Scenario } from './scenario/schema';
import type { JointSolution } from './solution';

export interface SimulationOptions extends Partial<Settings> {
  /** `admm` runs the rounds, and `joint` solves for all managers at once. */
  readonly method?: 'admm' | 'joint';
}

/** One set of lists, judged with all that the managers know. Costs are fractions of the firm's NAV. */
export interface Outcome {
  readonly firmObjective: number;
  readonly cost: number;
  /** 0 at the opening and 1 at the joint optimum. Null when that optimum does not exist or is no better. */
  readonly shareOfGain: number | null;
  readonly breaches: readonly Breach[];
  /** In the order of the assets. */
  readonly net: number[];
  /** By manager, in the order of its symbols. */
  readonly trades: Record<string, number[]>;
}

export interface Simulation {
  readonly method: 'admm' | 'joint';
  readonly nav: number;
  /** For `joint`, the opening alone. */
  readonly rounds: readonly (Outcome & RoundSummary)[];
  /** What trades, with the round that it is and why. */
  readonly final: Outcome & (Settlement | { readonly round: null; readonly reason: 'joint_optimum' });
  /** Null when the managers' own limits leave no way to meet the firm's. */
  readonly joint: Pick<Outcome, 'firmObjective' | 'cost'> | null;
  readonly cost: Record<'alone' | 'unnetted' | 'opening' | 'final', number>;
  /** Each manager's expected cost, as a fraction of its own NAV. */
  readonly managers: readonly { name: string; alone: number; together: number }[];
  /** How many of the managers' solves were handed to Clarabel. */
  readonly fallbacks: number;
}

/** A scenario's day in one process, by the same planner as the service. */
export async function simulate(scenario: Scenario, options: SimulationOptions = {}): Promise<Simulation> {
  const { method = 'admm' } = options;
  const settings = resolveSettings(method === 'joint' ? { ...options, rounds: 0, maxRounds: 0 } : options);
  const firm = firmOf(scenario);
  const names = scenario.managers.map(({ name }) => name);
  const problems = scenario.managers.map((manager) => problemOf(scenario, manager));
  const solvers = problems.map((problem) => new ManagerSolver(problem));
  const openings = await Promise.all(solvers.map(openLocally));
  const { rounds, settlement } = await runRebalance(firm, settings, openings);
  const joint = await (method === 'joint' ? solveJoint(firm, problems) : jointIfFeasible(firm, problems));

  const lists = rounds.map((round) => round.lists.map(({ weights }) => weights));
  const opening = firmObjective(firm, problems, lists[0]);
  const gain = joint ? opening - firmObjective(firm, problems, joint.trades) : 0;
  const judge = (trades: readonly Float64Array[]): Outcome => {
    const [net, reached] = [netTrade(firm, problems, trades), firmObjective(firm, problems, trades)];
    return {
      firmObjective: reached,
      cost: tradingCost(firm.costs, net),
      shareOfGain: gain > LEAST_GAIN ? (opening - reached) / gain : null,
      breaches: breachesOf(firm, net),
      net: Array.from(net),
      trades: Object.fromEntries(names.map((name, m) => [name, Array.from(trades[m])])),
    };
  };

  const optimum = joint && judge(joint.trades);
  const final: Simulation['final'] =
    optimum && method === 'joint'
      ? { round: null, reason: 'joint_optimum', ...optimum }
      : { ...settlement, ...judge(lists[settlement.round]) };
  const net = Float64Array.from(final.net);
  return {
    method,
    nav: firm.nav,
    rounds: rounds.map(({ lists: _, net, ...summary }, k) => ({ ...summary, ...judge(lists[k]) })),
    final,
    joint: optimum ? { firmObjective: optimum.firmObjective, cost: optimum.cost } : null,
    cost: {
      alone: firmCostAlone(firm, openings),
      unnetted: firmCostUnnetted(firm, openings),
      opening: rounds[0].cost,
      final: final.cost,
    },
    managers: openings.map((list, m) => ({
      name: names[m],
      alone: costAlone(firm, list),
      together: costTogether(firm, { ...list, weights: Float64Array.from(final.trades[names[m]]) }, net),
    })),
    fallbacks: solvers.reduce((total, { fallbacks }) => total + fallbacks, 0),
  };
}

/** A gain below this is within the solvers' tolerance. */
const LEAST_GAIN = 1e-8;

/** Solves a manager's opening, and returns the manager as `runRebalance` takes it. */
export async function openLocally(solver: ManagerSolver): Promise<LocalManager> {
  const { nav, assets } = solver.problem;
  const { trade } = await solver.open();
  return { nav, assets, weights: trade, answer: async (signal) => (await solver.answer(signal)).trade };
}

/** The rounds are worth showing even when there is no optimum to measure them against. */
async function jointIfFeasible(firm: Firm, problems: ManagerProblem[]): Promise<JointSolution | undefined> {
  try {
    return await solveJoint(firm, problems);
  } catch (error) {
    if (error instanceof PortfolioError) return undefined;
    throw error;
  }
}
