import { z } from 'zod';
import { warnings } from './market-data';
import { id, timestamp, tradeDate } from './primitives';
import { listLine, submission, submissionView } from './rounds';

// A manager's lists outside the rounds. Only that manager may read any of this.

export const lodging = submission.omit({ amend: true });

export const LODGED_STATES = ['waiting', 'taken', 'refused'] as const;

/** A list that waits for its trade date's rebalance, and is then that manager's opening. */
export const lodgedList = z.object({
  tradeDate,
  lodgedAt: timestamp,
  state: z.enum(LODGED_STATES).describe('`refused`: the rebalance opened without it, and the warnings say why.'),
  rebalanceId: id.nullable().describe('The one that took it, or refused it.'),
  list: z
    .object({
      ...lodging.shape,
      trades: z.array(
        z.object({ symbol: z.string(), amount: z.number(), ...listLine.pick({ least: true, urgency: true }).shape }),
      ),
    })
    .describe('As it was sent, or read from its file.'),
  preview: submissionView
    .pick({ dollars: true, lines: true })
    .nullable()
    .describe("While it waits, its trades at the date's uploaded prices. Null until there are some."),
  columns: submissionView.shape.columns,
  warnings,
});
export type LodgedList = z.output<typeof lodgedList>;

export const lastListQuery = z.object({
  except: id.optional().describe('A rebalance to pass over, such as the open one.'),
});
export type LastListQuery = z.output<typeof lastListQuery>;

/** The list that a manager last asked for: its opening, or its correction of that. */
export const lastList = z.object({
  list: z.object({ rebalanceId: id, tradeDate, lines: z.array(listLine) }).nullable(),
});
export type LastList = z.output<typeof lastList>;

/** What a manager needs to state its own problem as the service does. It holds no position and no list. */
export const terms = z.object({
  nav: z.number().describe('Your NAV, as this rebalance froze it. Your weights are fractions of it.'),
  costWeight: z.number().describe("The firm's weight of trading cost against a day's expected return."),
  borrowWeight: z.number(),
  assets: z.array(
    z.object({
      symbol: z.string(),
      price: z.number().describe('The reference price, at which weights become shares.'),
      spread: z.number(),
      dailyVolatility: z.number(),
      dollarVolume: z.number(),
      impact: z.number(),
      dailyBorrowRate: z.number(),
      lotSize: z.number(),
      tradable: z.boolean(),
    }),
  ),
});
export type Terms = z.output<typeof terms>;
