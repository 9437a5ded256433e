import { type AdmmState, advance, broadcast, type Residuals, residuals, start } from './admm';
import type { Standing } from './bound';
import { tradingCost } from './costs';
import { type Firm, firmCost } from './firm';
import { flowPrices } from './flow';
import { type Breach, breachesOf } from './limits/breaches';
import { pressureAt, raise } from './limits/pressure';
import { netOf } from './lists';
import type { Settings } from './settings';
import { isDone, type Settlement, settle } from './settle';
import type { Prices } from './signal';

/** All that the planner learns from a round: sums over the managers, never a list. */
export interface Aggregate {
  readonly net: Float64Array;
  /** Σ λ · each manager's bound on the change in its objective since the opening. */
  readonly managersBound: number;
  /** How many managers opened. */
  readonly managers: number;
  /** How many of them can still change their list. */
  readonly adjustable: number;
  /** The rounds before this one hold a list that its manager has since replaced or withdrawn, so none of them settles. */
  readonly earliest?: number;
  /** For the flow signal, the net of the opening lists that are final. */
  readonly forced?: Float64Array;
}

export interface RoundSummary {
  readonly round: number;
  /** tc(net), unweighted, as a fraction of the firm's NAV. */
  readonly cost: number;
  /** An upper bound on the firm's objective, up to a constant that is the same in every round. Lower is better. */
  readonly bound: number;
  /** The managers' part of it: the most that they have given up since the opening. Older stored rounds lack it. */
  readonly managersBound?: number;
  readonly residuals: Residuals;
  readonly breaches: readonly Breach[];
}

/** The planner after a round has closed. Plain data: it is stored between rounds, and replayed from the audit log. */
export interface Plan {
  readonly admm: AdmmState;
  readonly history: readonly RoundSummary[];
  /** The prices of the next round, or how the rebalance ends. */
  readonly next: Prices | Settlement;
}

export const isSettlement = (next: Plan['next']): next is Settlement => 'reason' in next;

export function aggregate(
  firm: Firm,
  standings: readonly (Standing & { final?: boolean })[],
  { signal }: Pick<Settings, 'signal'> = {},
): Aggregate {
  const finals = standings.filter(({ final }) => final);
  return {
    net: netOf(firm, standings),
    managersBound: standings.reduce((total, { nav, bound }) => total + (nav / firm.nav) * bound, 0),
    managers: standings.length,
    adjustable: standings.length - finals.length,
    ...(signal === 'flow' && { forced: netOf(firm, finals) }),
  };
}

/** The planner's side of one round: the opening when there is no `previous` plan. */
export function closeRound(firm: Firm, settings: Settings, sums: Aggregate, previous?: Plan): Plan {
  const { net } = sums;
  if (previous && isSettlement(previous.next)) throw new Error('The rebalance has already settled.');
  const answered = previous?.next as Prices | undefined;
  // Ordinary rounds start from the flow round as they would from an opening.
  const before = answered?.anchorless ? undefined : previous?.admm;
  const rho = before ? answered!.rho : settings.rho;
  const admm = before ? advance(firm, before, net, pressureAt(settings, rho)) : start(net, sums.managers);

  const summary: RoundSummary = {
    round: previous?.history.length ?? 0,
    cost: tradingCost(firm.costs, net),
    bound: sums.managersBound + firmCost(firm, net),
    managersBound: sums.managersBound,
    residuals: residuals(firm, before ?? admm, admm, rho),
    breaches: breachesOf(firm, net),
  };
  const history = [...(previous?.history ?? []), summary];
  const eligible = history.slice(sums.earliest);
  if (sums.adjustable === 0 || isDone(settings, eligible))
    return { admm, history, next: settle(settings, eligible, history[0]) };
  if (!previous && sums.forced && settings.rounds > 0)
    return { admm, history, next: flowPrices(firm, sums.forced, sums.adjustable) };

  const raised = before ? raise(settings, eligible, rho) : { rho, dual: 1 };
  const pressed = raised.dual === 1 ? admm : { ...admm, dual: admm.dual.map((y) => raised.dual * y) };
  return { admm: pressed, history, next: broadcast(firm, pressed, raised.rho) };
}
