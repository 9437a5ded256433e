import { Injectable } from '@nestjs/common';
import type { FirmResult, ManagerResult, SettlementView } from '@netround/contract';
import { costAlone, costTogether, type RoundSummary } from '@netround/protocol';
import type { FirmCaller, ManagerCaller } from '../../platform/caller';
import { LongPoll, type WaitOptions } from '../../platform/transactions/long-poll';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { advances } from './advances';
import { RoundRepository } from './round.repository';
import { SubmissionRepository } from './submission.repository';

const basis = 'model_estimate';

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
    private readonly rounds: RoundRepository,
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
    const settled = await this.settledRound(rebalance);
    if (!settled)
      return { id, status, nav, net: [], cost: null, savings: null, basis, settlement: null, breaches: [], note };

    const { assets } = await this.frozen.get(id);
    const net = Array.from(settled.net, (weight, j) => ({ symbol: assets[j].symbol, weight }));
    const cost = { alone: rebalance.costAlone!, opening: rebalance.costOpening!, final: rebalance.costFinal! };
    const savings = {
      netting: cost.alone - cost.opening,
      rounds: cost.opening - cost.final,
      shadow: rebalance.costShadow === null ? null : cost.opening - rebalance.costShadow,
    };
    const reason = rebalance.settleReason as SettlementView['reason'];
    const explanation = EXPLANATIONS[reason](settled.number === 0 ? 'The opening' : `Round ${settled.number}`);
    const settlement = { round: settled.number, reason, explanation };
    return { id, status, nav, net, cost, savings, basis, settlement, breaches: settled.summary.breaches, note };
  }

  private async forManager(manager: ManagerCaller, rebalance: StoredRebalance): Promise<ManagerResult> {
    const { id, status } = rebalance;
    await this.lists.admit(manager, id);
    const settled = await this.settledRound(rebalance);
    const list = settled && (await this.lists.of(id, manager.managerId, settled.number));
    if (!list) return { id, status, trades: [], settledRound: null, expectedCost: null, basis };

    const { firm } = await this.frozen.get(id);
    const trades = Array.from(list.assets, (j, i) => ({ symbol: firm.assets[j].symbol, weight: list.weights[i] }));
    const expectedCost = {
      alone: costAlone(firm, { ...list, weights: list.opening }),
      together: costTogether(firm, list, settled.net),
    };
    return { id, status, trades, settledRound: settled.number, expectedCost, basis };
  }

  /** A cancelled rebalance has nothing to trade, even if it had settled and was held for review. */
  private async settledRound({
    id,
    status,
    settledRound,
  }: StoredRebalance): Promise<{ number: number; net: Float64Array; summary: RoundSummary } | undefined> {
    if (status === 'cancelled' || settledRound === null) return undefined;
    return { number: settledRound, ...(await this.rounds.planned(id, settledRound)) };
  }
}
