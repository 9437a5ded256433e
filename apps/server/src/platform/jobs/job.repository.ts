import { Injectable } from '@nestjs/common';
import { type FailedJob, failedJob, type PageQuery } from '@netround/contract';
import { Database, type Row } from '../database/database';
import { pageArguments } from '../database/paging';
import { notFound } from '../problem';
import { type JobName, jobName } from './job-kinds';

/** A job on its way to the queue. The worker parses its data, so that a bad one holds up no other. */
export interface OutboxEntry {
  readonly id: string;
  readonly name: JobName;
  readonly data: unknown;
  readonly runAt: Date;
}

export interface StoredFailure {
  readonly id: string;
  readonly name: JobName;
  /** Not held to its kind's form, so that a job which failed for its data can still be seen and dismissed. */
  readonly data: FailedJob['data'];
  readonly failedAt: Date;
  readonly error: string;
}

/** How many jobs are in each state, and for how many seconds the oldest due one has been due. */
export type Backlog = Record<'scheduled' | 'due' | 'failed' | 'lateness', number>;

const BATCH = 500;

@Injectable()
export class JobRepository {
  constructor(private readonly db: Database) {}

  async add({ id, name, data, runAt }: OutboxEntry, offerAt: Date): Promise<void> {
    await this.db.sql`
      INSERT INTO "Job" (id, name, data, "runAt", "offerAt") VALUES (${id}, ${name}, ${data}, ${runAt}, ${offerAt})`;
  }

  /** A batch of the jobs that are to be offered by `now`. No other caller gets them before `offerAgainAt`. */
  claimOverdue(now: Date, offerAgainAt: Date): Promise<OutboxEntry[]> {
    return this.db.tables.$queryRaw<OutboxEntry[]>`
      UPDATE "Job" SET "offerAt" = ${offerAgainAt}
      WHERE id IN (
        SELECT id FROM "Job" WHERE "offerAt" <= ${now} AND "failedAt" IS NULL
        ORDER BY "offerAt" LIMIT ${BATCH} FOR UPDATE SKIP LOCKED)
      RETURNING id, name, data, "runAt"`;
  }

  async delete(id: string): Promise<void> {
    await this.db.sql`DELETE FROM "Job" WHERE id = ${id}`;
  }

  async markFailed(id: string, lastError: string): Promise<void> {
    await this.db.tables.job.updateMany({ where: { id }, data: { failedAt: new Date(), lastError } });
  }

  async pageOfFailed(query: PageQuery): Promise<StoredFailure[]> {
    return (await this.db.tables.job.findMany(pageArguments({ failedAt: { not: null } }, query))).map(failureOf);
  }

  async deleteFailed(id: string): Promise<StoredFailure> {
    const [row] = await this.db.tables.$queryRaw<Row.Job[]>`
      DELETE FROM "Job" WHERE id = ${id}::uuid AND "failedAt" IS NOT NULL RETURNING *`;
    if (!row) throw notFound('failed job', id);
    return failureOf(row);
  }

  async backlog(now: Date): Promise<Backlog> {
    const [backlog] = await this.db.tables.$queryRaw<Backlog[]>`
      SELECT count(*) FILTER (WHERE "failedAt" IS NULL AND "runAt" > ${now})::int AS scheduled,
        count(*) FILTER (WHERE "failedAt" IS NULL AND "runAt" <= ${now})::int AS due,
        count("failedAt")::int AS failed,
        greatest(0, extract(epoch FROM ${now}::timestamptz - min("runAt") FILTER (WHERE "failedAt" IS NULL)))::float8 AS lateness
      FROM "Job"`;
    return backlog;
  }
}

function failureOf(row: Row.Job): StoredFailure {
  const [name, data] = [jobName.parse(row.name), failedJob.shape.data.parse(row.data)];
  return { id: row.id, name, data, failedAt: row.failedAt!, error: row.lastError! };
}
