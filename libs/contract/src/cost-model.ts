import { z } from 'zod';
import { id, timestamp, tradeDate } from './primitives';

export const DEFAULT_COST_MODEL_DAYS = 90;
export const MAX_COST_MODEL_DAYS = 1830;

export const costModelQuery = z.object({
  from: tradeDate
    .optional()
    .describe(`The first trade date. Default: ${DEFAULT_COST_MODEL_DAYS} days before the last.`),
  to: tradeDate.optional().describe('The last trade date. Default: the latest that has a release.'),
});
export type CostModelQuery = z.output<typeof costModelQuery>;

export const COST_BREAKDOWNS = ['day', 'size', 'asset'] as const;
export type CostBreakdown = (typeof COST_BREAKDOWNS)[number];

export const costModelFileQuery = costModelQuery.extend({
  format: z.enum(['json', 'csv']).optional(),
  by: z.enum(COST_BREAKDOWNS).default('day').describe('Which table the CSV holds. JSON has all three.'),
});
export type CostModelFileQuery = z.output<typeof costModelFileQuery>;

/** In dollars, with shares at their reference prices. */
export const costComparison = z.object({
  orders: z.int().describe('A sale and a short sale of one asset count as one.'),
  ordered: z.number(),
  traded: z.number().describe('The part of `ordered` that filled.'),
  model: z.number().describe('What the model, as each rebalance froze it, gives for the shares that filled.'),
  realised: z.number().describe('What they cost against their reference prices, without commissions and fees.'),
});
export type CostComparison = z.output<typeof costComparison>;

export const impactInterval = z.object({
  estimate: z.number(),
  low: z.number().describe('The ends of a 95% interval.'),
  high: z.number(),
});
export type ImpactInterval = z.output<typeof impactInterval>;

export const impactVerdict = z.enum(['cannot_tell', 'holds', 'model_too_high', 'model_too_low']);

export const impactFit = z.object({
  verdict: impactVerdict.describe('The interval against the coefficient in force.'),
  message: z.string(),
  interval: impactInterval.nullable().describe('Null when there are too few trade dates for one.'),
  adoptable: z.number().nullable().describe('The coefficient that an admin may adopt. Null if the fills cannot tell.'),
  days: z.int().describe('The trade dates in the fit.'),
  effectiveDays: z.number().describe('How many dates of equal weight they are worth.'),
  orders: z.int().describe('The orders in the fit, wholly or partly filled.'),
  notes: z.array(z.string()).describe('What was left out of the fit, or widened its interval.'),
});
export type ImpactFit = z.output<typeof impactFit>;

export const costByDay = z.object({ tradeDate, ...costComparison.shape });
export const costByAsset = z.object({ symbol: z.string(), ...costComparison.shape });
export const costBySize = z.object({
  sizeFrom: z.number().describe("The order as a share of its asset's daily volume: this much or more."),
  sizeBelow: z.number().nullable(),
  ...costComparison.shape,
  interval: impactInterval.nullable().describe('The coefficient, fitted to these orders alone.'),
});

export const costModelReport = z.object({
  from: tradeDate,
  to: tradeDate,
  coefficient: z.number().describe("In force now. It multiplies each asset's own `impact`."),
  fit: impactFit,
  total: costComparison,
  byDay: z.array(costByDay).describe('Oldest first.'),
  bySize: z.array(costBySize).describe('Smallest first.'),
  byAsset: z.array(costByAsset).describe('The most traded first.'),
});
export type CostModelReport = z.output<typeof costModelReport>;

export const newAdoption = z.strictObject({
  from: tradeDate,
  to: tradeDate,
  coefficient: z.number().positive().describe("That period's `fit.adoptable`, as you saw it."),
});
export type NewAdoption = z.output<typeof newAdoption>;

export const adoption = z.object({
  id,
  coefficient: z.number(),
  low: z.number(),
  high: z.number(),
  from: tradeDate,
  to: tradeDate,
  status: z.enum(['in_force', 'superseded', 'undone']).describe('The latest that was not undone is in force.'),
  adoptedAt: timestamp,
  adoptedBy: z.string().describe('The name of the key.'),
  undoneAt: timestamp.nullable(),
  undoneBy: z.string().nullable(),
});
export type Adoption = z.output<typeof adoption>;
