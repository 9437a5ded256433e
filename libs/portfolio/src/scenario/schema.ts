import { z } from 'zod';
import { assets, costWeight, distinct, limits, name, nav, symbol, tradeDate } from '@netround/contract';

const atLeastZero = z.number().min(0, 'must not be negative');
const size = atLeastZero.max(1000, 'must be a fraction of NAV (20% is 0.2), no larger than 1000');
const within = (most: number, unit: string) =>
  z.number().refine((value) => Math.abs(value) <= most, `must be ${unit}, between -${most} and ${most}`);

const policy = z.strictObject({
  leverage: size,
  concentration: size,
  short: size,
  turnover: size,
  turnoverNorm: z.enum(['l1', 'l2']),
  dailyRiskTarget: atLeastZero.max(1, 'must be a daily fraction no larger than 1 (10% a year is 0.0063)'),
  riskWeight: atLeastZero.max(1e6),
  turnoverWeight: atLeastZero.max(1e6),
  costWeight,
  borrowWeight: costWeight,
});

const manager = z.strictObject({
  name,
  nav,
  symbols: z.array(symbol).min(1, 'must name at least one asset'),
  alpha: z.array(within(1, 'a daily return as a fraction')),
  weights: z.array(within(100, "a fraction of the manager's NAV")),
  policy,
});

const riskModel = z.strictObject({
  loadings: z.array(z.array(within(10, 'in units of daily return'))).optional(),
  specificVariance: z.array(atLeastZero.max(1, 'must be a daily variance no larger than 1')).optional(),
  covariance: z.array(z.array(within(1, 'a daily covariance'))).optional(),
});

/** The shape of the file. `parseScenario` then checks that its parts fit each other. */
export const scenarioFile = z.strictObject({
  tradeDate,
  dailyRiskFreeRate: within(0.01, 'a daily fraction (2.5% a year is 0.0001)'),
  firm: z.strictObject({ costWeight, borrowWeight: costWeight, limits: limits.optional() }),
  assets,
  riskModel,
  managers: z.array(manager).min(1, 'must hold at least one manager').superRefine(distinct('name')),
});
export type ScenarioFile = z.output<typeof scenarioFile>;

export type ScenarioManager = z.output<typeof manager>;

/** One day of one firm, its managers' private inputs included. A covariance matrix has been turned into factors. */
export interface Scenario extends Omit<ScenarioFile, 'riskModel'> {
  riskModel: { loadings: number[][]; specificVariance: number[] };
}
