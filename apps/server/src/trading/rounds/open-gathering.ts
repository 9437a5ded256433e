import { Injectable } from '@nestjs/common';
import { aggregate, firmCostAlone } from '@netround/protocol';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { Outbox } from '../../platform/jobs/outbox';
import { Steps } from '../../platform/steps/steps';
import type { Frozen } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import type { Gathered, Gathering, RoundJob } from './gathering';
import { Lists } from './lists';

/** An open round's aggregate, from the lists that the service holds. */
@Injectable()
export class OpenGathering implements Gathering {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly outbox: Outbox,
    private readonly rebalances: RebalancesService,
    private readonly lists: Lists,
  ) {}

  async gather(job: RoundJob, { firm }: Frozen): Promise<Gathered> {
    await this.stopTaking(job);
    const lists = await this.lists.all(job.rebalanceId, job.round);
    const openings = lists.map((list) => ({ ...list, weights: list.opening }));
    return {
      sums: aggregate(firm, lists),
      costAlone: () => firmCostAlone(firm, openings),
      awaitNext: (_, deadline) => this.outbox.add('close-round', { ...job, round: job.round + 1 }, deadline),
      end: (step, rebalance, { status, outcome, logged }) =>
        this.rebalances.end(step, rebalance, status, outcome, logged),
    };
  }

  /** At a deadline nobody has closed the round yet. */
  private async stopTaking({ firmId, rebalanceId, round: number }: RoundJob): Promise<void> {
    const { db, steps } = this;
    const [{ closedAt }] = await db.sql<{ closedAt: Date | null }>`
      SELECT "closedAt" FROM "Round" WHERE "rebalanceId" = ${rebalanceId} AND number = ${number}`;
    if (closedAt) return;
    const where = { rebalanceId, number, closedAt: null };
    await steps.run(system(firmId), (step) => db.tables.round.updateMany({ where, data: { closedAt: step.now } }));
  }
}
