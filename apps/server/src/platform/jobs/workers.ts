import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Job, Worker } from 'bullmq';
import { Config } from '../config';
import { isOutage } from '../database/outage';
import { Log } from '../log';
import { Periodic } from '../periodic';
import { PROBE_MS, succeedsWithin } from '../within';
import { CONCURRENCY, JOB_KINDS, type JobData, type JobName, jobName, parseJobData, QUEUE_NAMES } from './job-kinds';
import { JobRepository } from './job.repository';
import { Outbox } from './outbox';
import { Queues } from './queues';

export interface JobHandler<Name extends JobName> {
  run(data: JobData[Name]): Promise<void>;
  /** Called once the last attempt has failed. */
  giveUp?(data: JobData[Name]): Promise<void>;
  /** Undoes `giveUp`, when the operator retries the job. */
  resume?(data: JobData[Name]): Promise<void>;
}

type Observer = (name: string, outcome: 'done' | 'failed', seconds: number) => void;

/** A killed worker's jobs go to another within about twice this. Rounds are too short for BullMQ's 30 seconds. */
const LOCK_MS = 5000;

/** Runs jobs. Each feature registers its handlers as its module starts. */
@Injectable()
export class Workers implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly handlers = new Map<string, JobHandler<JobName>>();
  private readonly running = new Set<Promise<void>>();
  private workers: Worker[] = [];
  private observer?: Observer;

  constructor(
    private readonly config: Config,
    private readonly queues: Queues,
    private readonly outbox: Outbox,
    private readonly jobs: JobRepository,
    private readonly periodic: Periodic,
    private readonly log: Log,
  ) {}

  handle<Name extends JobName>(name: Name, handler: JobHandler<Name>): void {
    this.handlers.set(name, handler);
  }

  handlerOf(name: string): JobHandler<JobName> {
    const handler = this.handlers.get(name);
    if (!handler) throw new Error(`This version has no job ${name}.`);
    return handler;
  }

  /** Tells `observer` of every attempt as it ends. */
  observe(observer: Observer): void {
    this.observer = observer;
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

  /** Takes no more jobs, and finishes those in hand. A queue that is down is not waited for. */
  async beforeApplicationShutdown(): Promise<void> {
    const closed = Promise.allSettled(this.workers.map((worker) => worker.close()));
    while (this.running.size > 0) await Promise.allSettled(this.running);
    await succeedsWithin(PROBE_MS, closed);
  }

  private async process(job: Job): Promise<void> {
    const [attempt, start] = [this.attempt(job), performance.now()];
    this.running.add(attempt);
    const [{ status }] = await Promise.allSettled([attempt]);
    this.running.delete(attempt);
    this.observer?.(job.name, status === 'fulfilled' ? 'done' : 'failed', (performance.now() - start) / 1000);
    return attempt;
  }

  private async attempt(job: Job): Promise<void> {
    const handler = this.handlerOf(job.name);
    let data: JobData[JobName] | undefined;
    // A job that a job scheduler sent has no row in the outbox.
    const isInOutbox = !job.repeatJobKey;
    try {
      data = parseJobData(jobName.parse(job.name), job.data);
      await handler.run(data);
    } catch (err) {
      const attempt = job.attemptsMade + 1;
      this.log.error({ err, job: job.name, jobId: job.id, attempt, ...data }, 'job failed');
      // An outage is no fault of the job's. It stays in the outbox, and is offered again.
      if (attempt >= (job.opts.attempts ?? 1) && !isOutage(err)) {
        if (data) await handler.giveUp?.(data);
        if (isInOutbox) await this.jobs.markFailed(job.id!, String(err));
      }
      throw err;
    }
    if (isInOutbox) await this.jobs.delete(job.id!);
  }
}
