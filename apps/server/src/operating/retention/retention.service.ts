import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { system } from '../../platform/caller';
import { Config } from '../../platform/config';
import { Database } from '../../platform/database/database';
import { Periodic } from '../../platform/periodic';
import { Events } from '../../platform/transactions/events';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';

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
    private readonly db: Database,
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
      const due = await this.db.tables.rebalance.findMany({
        where: { endedAt: { lte: endedBefore }, listsDeletedAt: null },
        select: { id: true, firmId: true },
        take: BATCH,
      });
      if (due.length === 0) return;
      for (const { id, firmId } of due) {
        await this.transactions.run(system(firmId, 'retention'), (tx) => this.deleteInterim(tx, id));
      }
    }
  }

  private async deleteInterim(tx: FirmTransaction, id: string): Promise<void> {
    const { tables } = this.db;
    const [rebalance] = await tables.rebalance.updateManyAndReturn({
      where: { id, listsDeletedAt: null },
      data: { listsDeletedAt: tx.now },
    });
    if (!rebalance) return;

    // The row stays, emptied, as the record of who answered. A manager who missed the settled round settled on its last list.
    const lists = await tables.$executeRaw`
      UPDATE "Submission" list SET deleted = true, assets = '', weights = '', bound = 0
      WHERE "rebalanceId" = ${id}::uuid AND round > 0 AND round <> (
        SELECT max(round) FROM "Submission"
        WHERE "rebalanceId" = list."rebalanceId" AND "managerId" = list."managerId" AND round <= ${rebalance.settledRound ?? 0})`;
    const { count: sealedMessages } = await tables.sealedMessage.deleteMany({ where: { rebalanceId: id } });
    if (lists + sealedMessages > 0) tx.record('lists.deleted', id, { lists, sealedMessages });
  }
}
