import { type JointSolution, type ManagerProblem, ManagerSolver, openLocally, solveJoint } from '@netround/portfolio';
import {
  costModel,
  flexibilityOf,
  type LocalManager,
  resolveSettings,
  runRebalance,
  type TradeList,
} from '@netround/protocol';
import { isAlone, type Protocol } from '../config/protocols';
import type { Config } from '../config/schema';
import { sum } from '../numbers';
import { deafList, smoothSignal, withinReach, withinShare } from './alone';
import type { Day } from './day';

export interface Decision {
  /** Each manager's, then the forced sleeve's if the day has one. */
  readonly trades: readonly Float64Array[];
  /** How many of the day's solves were handed to Clarabel. */
  readonly fallbacks: number;
}

/** Decides each day's trades in turn. It remembers the last day's solves, to start from them. */
export type Trader = (day: Day) => Promise<Decision>;

type Choice = (day: Day, solvers: readonly ManagerSolver[]) => Promise<Float64Array[]>;

export function traderFor(protocol: Protocol, config: Config): Trader {
  if (protocol.method === 'joint') return jointTrader();
  const choose = isAlone(protocol) ? alone(protocol) : inRounds(protocol, config);
  let solvers: ManagerSolver[] = [];
  return async (day) => {
    solvers = day.problems.map((problem, i) => new ManagerSolver(problem, solvers[i]));
    return { trades: await choose(day, solvers), fallbacks: sum(solvers.map(({ fallbacks }) => fallbacks)) };
  };
}

/** The service's own rebalance. */
function inRounds({ method, rounds, rho, phi, settle }: Protocol, config: Config): Choice {
  const [maxRounds, signal] = [Math.max(rounds, config.maxRounds), method === 'flow' ? 'flow' : 'admm'] as const;
  const settings = resolveSettings({ rounds, maxRounds, rho, phi, settle, signal });
  const flexible = ({ nav, assets, weights }: TradeList): LocalManager => {
    const list = { nav, assets, weights };
    return { ...list, flexible: flexibilityOf(list, config.flexible.least, config.flexible.urgency) };
  };

  return async ({ firm, forced }, solvers) => {
    const opened = await Promise.all(solvers.map(openLocally));
    const managers = method === 'flexible' ? opened.map(flexible) : opened;
    if (forced) managers.push(config.flow.flexible ? flexible(forced) : forced);
    const { rounds, settlement } = await runRebalance(withinReach(firm), settings, managers);
    return rounds[settlement.round].lists.map(({ weights }) => weights);
  };
}

/** Each manager decides by itself, and the lists are only netted. */
function alone({ method, rounds, rho, phi, settle, stiffness, shareLimits }: Protocol): Choice {
  const settings = resolveSettings({ rounds, maxRounds: rounds, rho, phi, settle });

  return async ({ firm, forced }, solvers) => {
    const listOf = async (solver: ManagerSolver): Promise<Float64Array> => {
      if (method === 'smooth') return (await solver.answer(smoothSignal(firm, solver.problem, stiffness))).trade;
      const opened = await openLocally(solver);
      if (method === 'independent') return opened.weights;
      return deafList(firm, settings, solver.problem, opened, solvers.length + (forced ? 1 : 0));
    };
    const lists = await Promise.all(solvers.map(listOf));
    const kept = shareLimits && firm.limits ? lists.map((x, i) => withinShare(firm, solvers[i].problem, x)) : lists;
    return forced ? [...kept, forced.weights] : kept;
  };
}

function jointTrader(): Trader {
  let solution: JointSolution | undefined;
  return async ({ firm, problems, forced }) => {
    const all = forced ? [...problems, forcedProblem(forced, problems[0])] : problems;
    solution = await solveJoint(withinReach(firm), all, solution);
    const trades = solution.trades.slice(0, problems.length);
    return { trades: forced ? [...trades, forced.weights] : trades, fallbacks: Number(solution.solver === 'clarabel') };
  };
}

/** A problem whose only answer is the list: it starts with the opposite holdings, and may hold nothing. */
function forcedProblem({ nav, assets, weights }: TradeList, like: ManagerProblem): ManagerProblem {
  const zeros = new Float64Array(assets.length);
  const free = { spread: 0, dailyVolatility: 0, dollarVolume: 0 };
  return {
    ...{ name: 'the forced sleeve', nav, assets, holdings: weights.map((x) => -x), alpha: zeros, dailyRiskFreeRate: 0 },
    risk: { factors: 0, loadings: new Float64Array(), specificVariance: zeros },
    costs: costModel(
      Array.from(assets, () => free),
      nav,
    ),
    untradable: new Uint8Array(assets.length),
    policy: { ...like.policy, leverage: 0, turnoverWeight: 0 },
  };
}
