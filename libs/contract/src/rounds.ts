import { z } from 'zod';
import { columnsRead } from './columns';
import { MAX_ASSETS } from './market';
import { warnings } from './market-data';
import { distinct, id, symbol, timestamp } from './primitives';

export const roundRef = z.object({ id, round: z.coerce.number().int().min(0).max(1e6) });
export type RoundRef = z.output<typeof roundRef>;

export const MAX_WAIT_SECONDS = 600;
export const waitQuery = z.object({
  wait: z.coerce.number().min(0).default(0).describe(`Seconds to wait for an answer, ${MAX_WAIT_SECONDS} at the most.`),
});
export type WaitQuery = z.output<typeof waitQuery>;

export const unit = z.enum(['weight', 'shares', 'notional']).describe("A weight is a fraction of the manager's NAV.");
export type Unit = z.output<typeof unit>;

export const submission = z.strictObject({
  unit,
  trades: z
    .array(z.strictObject({ symbol, amount: z.number('must be a finite number').describe('Negative to sell.') }))
    .max(MAX_ASSETS)
    .superRefine(distinct('symbol')),
  final: z
    .boolean()
    .optional()
    .describe('This list stays as it is: no earlier one can trade, and later rounds do not wait for it.'),
  amend: z
    .boolean()
    .optional()
    .describe(
      'This list is a correction, not an answer to the signal: no earlier one can trade. A file always is one.',
    ),
  confirmSize: z.boolean().optional().describe('The size of this list is meant, though it looks like a slip of unit.'),
});
export type Submission = z.output<typeof submission>;

export const submissionView = z.object({
  round: z.int(),
  unit,
  trades: z.array(z.object({ symbol: z.string(), amount: z.number() })),
  final: z.boolean(),
  amend: z.boolean().describe('It was taken as a correction.'),
  dollars: z.object({ buy: z.number(), sell: z.number() }).describe('What it buys and sells, at reference prices.'),
  lines: z
    .array(z.object({ symbol: z.string(), weight: z.number(), shares: z.number(), dollars: z.number() }))
    .optional()
    .describe('Each trade in every unit. For a preview, a file or a correction.'),
  columns: columnsRead,
  warnings,
});
export type SubmissionView = z.output<typeof submissionView>;

export const adjustment = z.object({
  symbol: z.string(),
  premium: z.number().describe('The cost of each unit bought, and the gain on each unit sold.'),
  stiffness: z.number(),
  anchor: z.number().describe("The manager's last list."),
});
export type Adjustment = z.output<typeof adjustment>;

export const signalView = z.object({
  round: z.int(),
  deadline: timestamp,
  adjustments: z.array(adjustment).describe('In weights, for the symbols of the opening list. Empty for round 0.'),
});
export type SignalView = z.output<typeof signalView>;
