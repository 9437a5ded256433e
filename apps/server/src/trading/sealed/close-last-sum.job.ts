import { Injectable, type OnModuleInit } from '@nestjs/common';
import { readSides } from '@netround/sealing';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { RebalancesService } from '../rebalances/rebalances.service';
import type { Ending, RoundJob } from '../rounds/round-aggregator';
import type { Sum } from './sums.service';
import { type Unmasked, Unmasker } from './unmasker';

/** Keeps the lots bought and sold, and ends the rebalance as the planner settled it, whether or not that sum worked. */
@Injectable()
export class CloseLastSumJob implements JobHandler<'close-last-sum'>, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly unmasker: Unmasker,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-last-sum', this);
  }

  async run(job: RoundJob): Promise<void> {
    const sum = await this.sumOf(job);
    const unmasked = await this.unmasker.take(sum, (lots) => {
      readSides(lots, sum.expected.length);
      return lots;
    });
    await this.end(job, sum, unmasked);
  }

  async giveUp(job: RoundJob): Promise<void> {
    const failure = "The last sum could not be unmasked. The operator's log has the cause.";
    await this.end(job, await this.sumOf(job), { counted: [], failure });
  }

  private sumOf({ rebalanceId, round }: RoundJob): Promise<Sum> {
    return this.db.tables.sealedSum.findFirstOrThrow({ where: { rebalanceId, number: round } });
  }

  private end({ firmId, rebalanceId }: RoundJob, sum: Sum, unmasked: Unmasked): Promise<void> {
    return this.transactions.run(system(firmId), async (tx) => {
      const rebalance = await this.rebalances.find(tx.agent, rebalanceId);
      if (rebalance.status !== 'open') return;
      await this.unmasker.keep(tx, sum, unmasked);
      const { status, outcome, logged } = JSON.parse(sum.ending!) as Ending;
      const note = unmasked.failure && `The last sum failed, so orders come from the settled net. ${unmasked.failure}`;
      await this.rebalances.end(tx, rebalance, status, { ...outcome, note }, logged);
    });
  }
}
