import { answerWith, openWith } from './bound';
import type { Firm } from './firm';
import { assertLimitsCanHold } from './limits/feasibility';
import type { TradeList } from './lists';
import { aggregate, closeRound, isSettlement, type RoundSummary } from './planner';
import type { Settings } from './settings';
import type { Settlement } from './settle';
import { type Signal, signalFor } from './signal';

/** A manager in the same process: its opening list, and how it answers a signal. Without `answer` the list is final. */
export interface LocalManager extends TradeList {
  readonly answer?: (signal: Signal) => Float64Array | Promise<Float64Array>;
}

export interface LocalRound extends RoundSummary {
  readonly net: Float64Array;
  /** Each manager's list, in the order given. */
  readonly lists: readonly TradeList[];
}

export interface LocalRebalance {
  readonly rounds: readonly LocalRound[];
  readonly settlement: Settlement;
}

/** A whole rebalance in one process, by the same steps that the service takes one job at a time. */
export async function runRebalance(
  firm: Firm,
  settings: Settings,
  managers: readonly LocalManager[],
): Promise<LocalRebalance> {
  assertLimitsCanHold(firm);
  const rounds: LocalRound[] = [];
  let standings = managers.map(({ answer, ...list }) => ({ ...openWith(list), final: !answer }));
  let plan = closeRound(firm, settings, aggregate(firm, standings));

  for (;;) {
    rounds.push({ ...plan.history[rounds.length], net: plan.admm.net, lists: standings });
    const { next } = plan;
    if (isSettlement(next)) return { rounds, settlement: next };

    standings = await Promise.all(
      standings.map(async (standing, i) => {
        const { answer } = managers[i];
        if (!answer) return standing;
        const signal = signalFor(firm, next, standing);
        return { ...answerWith(firm, standing, signal, await answer(signal)), final: false };
      }),
    );
    plan = closeRound(firm, settings, aggregate(firm, standings), plan);
  }
}
