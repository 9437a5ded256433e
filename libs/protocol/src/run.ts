import { answerWith, openWith } from './bound';
import type { Firm } from './firm';
import { answerFlexibly, crowdIn, type Flexibility } from './flexible';
import { assertLimitsCanHold } from './limits/feasibility';
import type { TradeList } from './lists';
import { aggregate, closeRound, isSettlement, type RoundSummary } from './planner';
import type { Settings } from './settings';
import type { Settlement } from './settle';
import { type Signal, signalFor } from './signal';

/** A manager in the same process: its opening list, and how it answers a signal. With neither way, the list is final. */
export interface LocalManager extends TradeList {
  readonly answer?: (signal: Signal) => Float64Array | Promise<Float64Array>;
  /** The rounds are answered for it. */
  readonly flexible?: Flexibility;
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
  let standings = managers.map(({ answer, ...list }) => ({
    ...list,
    ...openWith(list),
    final: !answer && !list.flexible,
  }));
  const hasFlexible = managers.some(({ flexible }) => flexible);
  let plan = closeRound(firm, settings, aggregate(firm, standings, settings));

  for (;;) {
    rounds.push({ ...plan.history[rounds.length], net: plan.admm.net, lists: standings });
    const { next } = plan;
    if (isSettlement(next)) return { rounds, settlement: next };

    const crowd = hasFlexible ? crowdIn(firm, settings, rounds.length, standings) : undefined;
    standings = await Promise.all(
      standings.map(async (standing, i) => {
        const { answer, flexible } = managers[i];
        if (standing.final) return standing;
        const signal = signalFor(firm, next, standing);
        if (flexible) return answerFlexibly(firm, standing, flexible, signal, crowd);
        return { ...standing, ...answerWith(firm, standing, signal, await answer!(signal)) };
      }),
    );
    plan = closeRound(firm, settings, aggregate(firm, standings), plan);
  }
}
