import { z } from 'zod';
import { costWeight, distinct, limits, name, nav, symbol, tradeDate } from '@netround/contract';
import { PHI_LIMIT, USUAL_URGENCY } from '@netround/protocol';
import { range } from '../numbers';
import { PROTOCOL_NAME } from './protocols';

const path = z.string().min(1);
const count = (min: number, max: number) => z.int().min(min).max(max);
const positive = z.number().positive('must be above zero');
const notNegative = z.number().min(0, 'must not be negative');
const annualRate = z.number().min(-0.1).max(1, 'must be a fraction (2% a year is 0.02)');
const riskTarget = positive.max(2, 'must be a fraction (10% a year is 0.1)');
const ic = positive.max(1);
const autocorrelation = z.number().gt(-1).lt(1);
const seed = count(0, 2 ** 48);

/** `[low, high]` to draw from. One number stands for both ends. */
const between = (value: z.ZodNumber) =>
  z.preprocess(
    (given) => (typeof given === 'number' ? [given, given] : given),
    z.tuple([value, value]).refine(([low, high]) => low <= high, 'must be [low, high]'),
  );

/** The values to try. One number stands for a list of one. */
const choices = (value: z.ZodNumber) =>
  z.preprocess(
    (given) => (typeof given === 'number' ? [given] : given),
    z
      .array(value)
      .min(1)
      .transform((values) => [...new Set(values)].sort((a, b) => a - b)),
  );

const policy = z.strictObject({
  leverage: positive,
  concentration: positive,
  short: notNegative,
  turnover: notNegative,
  turnoverNorm: z.enum(['l1', 'l2']),
  riskWeight: positive,
  turnoverWeight: positive,
});

const PAPER_POLICY: z.output<typeof policy> = {
  leverage: 1.5,
  concentration: 0.2,
  short: 0.5,
  turnover: 0.2,
  turnoverNorm: 'l2',
  riskWeight: 20,
  turnoverWeight: 1,
};

/** What is left out is drawn. */
const manager = z.strictObject({
  name,
  nav: nav.optional(),
  riskTarget: riskTarget.optional(),
  symbols: z.array(symbol).min(1).optional(),
  ic: ic.optional(),
  autocorrelation: autocorrelation.optional(),
  policy: policy.partial().optional(),
});

const MAX_MANAGERS = 100;

export const numberedManagers = (count: number): { name: string }[] =>
  range(count).map((i) => ({ name: `pm-${i + 1}` }));

/** A list, or how many to draw. */
const managers = z.preprocess(
  (given) => (count(1, MAX_MANAGERS).safeParse(given).success ? numberedManagers(given as number) : given),
  z
    .array(manager, `must be a number from 1 to ${MAX_MANAGERS}, or a list of managers`)
    .min(1)
    .max(MAX_MANAGERS)
    .superRefine(distinct('name')),
);

const protocol = z.string().regex(PROTOCOL_NAME, {
  error: ({ input }) =>
    `${JSON.stringify(input)} is not a protocol: use independent, smooth, deaf:K, admm:K, flow, flexible:K or joint, with a number of rounds for K`,
});

/** Every parameter of a backtest. The defaults are the paper's. Rates and risk targets are annual fractions. */
export const configSchema = z.strictObject({
  data: path.optional(),
  from: tradeDate.optional(),
  to: tradeDate.optional(),
  seed: seed.default(1),
  protocols: z
    .array(protocol)
    .min(1)
    .refine((names) => new Set(names).size === names.length, 'names a protocol twice')
    .default(['independent', 'joint', 'admm:2', 'admm:5']),
  baseline: protocol
    .refine(
      (name) => /^(independent|smooth|deaf)/.test(name),
      'must be independent, smooth or deaf:K, or null for none',
    )
    .nullable()
    .default('smooth'),
  costWeight: costWeight.default(0.15),
  borrowWeight: costWeight.default(1),
  rho: positive.default(10),
  phi: positive.lt(PHI_LIMIT, 'must be below (1 + √5)/2, about 1.618').default(1),
  settle: z.enum(['last', 'best']).default('last'),
  maxRounds: count(0, 1000).default(10),
  limits: limits.optional(),
  shareLimits: z.boolean().default(false),
  flow: z
    .strictObject({
      turnover: notNegative.max(1, 'must be a fraction (3% of NAV a day is 0.03)').default(0),
      history: path.optional(),
      unit: z.enum(['weight', 'notional']).optional(),
      nav: nav.optional(),
      mapping: z.record(z.string(), z.unknown()).optional(),
      flexible: z.boolean().default(false),
    })
    .prefault({}),
  flexible: z
    .strictObject({
      least: notNegative.max(1, 'must be a fraction (half of each line is 0.5)').default(0.5),
      urgency: positive.max(0.1, 'must be a fraction (20 basis points is 0.002)').default(USUAL_URGENCY),
    })
    .prefault({}),
  reinvest: z.boolean().default(true),
  managers: managers.optional(),
  draw: z
    .strictObject({
      nav: between(nav).default([10 ** 6.5, 10 ** 7.5]),
      riskTarget: between(riskTarget).default([0.06, 0.15]),
      universe: positive.max(1).default(0.75),
      ic: between(ic).default([0.06, 0.1]),
      autocorrelation: between(autocorrelation).default([0.75, 0.85]),
    })
    .prefault({}),
  policy: policy
    .partial()
    .transform((given) => ({ ...PAPER_POLICY, ...given }))
    .prefault({}),
  market: z
    .strictObject({
      spread: notNegative.max(0.1, 'must be a fraction (5 basis points is 0.0005)').default(0.0005),
      impact: notNegative.max(100).default(1),
      permanent: notNegative.max(1, 'must be a fraction (half is 0.5)').default(0),
      riskFreeRate: annualRate.optional(),
      borrowRate: annualRate.min(0).optional(),
      listings: z.enum(['ignore', 'join']).optional(),
      maxGap: count(0, 1000).default(10),
    })
    .prefault({}),
  files: z
    .strictObject({
      dateOrder: z.enum(['mdy', 'dmy']),
      decimalMark: z.enum(['.', ',']),
      encoding: name,
      sheet: name,
      totalRow: z.enum(['skip', 'keep']),
      hiddenRows: z.enum(['skip', 'keep']),
      volumeUnit: z.enum(['shares', 'dollars']),
    })
    .partial()
    .optional(),
  syntheticMarket: z
    .strictObject({
      assets: count(2, 5000).default(100),
      days: count(2, 25_000).default(1260),
      seed: seed.default(1),
    })
    .prefault({}),
  syntheticAlphas: z
    .strictObject({ horizon: count(1, 504).default(42), correlation: z.number().gt(-1).lt(1).default(0.3) })
    .prefault({}),
  ownAlphas: z
    .strictObject({ folder: path.optional(), horizon: count(1, 504).default(1), maxAge: count(0, 504).default(25) })
    .prefault({}),
  risk: z
    .strictObject({
      factors: count(1, 100).default(15),
      window: count(5, 504).default(42),
      winsorize: positive.default(4.2),
      looks: z.enum(['forward', 'backward']).optional(),
    })
    .prefault({}),
  tune: z
    .strictObject({
      seeds: count(1, 50).default(4),
      heldOutSeeds: count(1, 50).optional(),
      trainingRun: count(10, 25_000).optional(),
      heldOutRun: count(10, 25_000).optional(),
      trainShare: z.number().min(0.1).max(0.9).default(0.6),
      costWeights: choices(costWeight).default([0.15, 0.22, 0.33, 0.5, 0.75]),
      rhos: choices(positive).optional(),
      stiffnesses: choices(positive.max(9999)).default([11, 16, 23]),
      rounds: choices(count(1, 20)).default([1, 2, 3]),
      widen: count(0, 20).default(6),
    })
    .prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type ManagerSpec = z.output<typeof manager>;
export type Policy = Config['policy'];

export const hasOwnAlphas = (config: Config): boolean => config.ownAlphas.folder !== undefined;

export const hasFlow = ({ flow }: Config): boolean => flow.turnover > 0 || flow.history !== undefined;

/** The paper's risk model looks forward. With a firm's own alphas nothing may. */
export const riskLooksForward = (config: Config): boolean => !hasOwnAlphas(config) && config.risk.looks !== 'backward';
