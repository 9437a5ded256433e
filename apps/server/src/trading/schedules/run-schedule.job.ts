import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import type { Queue } from 'bullmq';
import { DateTime } from 'luxon';
import { EXCHANGE_ZONE } from '@netround/execution';
import { Config } from '../../platform/config';
import { JOB_KINDS, type JobData } from '../../platform/jobs/job-kinds';
import { Outbox } from '../../platform/jobs/outbox';
import { Queues } from '../../platform/jobs/queues';
import { type JobHandler, Workers } from '../../platform/jobs/workers';
import { Log } from '../../platform/log';
import { Periodic } from '../../platform/periodic';
import { Runner } from './runner';
import { ScheduleRepository } from './schedule.repository';

type Job = JobData['run-schedule'];

/** A run that the queue has not started this long after its time is started without the queue. */
const GRACE_MS = 2000;
const REPAIR_MS = 600_000;

/**
 * Runs a schedule if it is due, and sets its BullMQ job scheduler to its next run. The scheduler sends this job, and
 * so does every change of the schedule's row. The row is the truth: a scheduler that is lost or stale costs a run a
 * few seconds, and one that fires on a holiday finds nothing due.
 */
@Injectable()
export class RunScheduleJob implements JobHandler<'run-schedule'>, OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly schedules: ScheduleRepository,
    private readonly config: Config,
    private readonly outbox: Outbox,
    private readonly queues: Queues,
    private readonly workers: Workers,
    private readonly periodic: Periodic,
    private readonly runner: Runner,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.workers.handle('run-schedule', this);
  }

  onApplicationBootstrap(): void {
    if (!this.config.runsJobs) return;
    this.periodic.every(1000, 'overdue schedules', () => this.runOverdue());
    this.periodic.every(REPAIR_MS, 'job scheduler repair', () => this.repair());
  }

  async run(job: Job): Promise<void> {
    await this.runner.runIfDue(job);
    await this.arm(job);
  }

  private async arm(job: Job): Promise<void> {
    const { firmId, scheduleId } = job;
    const at = (await this.schedules.find(firmId, scheduleId))?.nextRunAt;
    if (!at) return void (await this.queue.removeJobScheduler(scheduleId));
    // Still catching up: the transaction that made this run due has sent another job.
    if (at <= new Date()) return;
    if ((await this.queue.getJobScheduler(scheduleId))?.next === at.getTime()) return;

    // A cron pattern knows no holiday or half day, so it is set anew for each run, and held back until just before it.
    const { hour, minute } = DateTime.fromJSDate(at, { zone: EXCHANGE_ZONE });
    await this.queue.upsertJobScheduler(
      scheduleId,
      { pattern: `${minute} ${hour} * * 1-5`, tz: EXCHANGE_ZONE, startDate: at.getTime() - 1000 },
      { name: 'run-schedule', data: job, opts: { removeOnComplete: true, removeOnFail: true } },
    );
  }

  private async runOverdue(): Promise<void> {
    for (const { firmId, scheduleId } of await this.schedules.nextRunBefore(new Date(Date.now() - GRACE_MS))) {
      this.log.warn({ scheduleId }, 'schedule overdue');
      await this.runner
        .runIfDue({ firmId, scheduleId })
        .catch((err: unknown) => this.log.error({ err, scheduleId }, 'schedule failed'));
    }
  }

  /** Restores any job scheduler that the queue has lost. It goes by the outbox, which never waits for the queue. */
  private async repair(): Promise<void> {
    for (const job of await this.schedules.nextRunAfter(new Date())) await this.outbox.add('run-schedule', job);
  }

  private get queue(): Queue {
    return this.queues.get(JOB_KINDS['run-schedule'].queue);
  }
}
