import { Injectable, type OnModuleInit } from '@nestjs/common';
import { readSides } from '@netround/sealing';
import { z } from 'zod';
import { system } from '../../platform/caller';
import { fromJson } from '../../platform/database/json';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { type Ending, RebalancesService } from '../rebalances/rebalances.service';
import type { RoundJob } from '../rounds/round-aggregator';
import { type Sum, SumRepository } from './sum.repository';
import { type Unmasked, Unmasker } from './unmasker';

const ending = z.object({
  status: z.enum(['completed', 'needs_review']),
  outcome: z.object({
    settledRound: z.int(),
    settleReason: z.string(),
    costAlone: z.number(),
    costOpening: z.number(),
    costFinal: z.number(),
    costShadow: z.number().nullable(),
    alphaBound: z.number().nullish(),
    alphaShadow: z.number().nullish(),
  }),
  logged: z.record(z.string(), z.unknown()),
}) satisfies z.ZodType<Ending>;

/** Keeps the lots bought and sold, and ends the rebalance as the planner settled it, whether or not that sum worked. */
@Injectable()
export class CloseLastSumJob implements JobHandler<'close-last-sum'>, OnModuleInit {
  constructor(
    private readonly sums: SumRepository,
    private readonly stored: RebalanceRepository,
    private readonly transactions: FirmTransactions,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly unmasker: Unmasker,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-last-sum', this);
  }

  async run(job: RoundJob): Promise<void> {
    const sum = await this.sums.last(job.rebalanceId);
    const unmasked = await this.unmasker.take(sum, (lots) => {
      readSides(lots, sum.expected.length);
      return lots;
    });
    await this.end(job, sum, unmasked);
  }

  async giveUp(job: RoundJob): Promise<void> {
    const failure = "The last sum could not be unmasked. The operator's log has the cause.";
    await this.end(job, await this.sums.last(job.rebalanceId), { counted: [], failure });
  }

  private end({ firmId, rebalanceId }: RoundJob, sum: Sum, unmasked: Unmasked): Promise<void> {
    return this.transactions.run(system(firmId), async (tx) => {
      const rebalance = await this.stored.find(tx.agent, rebalanceId);
      if (rebalance.status !== 'open') return;
      await this.unmasker.keep(tx, sum, unmasked);
      const settled = fromJson(ending, sum.ending!);
      const note = unmasked.failure && `The last sum failed, so orders come from the settled net. ${unmasked.failure}`;
      await this.rebalances.settle(tx, rebalance, { ...settled, outcome: { ...settled.outcome, note } });
    });
  }
}
