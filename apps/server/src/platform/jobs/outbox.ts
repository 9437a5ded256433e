import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import { Log } from '../log';
import { JOB_KINDS, type JobData, type JobName } from './job-kinds';
import { JobRepository, type OutboxEntry } from './job.repository';
import { Queues } from './queues';

/** A job that is still in the outbox this long after it was due is handed to the queue again. */
const GRACE_MS = 2000;
const afterGrace = (time: Date): Date => new Date(time.getTime() + GRACE_MS);

/**
 * Jobs are written to PostgreSQL with the transaction that needs them, and stay there until they have run. The queue only
 * delivers them, so a crash before the hand-over, or a queue that loses everything, delays work and loses none.
 */
@Injectable()
export class Outbox {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobRepository,
    private readonly queues: Queues,
    private readonly log: Log,
  ) {}

  /** Adds a job within the caller's transaction. */
  async add<Name extends JobName>(name: Name, data: JobData[Name], runAt = new Date()): Promise<void> {
    const entry = { id: randomUUID(), name, data, runAt };
    await this.jobs.add(entry, afterGrace(runAt));
    this.db.afterCommit(() => this.offer(entry));
  }

  /** Hands over again whatever is overdue. The queue ignores a job that it already has. */
  async offerOverdue(): Promise<void> {
    const now = new Date();
    for (const entry of await this.jobs.claimOverdue(now, afterGrace(now))) this.offer(entry);
  }

  private offer({ id, name, data, runAt }: OutboxEntry): void {
    const { queue, attempts, backoffMs } = JOB_KINDS[name];
    const options = {
      jobId: id,
      delay: Math.max(0, runAt.getTime() - Date.now()),
      attempts,
      backoff: { type: 'exponential', delay: backoffMs },
      removeOnComplete: true,
      removeOnFail: true,
    };
    this.queues
      .get(queue)
      .add(name, data, options)
      .catch((err: unknown) => this.log.warn({ err, jobId: id }, 'job not queued yet'));
  }
}
