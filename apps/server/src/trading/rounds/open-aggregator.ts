import { Injectable } from '@nestjs/common';
import { aggregate, firmCostAlone } from '@netround/protocol';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { Outbox } from '../../platform/jobs/outbox';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import type { Frozen } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import type { AggregatedRound, RoundAggregator, RoundJob } from './round-aggregator';
import { SubmissionRepository } from './submission.repository';

/** An open round's aggregate, from the lists that the service holds. */
@Injectable()
export class OpenAggregator implements RoundAggregator {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly rebalances: RebalancesService,
    private readonly lists: SubmissionRepository,
  ) {}

  async aggregate(job: RoundJob, { firm }: Frozen): Promise<AggregatedRound> {
    await this.stopTaking(job);
    const lists = await this.lists.all(job.rebalanceId, job.round);
    const openings = lists.map((list) => ({ ...list, weights: list.opening }));
    return {
      sums: aggregate(firm, lists),
      costAlone: () => firmCostAlone(firm, openings),
      awaitNext: (_, deadline) => this.outbox.add('close-round', { ...job, round: job.round + 1 }, deadline),
      end: (tx, rebalance, { status, outcome, logged }) => this.rebalances.end(tx, rebalance, status, outcome, logged),
    };
  }

  /** At a deadline nobody has closed the round yet. */
  private async stopTaking({ firmId, rebalanceId, round: number }: RoundJob): Promise<void> {
    const { db, transactions } = this;
    const [{ closedAt }] = await db.sql<{ closedAt: Date | null }>`
      SELECT "closedAt" FROM "Round" WHERE "rebalanceId" = ${rebalanceId} AND number = ${number}`;
    if (closedAt) return;
    const where = { rebalanceId, number, closedAt: null };
    await transactions.run(system(firmId), (tx) => db.tables.round.updateMany({ where, data: { closedAt: tx.now } }));
  }
}
