import { Injectable } from '@nestjs/common';
import type {
  FrozenInputs,
  Page,
  RebalanceDetail,
  RebalanceQuery,
  RebalanceStatus,
  RebalanceView,
} from '@netround/contract';
import type { Agent, StaffCaller } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from './frozen';
import { ParticipantRepository } from './participant.repository';
import { type Live, RebalanceRepository, type StoredRebalance } from './rebalance.repository';
import { assertMayBecome } from './status';
import { rebalanceView, untradableOf } from './views';

export type Outcome = Partial<
  Pick<
    StoredRebalance,
    'settledRound' | 'settleReason' | 'costAlone' | 'costOpening' | 'costFinal' | 'costShadow' | 'note'
  >
>;

/** Reading a rebalance, and ending it. */
@Injectable()
export class RebalancesService {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly transactions: FirmTransactions,
    private readonly frozen: FrozenStore,
  ) {}

  /** Newest first. */
  async list({ firmId }: Agent, query: RebalanceQuery): Promise<Page<RebalanceView>> {
    return toPage(await this.rebalances.page(firmId, query), query, rebalanceView);
  }

  async get(caller: Agent, id: string): Promise<RebalanceDetail> {
    const rebalance = await this.rebalances.find(caller, id);
    const { assets, managers } = await this.frozen.get(rebalance.id);
    const visible = await this.participants.all(id, caller.managerId);
    const progress = new Map(visible.map(({ managerId, lastRound, final }) => [managerId, { lastRound, final }]));
    return {
      ...rebalanceView(rebalance),
      managers: managers
        .filter((manager) => progress.has(manager.id))
        .map((manager) => ({ ...manager, ...progress.get(manager.id)! })),
      untradable: untradableOf(assets),
    };
  }

  async inputs(caller: StaffCaller, id: string): Promise<FrozenInputs> {
    await this.rebalances.find(caller, id);
    const { assets, managers, nav, costWeight, borrowWeight, limits, settings } = await this.frozen.get(id);
    return { assets, managers, nav, costWeight, borrowWeight, limits, settings };
  }

  cancel(caller: StaffCaller, id: string, reason?: string): Promise<RebalanceView> {
    return this.transactions.run(caller, async (tx) => {
      const rebalance = await this.rebalances.find(caller, id);
      if (rebalance.status === 'cancelled') return rebalanceView(rebalance);
      return rebalanceView(await this.end(tx, rebalance, 'cancelled', { note: reason }, { reason }));
    });
  }

  /** Completes a rebalance that is held for review, on the round that the planner chose. */
  accept(admin: StaffCaller, id: string, reason: string): Promise<RebalanceView> {
    return this.transactions.run(admin, async (tx) => {
      const rebalance = await this.rebalances.find(admin, id);
      if (rebalance.status !== 'needs_review') {
        throw new Problem(
          'wrong_status',
          `Only a rebalance that needs review can be accepted. This one is ${rebalance.status}.`,
        );
      }
      const accepted = { round: rebalance.settledRound, accepted: true, reason };
      return rebalanceView(await this.end(tx, rebalance, 'completed', { note: reason }, accepted));
    });
  }

  /** Every change of status goes through here. `logged` is the data of its audit entry. */
  end(
    tx: FirmTransaction,
    { id, status: from }: Live,
    status: Exclude<RebalanceStatus, 'open'>,
    outcome: Outcome,
    logged: Record<string, unknown>,
  ): Promise<StoredRebalance> {
    assertMayBecome(from, status);
    tx.record(`rebalance.${status}`, id, logged);
    return this.rebalances.update(id, { status, endedAt: tx.now, ...outcome });
  }
}
