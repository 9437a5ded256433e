import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import { Log } from '../log';
import { JOB_KINDS, type JobData, type JobName } from './job-kinds';
import { Queues } from './queues';

/** A job that is still in the outbox this long after it was due is handed to the queue again. */
const GRACE_MS = 2000;
const BATCH = 500;

interface Entry {
  readonly id: string;
  readonly name: JobName;
  readonly data: unknown;
  readonly runAt: Date;
}

/**
 * Jobs are written to PostgreSQL with the transaction that needs them, and stay there until they have run. The queue only
 * delivers them, so a crash before the hand-over, or a queue that loses everything, delays work and loses none.
 */
@Injectable()
export class Outbox {
  constructor(
    private readonly db: Database,
    private readonly queues: Queues,
    private readonly log: Log,
  ) {}

  /** Adds a job within the caller's transaction. */
  async add<Name extends JobName>(name: Name, data: JobData[Name], runAt = new Date()): Promise<void> {
    const entry = { id: randomUUID(), name, data, runAt };
    await this.db.sql`
      INSERT INTO "Job" (id, name, data, "runAt", "offerAt")
      VALUES (${entry.id}, ${name}, ${data}, ${runAt}, ${new Date(runAt.getTime() + GRACE_MS)})`;
    this.db.afterCommit(() => this.offer(entry));
  }

  /** Hands over again whatever is overdue. The queue ignores a job that it already has. */
  async offerOverdue(): Promise<void> {
    const now = new Date();
    const overdue = await this.db.tables.$queryRaw<Entry[]>`
      UPDATE "Job" SET "offerAt" = ${new Date(now.getTime() + GRACE_MS)}
      WHERE id IN (
        SELECT id FROM "Job" WHERE "offerAt" <= ${now} AND "failedAt" IS NULL
        ORDER BY "offerAt" LIMIT ${BATCH} FOR UPDATE SKIP LOCKED)
      RETURNING id, name, data, "runAt"`;
    for (const entry of overdue) this.offer(entry);
  }

  async done(id: string): Promise<void> {
    await this.db.sql`DELETE FROM "Job" WHERE id = ${id}`;
  }

  async failed(id: string, lastError: string): Promise<void> {
    await this.db.tables.job.updateMany({ where: { id }, data: { failedAt: new Date(), lastError } });
  }

  private offer({ id, name, data, runAt }: Entry): void {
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
