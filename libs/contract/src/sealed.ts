import { z } from 'zod';
import { asset } from './market';
import { id, timestamp } from './primitives';
import { leftOutAsset, participant, rebalanceStatus } from './rebalances';
import { roundRef, waitQuery } from './rounds';

const seat = z.int().min(0).describe("A manager's number in this rebalance. Peers know each other by nothing else.");
const counted = z.array(z.int()).describe('The rounds in which your change of list entered the net.');
const inAssetOrder = z.array(z.number());

/** What a client needs to check and price its own lists, which the service does for it in an open rebalance. */
export const sealedTerms = z.object({
  seat,
  nav: z.number(),
  firmNav: z.number(),
  costWeight: z.number(),
  borrowWeight: z.number(),
  assets: z.array(asset.omit({ position: true, sector: true })).describe('In the order of every sealed vector.'),
});
export type SealedTerms = z.output<typeof sealedTerms>;

export const sealedTurnQuery = waitQuery.extend({
  from: roundRef.shape.round.default(0).describe('Wait for a sum with this number or a higher one.'),
});
export type SealedTurnQuery = z.output<typeof sealedTurnQuery>;

export const sealedTurn = z.object({
  round: z.int().describe("The sum's number: its round or, for the last sum, one more than the last round."),
  deadline: timestamp.describe('When its current step closes.'),
  expected: z.int().describe('How many managers it waits for.'),
  joined: z.boolean().describe('You have sent keys for it.'),
  counted,
  prices: z.object({ rho: z.number(), premium: inAssetOrder }).nullable().describe('In a round after the opening.'),
  settledRound: z.int().nullable().describe("Set in the last sum, which adds up that round's lists in whole lots."),
});
export type SealedTurn = z.output<typeof sealedTurn>;

export const sealedMessage = z.strictObject({
  sum: z.string().max(100).describe("The rebalance's id, a slash and the sum's number."),
  seat,
  step: z.enum(['keys', 'shares', 'masked', 'unmasking']),
  payload: z.base64(),
  final: z.boolean().optional().describe('With a masked vector: this list stays as it is.'),
  change: z
    .enum(['amend', 'unexplained'])
    .optional()
    .describe("With keys: this round's list is a correction, or changes by more than the signal explains."),
});
export type SealedMessage = z.output<typeof sealedMessage>;

export const sealedRelay = z.object({
  seats: z.array(seat).describe('Who took the step, in rising order. Empty after `unmasking`.'),
  parts: z.array(z.base64()).describe('From each: its keys after `keys`, and its parcel for you after `shares`.'),
});
export type SealedRelay = z.output<typeof sealedRelay>;

export const sealedResult = z.object({
  id,
  status: rebalanceStatus,
  settledRound: z.int().nullable().describe('Null if you sat out, or the rebalance was cancelled or failed.'),
  counted,
  unitCosts: inAssetOrder.describe("The settled net's average cost for each unit bought. A unit sold earns it."),
  undecided: participant.shape.undecided,
  leftOut: z.array(leftOutAsset).describe('The assets that were blocked at the release.'),
});
export type SealedResult = z.output<typeof sealedResult>;

export const sealedFills = z.object({
  assets: z.array(
    z.object({
      symbol: z.string(),
      price: z.number().describe('The average of the fills, or the reference price while there are none.'),
      buyPrice: z
        .number()
        .optional()
        .describe('Once booked. A cross may be priced at the close, and then the sides differ.'),
      sellPrice: z.number().optional(),
      buyFraction: z.number().describe('How much of its whole lots each buyer has got so far.'),
      sellFraction: z.number().describe('The same for each seller.'),
    }),
  ),
});
export type SealedFills = z.output<typeof sealedFills>;
