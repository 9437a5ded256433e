import { z } from 'zod';
import { id, tradeDate } from './primitives';

export const MAX_SAVINGS_DAYS = 1500;

export const savingsQuery = z.object({
  days: z.int().min(1).max(MAX_SAVINGS_DAYS).default(60).describe('How many of the latest trade dates. Default 60.'),
});
export type SavingsQuery = z.output<typeof savingsQuery>;

/** The model's costs, in dollars. */
export const estimate = z.object({
  alone: z.number().describe('If each opening list were traded by itself.'),
  opening: z.number().describe('For the net of the opening lists.'),
  final: z.number().describe('For the settled net.'),
});
export type Estimate = z.output<typeof estimate>;

export const savingsDay = z.object({
  tradeDate,
  rebalances: z.int().describe('How many were released. `estimate` and `realised` count only these.'),
  nav: z.number(),
  estimate,
  realised: z.number().nullable().describe("What the day's fills cost, in dollars. Null until every order is filled."),
  shadow: z
    .object({
      rebalances: z.int(),
      netting: z.number().describe('What netting would have saved in those that were not released, in dollars.'),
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
