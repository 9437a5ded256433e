import { Injectable } from '@nestjs/common';
import type { LeftOutAsset } from '@netround/contract';
import {
  aggregate,
  type Breach,
  breachesOf,
  type Firm,
  firmCostAlone,
  firmCostUnnetted,
  netOf,
  tradingCost,
} from '@netround/protocol';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { RoundRepository } from './round.repository';
import { type StoredList, SubmissionRepository } from './submission.repository';

/** A settled rebalance's net, and the limits that it breaks. */
export interface TradedNet {
  readonly net: Float64Array;
  readonly breaches: readonly Breach[];
}

/**
 * The lists that trade. They are the settled round's, but for a manager that has since given its word or gone out, and
 * for an asset that was left out at the release.
 */
@Injectable()
export class TradedLists {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly rounds: RoundRepository,
    private readonly lists: SubmissionRepository,
  ) {}

  /** Before anything is left out. */
  async wanted({ id, settledRound }: StoredRebalance, managerId?: string): Promise<StoredList[]> {
    return (await this.lists.all(id, settledRound!, managerId)).filter(({ out }) => !out);
  }

  async net(rebalance: StoredRebalance): Promise<TradedNet> {
    const { id, settledRound } = rebalance;
    const { net: settled, summary } = await this.rounds.planned(id, settledRound!);
    const [frozen, leftOut] = [await this.frozen.get(id), await this.rebalances.leftOut(rebalance)];
    const hasChanged =
      !frozen.settings.sealed &&
      (await this.participants.all(id)).some(({ out, wordRound }) => out !== null || wordRound > 0);
    if (!hasChanged && leftOut.length === 0) return { net: settled, breaches: summary.breaches };

    const net = hasChanged ? netOf(frozen.firm, await this.wanted(rebalance)) : settled;
    for (const j of placesOf(frozen, leftOut)) net[j] = 0;
    return { net, breaches: breachesOf(frozen.firm, net) };
  }

  /** Stores a settled rebalance's costs anew, so that nothing which does not trade counts as a saving. */
  async restate(rebalance: StoredRebalance, leftOut: readonly LeftOutAsset[] = []): Promise<void> {
    if (rebalance.settledRound === null || rebalance.settings.sealed) return;
    const frozen = await this.frozen.get(rebalance.id);
    const blocked = placesOf(frozen, leftOut);
    const costs = costsOf(
      frozen.firm,
      (await this.wanted(rebalance)).map((list) => without(list, blocked)),
    );
    // What the rounds would have saved was measured on other lists.
    const isSame = costs.costOpening === rebalance.costOpening;
    await this.rebalances.update(rebalance.id, { ...costs, ...(!isSame && { costShadow: null, alphaShadow: null }) });
  }
}

export const placesOf = ({ indexOf }: Frozen, leftOut: readonly LeftOutAsset[]): Set<number> =>
  new Set(leftOut.map(({ symbol }) => indexOf.get(symbol)!));

/** A list with its lines in some assets at 0. */
export function without(list: StoredList, blocked: Pick<ReadonlySet<number>, 'has'>): StoredList {
  const zeroed = (weights: Float64Array): Float64Array =>
    weights.map((weight, i) => (blocked.has(list.assets[i]) ? 0 : weight));
  return { ...list, weights: zeroed(list.weights), opening: zeroed(list.opening) };
}

export const openingOf = (list: StoredList): StoredList => ({ ...list, weights: list.opening });

/** The model's costs of the lists' openings without netting, as fractions of the firm's NAV. */
export function costsApartOf(firm: Firm, lists: readonly StoredList[]): Record<'costAlone' | 'costUnnetted', number> {
  const openings = lists.map(openingOf);
  return { costAlone: firmCostAlone(firm, openings), costUnnetted: firmCostUnnetted(firm, openings) };
}

/** Those, their costs with netting, and the most that their managers gave up in the rounds. */
export function costsOf(
  firm: Firm,
  lists: readonly StoredList[],
): Record<'costAlone' | 'costUnnetted' | 'costOpening' | 'costFinal' | 'alphaBound', number> {
  const { net, managersBound } = aggregate(firm, lists);
  return {
    ...costsApartOf(firm, lists),
    costOpening: tradingCost(firm.costs, netOf(firm, lists.map(openingOf))),
    costFinal: tradingCost(firm.costs, net),
    alphaBound: managersBound,
  };
}

/** That an asset was left out shows that someone traded it, so a manager hears only of its own trades. */
export function leftOutOf(
  { indexOf }: Frozen,
  list: StoredList | undefined,
  leftOut: readonly LeftOutAsset[],
): LeftOutAsset[] {
  const traded = new Set(list?.assets.filter((_, i) => list.weights[i] !== 0));
  return leftOut.filter(({ symbol }) => traded.has(indexOf.get(symbol)!));
}
