import { z } from 'zod';
import { LIMIT_NAMES, LIMIT_RULES, PHI_LIMIT, SETTLE_RULES, SIGNALS } from '@netround/protocol';
import { columnsRead } from './columns';
import { MAX_MANAGERS } from './managers';
import { assets } from './market';
import { warnings } from './market-data';
import { pageQuery } from './paging';
import { distinct, id, nav, text, timestamp, tradeDate } from './primitives';

export const MAX_ROUNDS = 200;

export const REBALANCE_STATUSES = ['open', 'completed', 'needs_review', 'cancelled', 'failed'] as const;
export const rebalanceStatus = z.enum(REBALANCE_STATUSES);
export type RebalanceStatus = z.output<typeof rebalanceStatus>;

/** The status, until the orders are released. */
export const STAGES = [...REBALANCE_STATUSES, 'released', 'booked'] as const;
export type Stage = (typeof STAGES)[number];

const roundCount = z.int().min(0).max(MAX_ROUNDS);
const seconds = z.number().min(0.1).max(86_400);
const phiRange = 'must be above 0 and below (1 + √5)/2, about 1.618';

/** How a rebalance runs. */
export const rebalanceSettings = z.strictObject({
  rounds: roundCount.describe('Rounds after the opening; 0 is plain netting. Default 2.'),
  maxRounds: roundCount.describe("The most rounds to run while the net breaks the firm's limits. Default 10."),
  rho: z.number().min(1e-6).max(1e6).describe('The penalty: larger moves the lists less. Default 10.'),
  phi: z.number().gt(0, phiRange).lt(PHI_LIMIT, phiRange).describe('The dual step. Default 1.'),
  tolerance: z.number().positive().optional().describe('Stop early once both residuals are this small.'),
  settle: z
    .enum(SETTLE_RULES)
    .describe('Which round trades. Default `best`, or `last` for `flow`; `opening` is shadow mode.'),
  signal: z
    .enum(SIGNALS)
    .optional()
    .describe(
      'What the rounds price: the whole net (`admm`, the default), or in one round only the final lists (`flow`).',
    ),
  limitRule: z
    .enum(LIMIT_RULES)
    .optional()
    .describe("How further rounds bring the net inside the firm's limits. Default `pressing`; `doubling` is gentler."),
  quorum: z.int().min(1).max(MAX_MANAGERS).describe('How many managers must open. Default 1.'),
  roundTimeoutSeconds: seconds.describe('How long a round waits. Default 300.'),
  openingTimeoutSeconds: seconds.describe('How long the opening waits. Default `roundTimeoutSeconds`.'),
  sealed: z.boolean().optional().describe('The service sees sums of lists, and never a list. Default false.'),
});
export type RebalanceSettings = z.output<typeof rebalanceSettings>;

export const newRebalance = rebalanceSettings.partial().extend({
  tradeDate,
  assets: assets.optional().describe('Default: the market data uploaded for `tradeDate`.'),
  managers: z
    .array(z.strictObject({ id, nav: nav.optional() }))
    .min(1)
    .max(MAX_MANAGERS)
    .superRefine(distinct('id'))
    .optional()
    .describe('Who is invited. Default: every active manager.'),
});
export type NewRebalance = z.output<typeof newRebalance>;

export const rebalanceQuery = pageQuery.extend({ status: rebalanceStatus.optional(), tradeDate: tradeDate.optional() });
export type RebalanceQuery = z.output<typeof rebalanceQuery>;

export const cancellation = z.strictObject({ reason: text(2000).optional() }).default({});
export type Cancellation = z.output<typeof cancellation>;

export const acceptance = z.strictObject({ reason: text(2000).describe('Why this may trade. It is audited.') });
export type Acceptance = z.output<typeof acceptance>;

export const untradableAsset = z.object({ symbol: z.string(), reason: z.enum(['restricted', 'halted', 'no_volume']) });
export type UntradableAsset = z.output<typeof untradableAsset>;

/** A rebalance as anyone in the firm may see it: nothing here depends on a list. */
export const rebalanceView = rebalanceSettings.extend({
  id,
  tradeDate,
  status: rebalanceStatus,
  stage: z.enum(STAGES).describe('The status, until the orders are released.'),
  round: z.int().describe('The round in progress, or the last that ran.'),
  deadline: timestamp.nullable().describe('When that round closes, while the rebalance is open.'),
  createdAt: timestamp,
  endedAt: timestamp.nullable(),
  releasedAt: timestamp.nullable().describe('When its orders were released.'),
  bookedAt: timestamp.nullable().describe('When it was first booked.'),
});
export type RebalanceView = z.output<typeof rebalanceView>;

export const outReason = z.enum(['withdrawn', 'left_out', 'deactivated']);
export type OutReason = z.output<typeof outReason>;

export const LIKELY_SLIPS = ['objective_too_large', 'objective_too_small', 'targets_as_trades'] as const;
export type LikelySlip = (typeof LIKELY_SLIPS)[number];

export const participant = z.object({
  id,
  name: z.string(),
  nav: z.number(),
  lastRound: z.int().nullable().describe('The last round that it answered.'),
  final: z.boolean(),
  out: outReason.nullable().describe('Why nothing of this manager trades.'),
  tradedRound: z
    .int()
    .nullable()
    .describe('Its list trades as it stood after this round. Null while the rounds run, or if none trades.'),
  undecided: z
    .boolean()
    .describe('Its list changed by more than the signal explains, and nobody has said whether that was a correction.'),
  lodged: z.boolean().describe('Its opening is the list that it lodged, and it has sent none since.'),
  likelySlip: z.enum(LIKELY_SLIPS).nullable().describe('What its lists suggest that it has got wrong.'),
});
export type ParticipantView = z.output<typeof participant>;

export const participantRef = z.object({ id, managerId: id });
export type ParticipantRef = z.output<typeof participantRef>;

const stands = z
  .enum(['latest', 'settled'])
  .optional()
  .describe(
    '`latest`: the last list was a correction, and no earlier one may trade. `settled`: it was an answer to the signal, and the settled round trades.',
  );

export const listDecision = z.strictObject({ stands }).default({});
export type ListDecision = z.output<typeof listDecision>;

export const admission = z
  .strictObject({
    stands,
    nav: nav.optional().describe("For a manager who was not invited. Default: the day's, or else its current one."),
  })
  .default({});
export type Admission = z.output<typeof admission>;

export const extension = z.strictObject({ seconds: seconds.describe('How much later the round closes.') });
export type Extension = z.output<typeof extension>;

export const leftOutAsset = z.object({ symbol: z.string(), reason: z.enum(['restricted', 'halted']) });
export type LeftOutAsset = z.output<typeof leftOutAsset>;

export const rebalanceDetail = rebalanceView.extend({
  managers: z.array(participant).describe('Who is invited. A manager sees only itself.'),
  untradable: z.array(untradableAsset),
});
export type RebalanceDetail = z.output<typeof rebalanceDetail>;

export const openedRebalance = rebalanceDetail.extend({ columns: columnsRead, warnings });
export type OpenedRebalance = z.output<typeof openedRebalance>;

export const breach = z.object({
  limit: z.enum(LIMIT_NAMES),
  symbol: z.string().optional(),
  sector: z.string().optional(),
  value: z.number(),
  bound: z.number(),
  excess: z.number().describe('How far `value` is past `bound`.'),
});

export const roundView = z.object({
  round: z.int(),
  openedAt: timestamp,
  deadline: timestamp,
  closedAt: timestamp.nullable(),
  answered: z.array(id).describe('The managers who sent a list.'),
  summary: z
    .object({
      cost: z.number().describe("The model's cost of this round's net, as a fraction of the firm's NAV."),
      bound: z.number().describe("A bound on the firm's objective, up to a constant. Lower is better."),
      managersBound: z
        .number()
        .optional()
        .describe('The part of it that the managers have given up since the opening.'),
      residuals: z.object({ primal: z.number(), dual: z.number() }),
      breaches: z.array(breach).readonly(),
    })
    .nullable(),
});
export type RoundView = z.output<typeof roundView>;
export const roundList = z.object({ rounds: z.array(roundView) });
