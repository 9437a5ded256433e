import { Injectable, type OnModuleInit } from '@nestjs/common';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { JobData } from '../../platform/jobs/job-kinds';
import { Outbox } from '../../platform/jobs/outbox';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { ReleaseService } from '../orders/release.service';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { CHECK_INPUTS, messagesOf, unaccepted, whyLeftToAPerson } from './accepted-checks';
import { assertIsActive } from './active-firm';
import { whyNotRelease } from './after-restore';
import { Alerts, type Cause, scheduler } from './alerts';
import { ScheduleRunRepository, type WaitingRun } from './schedule-run.repository';
import { Timetable } from './timetable';
import { slotOn } from './timing';

type Job = JobData['auto-release'];

/**
 * Releases a scheduled rebalance once it is completed, by the planner or by an admin who accepts it. It is a transaction of
 * its own, so that a refusal cannot undo the rebalance.
 */
@Injectable()
export class AutoReleaseJob implements JobHandler<'auto-release'>, OnModuleInit {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly runs: ScheduleRunRepository,
    private readonly firms: FirmRepository,
    private readonly transactions: FirmTransactions,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly timetable: Timetable,
    private readonly releases: ReleaseService,
    private readonly alerts: Alerts,
  ) {}

  onModuleInit(): void {
    this.workers.handle('auto-release', this);
    this.transactions.on('rebalance.completed', async ({ agent }, { rebalanceId }) => {
      const job = { firmId: agent.firmId, rebalanceId: rebalanceId! };
      if (await this.runs.waitingToRelease(job.rebalanceId)) await this.outbox.add('auto-release', job);
    });
  }

  async run(job: Job): Promise<void> {
    try {
      await this.ifWaiting(job, async (tx, run) => {
        const firm = await this.firms.get(job.firmId);
        const held = whyNotRelease(firm, run.rebalance);
        if (held) return this.alerts.raise(tx, run, refusal(held));
        assertIsActive(firm);
        await this.assertMayTrade(tx, run);
        const prepared = await this.releases.prepare(await this.rebalances.find(tx.agent, job.rebalanceId), [], tx.now);
        const doubt = whyLeftToAPerson(run.schedule, prepared.checks);
        if (doubt) return this.alerts.raise(tx, run, refusal(doubt));
        await this.releases.send(tx, prepared);
        const warnings = unaccepted(run.schedule, prepared.checks);
        if (warnings.length === 0) return;
        const message = `The orders were released. ${messagesOf(warnings)}`;
        await this.alerts.raise(tx, run, { code: 'check_orders', message });
      });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      await this.refuse(job, error);
    }
  }

  giveUp(job: Job): Promise<void> {
    return this.refuse(job, { code: 'internal_error', message: "The operator's log has the cause." });
  }

  /** The calendar and the cut-off are read again, since either may have changed while the rounds ran. */
  private async assertMayTrade({ now }: FirmTransaction, { schedule, tradeDate }: WaitingRun): Promise<void> {
    const day = (await this.timetable.calendarOf(schedule.firmId)).day(tradeDate);
    if (!day) throw new Problem('past_cutoff', `The firm has closed ${tradeDate}.`);
    const { cutoffAt } = slotOn(day, schedule);
    if (now > cutoffAt) throw new Problem('past_cutoff', `The cut-off was at ${cutoffAt.toISOString()}.`);
  }

  private refuse(job: Job, cause: Cause): Promise<void> {
    return this.ifWaiting(job, (tx, run) => this.alerts.raise(tx, run, refusal(cause)));
  }

  private ifWaiting(job: Job, work: (tx: FirmTransaction, run: WaitingRun) => Promise<void>): Promise<void> {
    return this.transactions.run(scheduler(job.firmId), async (tx) => {
      const run = await this.runs.waitingToRelease(job.rebalanceId);
      if (run && (run.alert === null || run.alert.code === CHECK_INPUTS)) await work(tx, run);
    });
  }
}

const refusal = ({ code, message }: Cause): Cause => ({ code, message: `The orders were not released. ${message}` });
