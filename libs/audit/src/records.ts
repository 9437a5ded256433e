import type { FrozenInputs } from '@netround/contract';
import { type Aggregate, type Firm, inPaperUnits, type Plan, type Prices } from '@netround/protocol';

// What the planner writes to the log. The replay builds the same records again, and compares them.

/**
 * The inputs in `rebalance.opened`. A released verifier refuses a setting that it does not know, so later ones stand
 * apart, and it can still check any log that did not come to use them.
 */
export function openedRecord({ settings: { signal, limitRule, ...settings }, ...inputs }: FrozenInputs) {
  return { inputs: { ...inputs, settings }, laterSettings: { signal, limitRule } };
}

/** The data of `round.closed`: the aggregate that the planner received, and its z and u. Vectors are in asset order. */
export function closedRecord(firm: Firm, { net, forced, ...sums }: Aggregate, { admm, history }: Plan) {
  return {
    ...history[history.length - 1],
    ...sums,
    net: Array.from(net),
    ...(forced && { forced: Array.from(forced) }),
    z: Array.from(admm.target),
    u: Array.from(inPaperUnits(firm, admm.dual)),
  };
}

/** The data of `round.opened`: the prices common to all, and the paper's ℓ. */
export function signalRecord(firm: Firm, round: number, { premium, ...prices }: Prices) {
  return { round, ...prices, premium: Array.from(premium), l: Array.from(inPaperUnits(firm, premium)) };
}
