import { Injectable } from '@nestjs/common';
import { type FirmResult, type ManagerResult, resultWarnings, type SettlementView } from '@netround/contract';
import { costAlone, costTogether } from '@netround/protocol';
import type { FirmCaller, ManagerCaller } from '../../platform/caller';
import { LongPoll, type WaitOptions } from '../../platform/transactions/long-poll';
import { estimateOf } from '../rebalances/costs';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { participantView } from '../rebalances/standing';
import { advances } from './advances';
import { WHY_OUT } from './marks';
import { SubmissionRepository } from './submission.repository';
import { leftOutOf, openingOf, placesOf, TradedLists, without } from './traded-lists';

const basis = 'model_estimate';

const NOT_CORRECTED =
  'A correction of yours was refused or replaced, so check these trades. Until the release you can withdraw them.';

const EXPLANATIONS: Record<SettlementView['reason'], (round: string) => string> = {
  best_bound: (round) => `${round} has the best bound on the firm's objective among the rounds within its limits.`,
  last_round: (round) => `${round} was the last, and the rule is to settle on the last.`,
  shadow_mode: () => 'In shadow mode the opening lists trade, and the rounds are only measured.',
  least_breach: (round) => `No round came within the firm's limits. ${round} came nearest.`,
  no_quorum: () => 'Fewer managers opened than the quorum asks for.',
};

@Injectable()
export class ResultsService {
  constructor(
    private readonly traded: TradedLists,
    private readonly longPoll: LongPoll,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
    private readonly lists: SubmissionRepository,
  ) {}

  /** The caller's view of how a rebalance ended, or nothing if it is still open when the wait is over. */
  get(caller: FirmCaller, id: string, wait: WaitOptions): Promise<FirmResult | ManagerResult | undefined> {
    return this.longPoll.until(caller.firmId, advances(id), wait, async () => {
      const rebalance = await this.rebalances.find(caller, id);
      if (rebalance.status === 'open') return undefined;
      return caller.role === 'manager' ? this.forManager(caller, rebalance) : this.forFirm(rebalance);
    });
  }

  private async forFirm(rebalance: StoredRebalance): Promise<FirmResult> {
    const { id, status, nav, note } = rebalance;
    const round = settledRoundOf(rebalance);
    if (round === null)
      return { id, status, nav, net: [], cost: null, savings: null, basis, settlement: null, breaches: [], note };

    const { assets } = await this.frozen.get(id);
    const traded = await this.traded.net(rebalance);
    const net = Array.from(traded.net, (weight, j) => ({ symbol: assets[j].symbol, weight }));
    const cost = estimateOf(rebalance);
    const savings = {
      netting: cost.alone - cost.opening,
      crossing: cost.unnetted - cost.opening,
      isCrossingAtLeast: rebalance.costUnnetted === null,
      rounds: cost.opening - cost.final,
      alphaGivenUp: rebalance.alphaBound,
      shadow: rebalance.costShadow === null ? null : cost.opening - rebalance.costShadow,
      shadowAlphaGivenUp: rebalance.alphaShadow,
    };
    const reason = rebalance.settleReason as SettlementView['reason'];
    const explanation = EXPLANATIONS[reason](round === 0 ? 'The opening' : `Round ${round}`);
    const settlement = { round, reason, explanation };
    return { id, status, nav, net, cost, savings, basis, settlement, breaches: traded.breaches, note };
  }

  private async forManager(manager: ManagerCaller, rebalance: StoredRebalance): Promise<ManagerResult> {
    const { id, status } = rebalance;
    const participant = await this.lists.admit(manager, id);
    const { tradedRound, out, undecided } = participantView(rebalance, participant);
    const standing = { id, status, tradedRound, out, undecided, basis } as const;

    if (tradedRound === null)
      return {
        ...standing,
        trades: [],
        settledRound: null,
        expectedCost: null,
        leftOut: [],
        warnings: out ? [WHY_OUT[out]] : [],
      };

    const frozen = await this.frozen.get(id);
    const { firm } = frozen;
    const [wanted] = await this.traded.wanted(rebalance, manager.managerId);
    const leftOut = leftOutOf(frozen, wanted, await this.rebalances.leftOut(rebalance));
    const list = without(wanted, placesOf(frozen, leftOut));
    const trades = Array.from(list.assets, (j, i) => ({ symbol: firm.assets[j].symbol, weight: list.weights[i] }));
    const expectedCost = {
      alone: costAlone(firm, openingOf(list)),
      together: costTogether(firm, list, (await this.traded.net(rebalance)).net),
    };
    const warnings = [
      ...resultWarnings({ undecided, leftOut }),
      ...(participant.correctionRefused ? [NOT_CORRECTED] : []),
    ];
    const heldBack =
      list.flexible &&
      trades
        .map(({ symbol, weight }, i) => ({ symbol, weight: list.opening[i] - weight }))
        .filter(({ weight }) => weight !== 0);
    return { ...standing, trades, heldBack, settledRound: rebalance.settledRound, expectedCost, leftOut, warnings };
  }
}

/** A cancelled rebalance has nothing to trade, even if it had settled. */
const settledRoundOf = ({ status, settledRound }: StoredRebalance): number | null =>
  status === 'cancelled' ? null : settledRound;
