import { type JointSolution, ManagerSolver, openLocally, solveJoint } from '@netround/portfolio';
import {
  assertLimitsCanHold,
  defineFirm,
  type Firm,
  ProtocolError,
  resolveSettings,
  runRebalance,
} from '@netround/protocol';
import type { Protocol } from '../config/protocols';
import type { Config } from '../config/schema';
import { sum } from '../numbers';
import type { Day } from './day';

export interface Decision {
  readonly trades: readonly Float64Array[];
  /** How many of the day's solves were handed to Clarabel. */
  readonly fallbacks: number;
}

/** Decides each day's trades in turn. It remembers the last day's solves, to start from them. */
export type Trader = (day: Day) => Promise<Decision>;

export const traderFor = (protocol: Protocol, config: Config): Trader =>
  protocol.method === 'joint' ? jointTrader() : roundsTrader(protocol, config);

function jointTrader(): Trader {
  let solution: JointSolution | undefined;
  return async ({ firm, problems }) => {
    solution = await solveJoint(withinReach(firm), problems, solution);
    return { trades: solution.trades, fallbacks: Number(solution.solver === 'clarabel') };
  };
}

/** The service's own rebalance. Independent managers open and go no further, so their lists are only netted. */
function roundsTrader({ method, rounds, rho, settle }: Protocol, { phi, maxRounds }: Config): Trader {
  const most = method === 'independent' ? 0 : Math.max(rounds, maxRounds);
  const settings = resolveSettings({ rounds, maxRounds: most, rho, phi, settle });
  let solvers: ManagerSolver[] = [];

  return async ({ firm, problems }) => {
    solvers = problems.map((problem, i) => new ManagerSolver(problem, solvers[i]));
    const managers = await Promise.all(solvers.map(openLocally));
    const { rounds, settlement } = await runRebalance(withinReach(firm), settings, managers);
    return {
      trades: rounds[settlement.round].lists.map(({ weights }) => weights),
      fallbacks: sum(solvers.map(({ fallbacks }) => fallbacks)),
    };
  };
}

/** Prices can carry the firm to where no trade meets all its limits. That day trades without them, and counts as a breach. */
function withinReach(firm: Firm): Firm {
  try {
    assertLimitsCanHold(firm);
    return firm;
  } catch (error) {
    if (error instanceof ProtocolError) return defineFirm({ ...firm, limits: undefined });
    throw error;
  }
}
