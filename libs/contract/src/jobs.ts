import { z } from 'zod';
import { id, timestamp } from './primitives';

export const failedJob = z.object({
  id,
  name: z.string(),
  data: z.record(z.string(), z.union([z.string(), z.number()])).describe('The ids that it was about.'),
  failedAt: timestamp,
  error: z.string().describe('Why its last attempt failed.'),
  retryable: z.boolean(),
  advice: z.string().describe('What a retry does or, where there can be none, what to do instead.'),
});
export type FailedJob = z.output<typeof failedJob>;
