import { Injectable, type OnModuleInit } from '@nestjs/common';
import { system } from '../../platform/caller';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { FrozenStore } from '../rebalances/frozen';
import type { RoundJob } from '../rounds/round-aggregator';
import { SumRepository } from './sum.repository';
import { SumsService } from './sums.service';

/** Closes a sum's step at its deadline, and comes back for the next. A sum that nobody holds up is over before it runs. */
@Injectable()
export class ClosePhaseJob implements JobHandler<'close-step'>, OnModuleInit {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly workers: Workers,
    private readonly frozen: FrozenStore,
    private readonly sums: SumsService,
    private readonly stored: SumRepository,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-step', this);
  }

  run({ firmId, rebalanceId, round }: RoundJob): Promise<void> {
    return this.transactions.run(system(firmId), async (tx) => {
      let sum = await this.stored.current(rebalanceId, round);
      if (!sum) return;
      if (tx.now >= sum.stepDeadline) sum = await this.sums.closePhase(tx, sum, await this.frozen.get(rebalanceId));
      if (sum.step !== 'closed') await this.sums.watch(tx, sum);
    });
  }
}
