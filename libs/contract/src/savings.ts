import { z } from 'zod';
import { id, tradeDate } from './primitives';

export const MAX_SAVINGS_DAYS = 1500;

export const savingsQuery = z.object({
  days: z.coerce
    .number()
    .int()
    .min(1)
    .max(MAX_SAVINGS_DAYS)
    .default(60)
    .describe('How many of the latest trade dates. Default 60.'),
});
export type SavingsQuery = z.output<typeof savingsQuery>;

/** The model's costs, in dollars. */
export const estimate = z.object({
  alone: z.number().describe('If each opening list were the only one in the market.'),
  unnetted: z
    .number()
    .describe('If they went to market at once, with nothing crossed. If sealed, the least it can be.'),
  opening: z.number().describe('For the net of the opening lists.'),
  final: z.number().describe('For the settled net.'),
});
export type Estimate = z.output<typeof estimate>;

export const savingsDay = z.object({
  tradeDate,
  rebalances: z.int().describe('How many were released. `estimate` and `realised` count only these.'),
  nav: z.number(),
  estimate,
  alphaGivenUp: z.number().nullable().describe('The most that the managers gave up in the rounds, in dollars.'),
  realised: z.number().nullable().describe("What the day's fills cost, in dollars. Null until every order is filled."),
  shadow: z
    .object({
      rebalances: z.int(),
      netting: z.number().describe('alone − opening, in those that were not released, in dollars.'),
      crossing: z.number().describe('unnetted − opening in those: what netting would have saved.'),
      alphaGivenUp: z.number().nullable().describe('The most that the managers would have given up, in dollars.'),
      rounds: z.number().describe('What the rounds would have saved, in dollars.'),
    })
    .nullable()
    .describe('The completed rebalances in shadow mode. None of this was saved.'),
});
export type SavingsDay = z.output<typeof savingsDay>;

/** The model's costs of a manager's released shares, as fractions of its NAV. */
export const ownSaving = z.object({
  rebalanceId: id,
  tradeDate,
  alone: z.number().describe('For its opening list, traded by itself.'),
  together: z.number().describe("Its part of the net's cost. Negative when it is paid."),
});
export type OwnSaving = z.output<typeof ownSaving>;

/** A manager is cut back persistently if it was in most of its rebalances, and there were at least this many. */
export const PERSISTENT_AFTER = 5;

/** How often the rounds shrank a manager's list far more than the others'. It says nothing of what was in a list. */
export const cutBack = z.object({
  managerId: id,
  name: z.string(),
  compared: z.int().describe("Rebalances in which its answers could be set beside another manager's."),
  cutBack: z.int().describe('Those in which it kept under 80% of what the others kept of their opening lists.'),
  persistent: z
    .boolean()
    .describe(`In more than half of ${PERSISTENT_AFTER} or more. It may open with more than it means to trade.`),
});
export type CutBack = z.output<typeof cutBack>;
export const cutBackList = z.object({ managers: z.array(cutBack) });
export type CutBackList = z.output<typeof cutBackList>;
