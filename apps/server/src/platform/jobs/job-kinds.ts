import { z } from 'zod';

const id = z.string();
const ofRound = z.object({ firmId: id, rebalanceId: id, round: z.int() });

/** Every job, with its data. A job carries ids, never a list or a price, and is safe to run twice. */
const jobData = z.object({
  'close-round': ofRound,
  'run-schedule': z.object({ firmId: id, scheduleId: id }),
  'auto-release': z.object({ firmId: id, rebalanceId: id }),
  'auto-book': z.object({ firmId: id, rebalanceId: id }),
  'deliver-webhook': z.object({ deliveryId: id, attempt: z.int() }),
  'close-step': ofRound,
  'close-last-sum': ofRound,
});
export type JobData = z.output<typeof jobData>;

export const jobName = jobData.keyof();
export type JobName = keyof JobData;

export const parseJobData = (name: JobName, data: unknown): JobData[JobName] => jobData.shape[name].parse(data);

export interface JobKind {
  /** Work that can be slow has its own queue, so that it never holds up a round. */
  readonly queue: 'rounds' | 'webhooks';
  readonly attempts: number;
  /** The wait before the first retry. It doubles with each. */
  readonly backoffMs: number;
}

export const JOB_KINDS: Record<JobName, JobKind> = {
  'close-round': { queue: 'rounds', attempts: 8, backoffMs: 250 },
  'run-schedule': { queue: 'rounds', attempts: 8, backoffMs: 250 },
  'auto-release': { queue: 'rounds', attempts: 8, backoffMs: 250 },
  'auto-book': { queue: 'rounds', attempts: 8, backoffMs: 250 },
  'deliver-webhook': { queue: 'webhooks', attempts: 8, backoffMs: 1000 },
  'close-step': { queue: 'rounds', attempts: 12, backoffMs: 250 },
  'close-last-sum': { queue: 'rounds', attempts: 8, backoffMs: 250 },
};

export type QueueName = JobKind['queue'];
export const QUEUE_NAMES = [...new Set(Object.values(JOB_KINDS).map(({ queue }) => queue))];

/** How many of a queue's jobs one process runs at once. A webhook mostly waits for its receiver. */
export const CONCURRENCY: Record<QueueName, number> = { rounds: 8, webhooks: 64 };
