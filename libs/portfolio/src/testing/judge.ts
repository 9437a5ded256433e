import type { Signal } from '@netround/protocol';
import { bareObjective } from '../objective';
import type { ManagerProblem } from '../problem';

export const sum = (values: ArrayLike<number>, each = (value: number, _i: number) => value) =>
  Array.from(values).reduce((total, value, i) => total + each(value, i), 0);

export const distance = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

/** What a manager minimises, written out afresh: with its own costs in the opening, and the signal in a round. */
export function objectiveOf(problem: ManagerProblem, trade: Float64Array, signal?: Signal) {
  const { costs, holdings, policy } = problem;
  const extra = (x: number, i: number) =>
    signal
      ? signal.premium[i] * x + (signal.stiffness[i] / 2) * (x - signal.anchor[i]) ** 2
      : policy.costWeight * (costs.halfSpread[i] * Math.abs(x) + costs.impact[i] * Math.abs(x) ** 1.5) +
        policy.borrowWeight * costs.borrowRate[i] * Math.max(0, -holdings[i] - x);
  return bareObjective(problem, trade) + sum(trade, extra);
}

/** How far a trade is outside the manager's hard limits, at worst. */
export function violationOf({ holdings, untradable, policy }: ManagerProblem, trade: Float64Array) {
  const after = holdings.map((w, i) => w + trade[i]);
  const shorts = sum(after, (w, i) => (policy.short === 0 && untradable[i] ? 0 : Math.max(0, -w)));
  return Math.max(
    sum(after, Math.abs) - policy.leverage,
    shorts - policy.short,
    ...after.map((w, i) => (untradable[i] ? Math.abs(trade[i]) : Math.abs(w) - policy.concentration)),
  );
}

/**
 * How far an answer may be above Clarabel's: its own certified gap, and what Clarabel can gain by overstepping a limit
 * within its tolerance of 1e-8. That is worth more where the objective is large.
 */
export const allowance = (gap: number, objective: number) => gap + 2e-10 + 1e-6 * Math.abs(objective);
