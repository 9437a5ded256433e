import { z } from 'zod';
import { MAX_ASSETS } from './market';
import { warnings } from './market-data';
import { distinct, id, symbol, text, timestamp, tradeDate } from './primitives';

const closingPrice = z.strictObject({ symbol, price: z.number().min(1e-6, 'must be above zero').max(1e9) });

export const bookingRequest = z
  .strictObject({
    closingPrices: z
      .array(closingPrice)
      .max(MAX_ASSETS)
      .superRefine(distinct('symbol'))
      .optional()
      .describe('For the crosses in which nothing or next to nothing went to market. Those given before are kept.'),
    reason: text(2000).optional().describe('Why it is booked again. It is audited.'),
  })
  .default({});
export type BookingRequest = z.output<typeof bookingRequest>;

export const versionQuery = z.object({
  version: z.coerce.number().int().min(1).max(2e9).optional().describe('Of the booking. Default: the latest.'),
});
export type VersionQuery = z.output<typeof versionQuery>;

export const priceBasis = z
  .enum(['fills', 'close', 'reference'])
  .describe('The average of the fills; the closing price; or, where the desk gave none, the reference price.');

/** Dollars in whole cents. */
export const bookedMoney = z.object({
  amount: z.number().describe('Paid if above zero, received if below.'),
  commission: z.number(),
  fees: z.number(),
  netAmount: z.number().describe('The amount with the commission and the fees.'),
});
export type BookedMoney = z.output<typeof bookedMoney>;

export const tradeSide = z.enum(['buy', 'sell']);

export const tradeError = bookedMoney.extend({
  symbol: z.string(),
  quantity: z.int().describe('Signed shares that no manager ordered. The firm holds them.'),
});

export const bookingVersion = z.object({
  version: z.int().describe('From 1.'),
  replaces: z.int().nullable(),
  bookedAt: timestamp,
  settlementDate: tradeDate,
});
export type BookingVersion = z.output<typeof bookingVersion>;

export const pricedCross = z.object({
  symbol: z.string(),
  quantity: z.int(),
  price: z.number(),
  basis: priceBasis,
  referencePrice: z.number(),
});

export const bookingView = bookingVersion.extend({
  rebalanceId: id,
  tradeDate,
  reason: z.string().nullable(),
  totals: bookedMoney.describe('Of what went to market.'),
  crosses: z.array(pricedCross).describe('Those on the basis `reference` lack a closing price.'),
  tradeErrors: z.array(tradeError),
  unclaimed: z
    .array(z.object({ symbol: z.string(), atMost: z.int() }))
    .describe(
      "In a sealed rebalance: shares that the firm holds, and that each manager's rounding down may leave to nobody.",
    ),
  warnings,
});
export type BookingView = z.output<typeof bookingView>;

export const bookingHistory = z.object({ versions: z.array(bookingView).describe('Oldest first.') });
export type BookingHistory = z.output<typeof bookingHistory>;

export const remainderQuery = z.object({
  date: tradeDate.optional().describe('The day that the list is for. Default: the next trading day.'),
  leftOut: z.enum(['skip', 'keep']).default('skip').describe('Whether the list also has the lines that were left out.'),
});
export type RemainderQuery = z.output<typeof remainderQuery>;

export const remainderLine = z.object({
  symbol: z.string(),
  ordered: z.number(),
  filled: z.number(),
  leftOut: z.number().describe('Wanted, but halted or restricted at the release.'),
  heldBack: z.number().describe('Of a flexible list: wanted, but left for another day by the rounds.'),
  leftOver: z.number().describe('Ordered, and not filled.'),
});

export const remainder = z.object({
  rebalanceId: id,
  tradeDate,
  isBooked: z.boolean().describe('Until then more may fill.'),
  lines: z.array(remainderLine).describe('In signed shares of the trade date.'),
  date: tradeDate,
  list: z
    .object({ unit: z.literal('shares'), trades: z.array(z.object({ symbol: z.string(), amount: z.number() })) })
    .describe('What is left as a submission for `date`, after any split or change of symbol.'),
  warnings,
});
export type Remainder = z.output<typeof remainder>;
