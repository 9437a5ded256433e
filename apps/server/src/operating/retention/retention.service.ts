import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { system } from '../../platform/caller';
import { Config } from '../../platform/config';
import { Periodic } from '../../platform/periodic';
import { Events } from '../../platform/transactions/events';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { RebalanceRepository } from '../../trading/rebalances/rebalance.repository';
import { InterimStores } from '../../trading/rounds/interim';

const DAY_MS = 86_400_000;
const SWEEP_MS = 600_000;
const BATCH = 100;

/**
 * Deletes the interim lists of rebalances that ended long enough ago. Each manager's opening list stays, and so does
 * the one that settled: results, release and allocations read those two. The audit log needs no list.
 * Of a sealed rebalance it deletes the messages, and keeps their sums.
 */
@Injectable()
export class RetentionService implements OnApplicationBootstrap {
  constructor(
    private readonly config: Config,
    private readonly rebalances: RebalanceRepository,
    private readonly interim: InterimStores,
    private readonly transactions: FirmTransactions,
    private readonly events: Events,
    private readonly periodic: Periodic,
  ) {}

  onApplicationBootstrap(): void {
    const days = this.config.env.NETROUND_RETENTION_DAYS;
    if (days === undefined || !this.config.runsJobs) return;
    this.periodic.every(SWEEP_MS, 'retention', () => this.sweep(new Date(Date.now() - days * DAY_MS)));
  }

  /** A transaction to each rebalance, so that no firm's lock is held for long. */
  private async sweep(endedBefore: Date): Promise<void> {
    while (!this.events.isStopping) {
      const due = await this.rebalances.withListsToDelete(endedBefore, BATCH);
      if (due.length === 0) return;
      for (const { id, firmId } of due) {
        await this.transactions.run(system(firmId, 'retention'), (tx) => this.deleteInterim(tx, id));
      }
    }
  }

  private async deleteInterim(tx: FirmTransaction, id: string): Promise<void> {
    const rebalance = await this.rebalances.find(tx.agent, id);
    if (rebalance.listsDeletedAt) return;
    await this.rebalances.update(id, { listsDeletedAt: tx.now });
    const deleted = await this.interim.for(rebalance).delete(rebalance);
    if (deleted.lists + deleted.sealedMessages > 0) tx.record('lists.deleted', id, deleted);
  }
}
