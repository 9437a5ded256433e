import { Injectable } from '@nestjs/common';
import type { FrozenInputs, Page, RebalanceDetail, RebalanceQuery, RebalanceView } from '@netround/contract';
import type { Agent, StaffCaller } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from './frozen';
import { type Participant, ParticipantRepository } from './participant.repository';
import { type Live, RebalanceRepository, type StoredRebalance } from './rebalance.repository';
import { participantView } from './standing';
import { assertMay, TRANSITIONS } from './status';
import { rebalanceView, untradableOf } from './views';

export type Outcome = Partial<
  Pick<
    StoredRebalance,
    | 'settledRound'
    | 'settleReason'
    | 'note'
    | `cost${'Alone' | 'Unnetted' | 'Opening' | 'Final' | 'Shadow'}`
    | 'alphaBound'
    | 'alphaShadow'
  >
>;

/** How the planner settled a rebalance. Plain data. `logged` goes to the audit log. */
export interface Ending {
  readonly status: 'completed' | 'needs_review';
  readonly outcome: Outcome;
  readonly logged: Record<string, unknown>;
}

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
    const seats = new Map(managers.map((manager, seat) => [manager.id, seat]));
    const seatOf = ({ managerId }: Participant): number => seats.get(managerId) ?? seats.size;
    return {
      ...rebalanceView(rebalance),
      managers: visible
        .sort((a, b) => seatOf(a) - seatOf(b))
        .map((participant) => participantView(rebalance, participant)),
      untradable: untradableOf(assets),
    };
  }

  async inputs(caller: StaffCaller, id: string): Promise<FrozenInputs> {
    await this.rebalances.find(caller, id);
    return this.rebalances.inputs(id);
  }

  cancel(caller: StaffCaller, id: string, reason?: string): Promise<RebalanceView> {
    return this.transactions.run(caller, async (tx) => {
      const rebalance = await this.rebalances.find(caller, id);
      if (rebalance.status === 'cancelled') return rebalanceView(rebalance);
      return rebalanceView(await this.end(tx, rebalance, 'cancel', { note: reason }, { reason }));
    });
  }

  /** Completes a rebalance that is held for review, on the round that the planner chose. */
  accept(admin: StaffCaller, id: string, reason: string): Promise<RebalanceView> {
    return this.transactions.run(admin, async (tx) => {
      const rebalance = await this.rebalances.find(admin, id);

      const accepted = { round: rebalance.settledRound, accepted: true, reason };
      return rebalanceView(await this.end(tx, rebalance, 'accept', { note: reason }, accepted));
    });
  }

  /** Ends a rebalance as the planner settled it. */
  settle(tx: FirmTransaction, rebalance: Live, { status, outcome, logged }: Ending): Promise<StoredRebalance> {
    return this.end(tx, rebalance, status === 'completed' ? 'complete' : 'hold', outcome, logged);
  }

  /** Every change of status goes through here. `logged` is the data of its audit entry. */
  end(
    tx: FirmTransaction,
    rebalance: Live,
    action: 'complete' | 'hold' | 'fail' | 'accept' | 'cancel',
    outcome: Outcome,
    logged: Record<string, unknown>,
  ): Promise<StoredRebalance> {
    assertMay(action, rebalance);
    const [{ id }, status] = [rebalance, TRANSITIONS[action].to];
    tx.record(`rebalance.${status}`, id, logged);
    return this.rebalances.update(id, { status, endedAt: tx.now, ...outcome });
  }
}
