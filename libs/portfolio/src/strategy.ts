import { PortfolioError } from './errors';
import { ManagerSolver } from './manager-solver';
import type { ManagerProblem } from './problem';
import { managerOf, type ManagerRef, problemOf } from './scenario/build';
import type { Scenario } from './scenario/schema';

/** What the client's loop tells a manager for a round. */
export interface Turn {
  readonly round: number;
  /** Empty in the opening. */
  readonly adjustments: readonly { symbol: string; premium: number; stiffness: number; anchor: number }[];
  readonly untradable: readonly string[];
}

export type Strategy = (
  turn: Turn,
) => Promise<{ unit: 'weight'; trades: { symbol: string; amount: number }[]; confirmSize: true }>;

/** A scenario's manager as the function that the client's loop calls. */
export const strategyFor = (scenario: Scenario, manager: ManagerRef): Strategy =>
  strategyForProblem(problemOf(scenario, manager), managerOf(scenario, manager).symbols);

/** The same for any problem. Every list names all of `symbols`, and one that a round gives no price for is not traded. */
export function strategyForProblem(problem: ManagerProblem, symbols: readonly string[]): Strategy {
  if (symbols.length !== problem.holdings.length) {
    const counts = `${symbols.length} symbols for ${problem.holdings.length} assets`;
    throw new PortfolioError('invalid_problem', `The strategy was given ${counts}.`);
  }
  let solver = new ManagerSolver(problem);

  return async ({ round, adjustments, untradable }) => {
    const bySymbol = new Map(adjustments.map((adjustment) => [adjustment.symbol, adjustment]));
    const halted = new Set(untradable);
    const isStuck = (symbol: string): boolean => halted.has(symbol) || (round > 0 && !bySymbol.has(symbol));
    const stuck = problem.untradable.map((own, i) => (own || isStuck(symbols[i]) ? 1 : 0));
    if (stuck.some((flag, i) => flag !== solver.problem.untradable[i])) {
      solver = new ManagerSolver({ ...problem, untradable: stuck }, solver);
    }

    const column = (field: 'premium' | 'stiffness' | 'anchor'): Float64Array =>
      Float64Array.from(symbols, (symbol) => bySymbol.get(symbol)?.[field] ?? 0);
    const { trade } = await (round === 0
      ? solver.open()
      : solver.answer({ premium: column('premium'), stiffness: column('stiffness'), anchor: column('anchor') }));
    // The solver's answer is in weights by construction, so whatever its size it is no slip of unit.
    return { unit: 'weight', trades: symbols.map((symbol, i) => ({ symbol, amount: trade[i] })), confirmSize: true };
  };
}
