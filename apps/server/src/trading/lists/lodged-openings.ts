import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Refusal } from '@netround/submissions';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { SubmissionsService } from '../rounds/submissions.service';
import { respelt } from '../rounds/trade-files';
import { type Lodged, LodgedListRepository } from './lodged-list.repository';
import { Staleness } from './staleness';

const SEALED = 'The rebalance is sealed, so the service sends no list to it. Join it with a client library.';

/** Sends each lodged list as its manager's opening, to the first rebalance of its date that invites the manager. */
@Injectable()
export class LodgedOpenings implements OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly submissions: SubmissionsService,
    private readonly staleness: Staleness,
    private readonly lodged: LodgedListRepository,
  ) {}

  onModuleInit(): void {
    this.transactions.on('rebalance.opened', (tx, { rebalanceId }) => this.sendAll(tx, rebalanceId!));
    this.transactions.on('participant.admitted', (tx, { rebalanceId, data }) =>
      this.sendAll(tx, rebalanceId!, String(data.managerId)),
    );
  }

  /**
   * Whether a list is still to be sent. One that a rebalance has had goes to another only if that one can no longer
   * trade, and its manager has said nothing since: the list would otherwise trade twice, or over a later word.
   */
  async isWaiting(firmId: string, { rebalanceId, managerId, tradeDate, lodgedAt, refused }: Lodged): Promise<boolean> {
    if (!rebalanceId) return true;
    if (await this.participants.hasOpenedSince(managerId, tradeDate, lodgedAt)) return false;
    const { status } = await this.rebalances.find({ firmId }, rebalanceId);
    if (status !== 'cancelled' && status !== 'failed') return false;
    const { lodged, lastRound, out, correctionRefused } = (await this.participants.find(rebalanceId, managerId))!;
    return (refused ? lastRound === null : lodged) && !out && !correctionRefused;
  }

  private async sendAll(tx: FirmTransaction, id: string, only?: string): Promise<void> {
    const { tradeDate } = await this.rebalances.find(tx.agent, id);
    const frozen = await this.frozen.get(id);
    for (const list of await this.lodged.on(tradeDate, only ? [only] : frozen.managers.map((manager) => manager.id))) {
      if (!(await this.isWaiting(tx.agent.firmId, list))) continue;
      await this.lodged.note(list, { rebalanceId: id, ...(await this.send(tx, id, frozen, list)) });
    }
  }

  private async send(
    tx: FirmTransaction,
    id: string,
    frozen: Frozen,
    list: Lodged,
  ): Promise<Pick<Lodged, 'refused' | 'warnings'>> {
    if (frozen.settings.sealed) return { refused: true, warnings: [SEALED] };
    const { managerId, draft, lodgedAt } = list;
    const manager = { firmId: tx.agent.firmId, managerId, heldSince: lodgedAt };
    try {
      await this.staleness.assertFresh(tx.agent.firmId, list);
      const { warnings } = await this.submissions.take(
        tx,
        manager,
        { id, round: 0 },
        draft.isFile ? respelt(draft, frozen) : draft,
      );
      // A key that was issued since the list was lodged must not read it.
      await this.participants.update(id, managerId, { lodged: true, openedAt: lodgedAt });
      return { refused: false, warnings };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      tx.record('submission.refused', id, { round: 0, managerId, lodged: true });
      return { refused: true, warnings: [`It was not taken, so send a list to the rebalance: ${error.message}`] };
    }
  }
}
