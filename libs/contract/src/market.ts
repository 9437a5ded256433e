import { z } from 'zod';
import { distinct, name, symbol, text } from './primitives';

export const MAX_ASSETS = 50_000;
export const MAX_IMPACT = 100;

const fraction = (max: number, example: string) =>
  z.number().min(0, 'must not be negative').max(max, `must be a fraction no larger than ${max} (${example})`);

export const asset = z.strictObject({
  symbol,
  price: z.number().positive('must be above zero').min(1e-6).max(1e8).describe('The reference price, in dollars.'),
  spread: fraction(0.5, '5 basis points is 0.0005').describe('The whole bid-ask spread, over price.'),
  dailyVolatility: fraction(1, '2% a day is 0.02'),
  dollarVolume: z
    .number()
    .min(0, 'must not be negative')
    .max(1e15)
    .refine((volume) => volume === 0 || volume >= 0.01, 'must be 0, or a cent or more')
    .describe('Daily volume in dollars: 0, or a cent or more. An asset with none cannot be traded.'),
  dailyBorrowRate: fraction(0.05, '2.5% a year is 0.0001').default(0),
  impact: z.number().min(0).max(MAX_IMPACT).default(1).describe('The market impact coefficient.'),
  sector: name.optional(),
  cusip: text(12, '037833100').optional().describe('Files may give this in place of the symbol.'),
  isin: text(12, 'US0378331005').optional().describe('Files may give this in place of the symbol.'),
  figi: text(12, 'BBG000B9XRY4').optional().describe('Files may give this in place of the symbol.'),
  position: z.number().min(-1e13).max(1e13).default(0).describe("The firm's net holding, in shares."),
  lotSize: z.int().min(1).max(1e6).default(1),
  halted: z.boolean().optional().describe('A line in a halted asset is set to 0, with a warning.'),
  restricted: z.boolean().optional().describe('A list that trades a restricted asset is refused.'),
});
export type Asset = z.output<typeof asset>;

/** An asset as it is sent. A position that is left out says nothing, and erases nothing. */
export const givenAsset = asset.extend({
  position: asset.shape.position
    .unwrap()
    .optional()
    .describe(
      "The firm's net holding at the start of the day, in shares. Default: what was last given for that date, or else 0.",
    ),
});
export type GivenAsset = z.output<typeof givenAsset>;

export const assets = z.array(givenAsset).min(1).max(MAX_ASSETS).superRefine(distinct('symbol'));

const exposure = z
  .strictObject({
    sector: name,
    min: z.number().min(-100).max(100).optional(),
    max: z.number().min(-100).max(100).optional(),
  })
  .refine(({ min, max }) => min !== undefined || max !== undefined, 'needs a min, a max or both')
  .meta({ minProperties: 2 });

export const limits = z.strictObject({
  participation: z
    .number()
    .min(0)
    .max(1, 'must be a fraction no larger than 1 (5% of volume is 0.05)')
    .optional()
    .describe('The most of its dollar volume that the net may trade in one asset.'),
  turnover: z.number().min(0).max(100).optional().describe('The l1 norm of the net trade.'),
  leverage: z.number().min(0).max(100).optional().describe('The l1 norm of the net holdings after the trade.'),
  exposures: z.array(exposure).max(200).optional().describe('Bounds on the sum of those holdings over a sector.'),
});
export type Limits = z.output<typeof limits>;

/** How much a cost counts against expected return. */
export const costWeight = z.number().min(0).max(1000);
