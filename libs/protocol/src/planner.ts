import { type AdmmState, advance, broadcast, type Residuals, residuals, start } from './admm';
import type { Standing } from './bound';
import { tradingCost } from './costs';
import { type Firm, firmCost } from './firm';
import { type Breach, breachesOf } from './limits/breaches';
import { netOf } from './lists';
import type { Settings } from './settings';
import { canSettle, isDone, type Settlement, settle } from './settle';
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
}

export interface RoundSummary {
  readonly round: number;
  /** tc(net), unweighted, as a fraction of the firm's NAV. */
  readonly cost: number;
  /** An upper bound on the firm's objective, up to a constant that is the same in every round. Lower is better. */
  readonly bound: number;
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

export function aggregate(firm: Firm, standings: readonly (Standing & { final?: boolean })[]): Aggregate {
  return {
    net: netOf(firm, standings),
    managersBound: standings.reduce((total, { nav, bound }) => total + (nav / firm.nav) * bound, 0),
    managers: standings.length,
    adjustable: standings.filter(({ final }) => !final).length,
  };
}

/** The planner's side of one round: the opening when there is no `previous` plan. */
export function closeRound(firm: Firm, settings: Settings, sums: Aggregate, previous?: Plan): Plan {
  const { net } = sums;
  if (previous && isSettlement(previous.next)) throw new Error('The rebalance has already settled.');
  const rho = previous ? (previous.next as Prices).rho : settings.rho;
  const admm = previous ? advance(firm, previous.admm, net, rho, settings.phi) : start(net, sums.managers);

  const summary: RoundSummary = {
    round: previous?.history.length ?? 0,
    cost: tradingCost(firm.costs, net),
    bound: sums.managersBound + firmCost(firm, net),
    residuals: residuals(firm, previous?.admm ?? admm, admm, rho),
    breaches: breachesOf(firm, net),
  };
  const history = [...(previous?.history ?? []), summary];
  const eligible = history.slice(sums.earliest);
  if (sums.adjustable === 0 || isDone(settings, eligible))
    return { admm, history, next: settle(settings, eligible, history[0]) };

  return { admm, history, next: broadcast(firm, admm, nextPenalty(settings, eligible, rho)) };
}

/** A stiffer penalty brings the net inside the limits sooner. It takes about this many doublings, and more gain nothing. */
const DOUBLINGS = { needed: 8, most: 16 };

/** While the net breaks a limit, ρ doubles once the planned rounds are over, or sooner if few rounds would be left. */
function nextPenalty(settings: Settings, history: readonly RoundSummary[], rho: number): number {
  const from = Math.max(1, Math.min(settings.rounds, settings.maxRounds - DOUBLINGS.needed));
  if (history[history.length - 1].round < from || canSettle(settings, history)) return rho;
  return Math.min(2 * rho, settings.rho * 2 ** DOUBLINGS.most);
}
