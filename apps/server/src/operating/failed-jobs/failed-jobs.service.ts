import { Injectable } from '@nestjs/common';
import type { FailedJob, Page, PageQuery } from '@netround/contract';
import { Database } from '../../platform/database/database';
import { toPage } from '../../platform/database/paging';
import { type JobName, parseJobData } from '../../platform/jobs/job-kinds';
import { JobRepository, type StoredFailure } from '../../platform/jobs/job.repository';
import { Outbox } from '../../platform/jobs/outbox';
import { Workers } from '../../platform/jobs/workers';
import { Log } from '../../platform/log';
import { Problem } from '../../platform/problem';

type RetryPolicy = Pick<FailedJob, 'retryable' | 'advice'>;

// A firm that was told of a failure may have traded by other means since. A retry must never trade for it again.
const RETRY_POLICIES: Record<JobName, RetryPolicy> = {
  'close-round': {
    retryable: false,
    advice:
      'Its rebalance has failed for good, and the firm was told. Mend the cause, and have the desk open a new one.',
  },
  'close-step': {
    retryable: true,
    advice: 'Its sealed rebalance is held up. A retry closes the step, and it goes on.',
  },
  'close-last-sum': {
    retryable: false,
    advice: 'Its sealed rebalance has ended without the last sum, so its orders come from the settled net.',
  },
  'auto-release': {
    retryable: false,
    advice: 'The firm was told that its orders were not released. Mend the cause, and the desk can release them.',
  },
  'auto-book': {
    retryable: false,
    advice: 'The firm was told that its rebalance was not booked. Mend the cause, and the desk can book it.',
  },
  'run-schedule': { retryable: true, advice: 'A retry runs the schedule if it is due, and sets its next run.' },
  'deliver-webhook': { retryable: true, advice: 'A retry sends the message, unless the firm has sent it again since.' },
};

/** The jobs that used up their attempts. They stay in the outbox until the operator retries or dismisses them. */
@Injectable()
export class FailedJobsService {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobRepository,
    private readonly outbox: Outbox,
    private readonly workers: Workers,
    private readonly log: Log,
  ) {}

  async list(query: PageQuery): Promise<Page<FailedJob>> {
    return toPage(await this.jobs.pageOfFailed(query), query, view);
  }

  retry(id: string): Promise<FailedJob> {
    return this.db.transaction(async () => {
      const job = await this.jobs.deleteFailed(id);
      const { name } = job;
      const { retryable, advice } = RETRY_POLICIES[name];
      if (!retryable) throw new Problem('wrong_status', `This job cannot be retried. ${advice}`);
      const data = parseJobData(name, job.data);
      await this.workers.handlerOf(name).resume?.(data);
      await this.outbox.add(name, data);
      this.log.info({ job: name, jobId: id }, 'failed job retried');
      return view(job);
    });
  }

  async dismiss(id: string): Promise<FailedJob> {
    return view(await this.jobs.deleteFailed(id));
  }
}

function view(job: StoredFailure): FailedJob {
  return { ...job, failedAt: job.failedAt.toISOString(), ...RETRY_POLICIES[job.name] };
}
