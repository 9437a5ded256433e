import { z } from 'zod';
import { USUAL_URGENCY } from '@netround/protocol';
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

export const unit = z
  .enum(['weight', 'shares', 'notional', 'target_weight'])
  .describe("A weight is a fraction of the manager's NAV. A target weight is a holding wanted, not a trade.");
export type Unit = z.output<typeof unit>;

export const flexibility = z.strictObject({
  least: z
    .number()
    .min(0)
    .max(1, 'must be a fraction of the line (50% is 0.5)')
    .describe('The share of a line that must trade today, from 0 to 1.'),
  urgency: z
    .number()
    .min(0)
    .max(0.1, 'must be a fraction of the trade (20 basis points is 0.002)')
    .optional()
    .describe(`The most that you would pay to trade a dollar today and not tomorrow. Default ${USUAL_URGENCY}.`),
});

export const submission = z.strictObject({
  unit,
  trades: z
    .array(
      z.strictObject({
        symbol,
        amount: z.number('must be a finite number').describe('Negative to sell.'),
        ...flexibility.partial().shape,
      }),
    )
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
  flexible: flexibility
    .optional()
    .describe('The service answers the rounds for this list. A line may have its own `least` and `urgency`.'),
  maxMove: z
    .number()
    .min(0)
    .max(20, 'must be a fraction of NAV (5% is 0.05)')
    .optional()
    .describe('The most that the rounds may move this list: the sum of all changes, as a fraction of your NAV.'),
  unlisted: z
    .enum(['keep', 'sell'])
    .optional()
    .describe('With target weights, what becomes of a holding that is not listed. Default: kept, with a warning.'),
});
export type Submission = z.output<typeof submission>;

export const listLine = z.object({
  symbol: z.string(),
  weight: z.number(),
  shares: z.number(),
  dollars: z.number(),
  least: z.number().optional(),
  urgency: z.number().optional(),
});
export type ListLine = z.output<typeof listLine>;

export const submissionView = z.object({
  round: z.int(),
  unit,
  trades: z.array(z.object({ symbol: z.string(), amount: z.number() })),
  final: z.boolean(),
  amend: z.boolean().describe('It was taken as a correction.'),
  dollars: z.object({ buy: z.number(), sell: z.number() }).describe('What it buys and sells, at reference prices.'),
  lines: z
    .array(listLine)
    .optional()
    .describe('Each trade in every unit. For a preview, a file, a correction, a flexible list or target weights.'),
  flexible: z.boolean().optional().describe('The service answers the rounds for it.'),
  maxMove: z.number().optional(),
  columns: columnsRead,
  warnings,
});
export type SubmissionView = z.output<typeof submissionView>;

export const adjustment = z.object({
  symbol: z.string(),
  premium: z
    .number()
    .describe('What the optimiser adds to the cost of each unit bought. It steers, and is never charged.'),
  stiffness: z.number(),
  anchor: z.number().describe("The manager's last list, or 0 in the flow signal."),
});
export type Adjustment = z.output<typeof adjustment>;

export const signalView = z.object({
  round: z.int(),
  deadline: timestamp,
  adjustments: z.array(adjustment).describe('In weights, for the symbols of the opening list. Empty for round 0.'),
});
export type SignalView = z.output<typeof signalView>;
