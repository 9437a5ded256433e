import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Job, Worker } from 'bullmq';
import { Config } from '../config';
import { Log } from '../log';
import { Periodic } from '../periodic';
import { CONCURRENCY, JOB_KINDS, type JobData, type JobName, QUEUE_NAMES } from './job-kinds';
import { Outbox } from './outbox';
import { Queues } from './queues';

export interface JobHandler<Name extends JobName> {
  run(data: JobData[Name]): Promise<void>;
  /** Called once the last attempt has failed. */
  giveUp?(data: JobData[Name]): Promise<void>;
}

/** A killed worker's jobs go to another within about twice this. Rounds are too short for BullMQ's 30 seconds. */
const LOCK_MS = 5000;

/** Runs jobs. Each feature registers its handlers as its module starts. */
@Injectable()
export class Workers implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly handlers = new Map<string, JobHandler<JobName>>();
  private workers: Worker[] = [];

  constructor(
    private readonly config: Config,
    private readonly queues: Queues,
    private readonly outbox: Outbox,
    private readonly periodic: Periodic,
    private readonly log: Log,
  ) {}

  handle<Name extends JobName>(name: Name, handler: JobHandler<Name>): void {
    this.handlers.set(name, handler);
  }

  onApplicationBootstrap(): void {
    const unhandled = Object.keys(JOB_KINDS).filter((name) => !this.handlers.has(name));
    if (unhandled.length > 0) throw new Error(`No handler is registered for job ${unhandled.join(', ')}.`);
    if (!this.config.runsJobs) return;

    const options = { lockDuration: LOCK_MS, stalledInterval: LOCK_MS };
    this.workers = QUEUE_NAMES.map((name) =>
      this.queues.startWorker(name, (job) => this.process(job), { ...options, concurrency: CONCURRENCY[name] }),
    );
    this.periodic.every(1000, 'outbox sweep', () => this.outbox.offerOverdue());
  }

  async beforeApplicationShutdown(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.close()));
  }

  private async process(job: Job): Promise<void> {
    const handler = this.handlers.get(job.name);
    if (!handler) throw new Error(`This version has no job ${job.name}.`);
    const data = job.data as JobData[JobName];
    // A job that a job scheduler sent has no row in the outbox.
    const isInOutbox = !job.repeatJobKey;
    try {
      await handler.run(data);
    } catch (err) {
      const attempt = job.attemptsMade + 1;
      this.log.error({ err, job: job.name, jobId: job.id, attempt, ...data }, 'job failed');
      // If the database is what failed, these fail too, and the job stays in the outbox to be offered again.
      if (attempt >= (job.opts.attempts ?? 1)) {
        await handler.giveUp?.(data);
        if (isInOutbox) await this.outbox.failed(job.id!, String(err));
      }
      throw err;
    }
    if (isInOutbox) await this.outbox.done(job.id!);
  }
}
