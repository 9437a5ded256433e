import { Injectable, type OnModuleInit } from '@nestjs/common';
import { readSides } from '@netround/sealing';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Steps } from '../../platform/steps/steps';
import { RebalancesService } from '../rebalances/rebalances.service';
import type { Ending, RoundJob } from '../rounds/gathering';
import type { Sum } from './sums';
import { Tallies, type Tally } from './tallies';

/** Keeps the lots bought and sold, and ends the rebalance as the planner settled it, whether or not that sum worked. */
@Injectable()
export class CloseLastSumJob implements JobHandler<'close-last-sum'>, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly workers: Workers,
    private readonly rebalances: RebalancesService,
    private readonly tallies: Tallies,
  ) {}

  onModuleInit(): void {
    this.workers.handle('close-last-sum', this);
  }

  async run(job: RoundJob): Promise<void> {
    const sum = await this.sumOf(job);
    const tally = await this.tallies.take(sum, (lots) => {
      readSides(lots, sum.expected.length);
      return lots;
    });
    await this.end(job, sum, tally);
  }

  async giveUp(job: RoundJob): Promise<void> {
    const failure = "The last sum could not be unmasked. The operator's log has the cause.";
    await this.end(job, await this.sumOf(job), { counted: [], failure });
  }

  private sumOf({ rebalanceId, round }: RoundJob): Promise<Sum> {
    return this.db.tables.sealedSum.findFirstOrThrow({ where: { rebalanceId, number: round } });
  }

  private end({ firmId, rebalanceId }: RoundJob, sum: Sum, tally: Tally): Promise<void> {
    return this.steps.run(system(firmId), async (step) => {
      const rebalance = await this.rebalances.find(step.agent, rebalanceId);
      if (rebalance.status !== 'open') return;
      await this.tallies.keep(step, sum, tally);
      const { status, outcome, logged } = JSON.parse(sum.ending!) as Ending;
      const note = tally.failure && `The last sum failed, so orders come from the settled net. ${tally.failure}`;
      await this.rebalances.end(step, rebalance, status, { ...outcome, note }, logged);
    });
  }
}
