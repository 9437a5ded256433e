import { BacktestError } from '../errors';
import type { Period } from '../market/period';
import { range } from '../numbers';
import type { Setup } from '../setup';

/** One seed's run: the days that count, and how many before them it has to build its positions from cash. */
export interface Stretch {
  readonly seed: number;
  readonly period: Period;
  readonly warmUp: number;
}

/** The days to choose on, or those held out. */
export interface Part {
  readonly period: Period;
  readonly stretches: readonly Stretch[];
}

export interface PartSummary {
  readonly from: string;
  readonly to: string;
  readonly days: number;
  readonly seeds: readonly number[];
  /** The days that count in each seed's run. */
  readonly daysEach: number;
}

/** The fewest days to train on, or to hold out. */
const MIN_PART = 10;
/** Shorter training runs overlap, where there are days enough, rather than shrink. */
const MIN_TRAINING_RUN = 40;
/** Counted from cash, a run would charge every row for its first portfolio, and favour those that trade fastest. */
const WARM_UP = 21;

/** Each training seed runs on its own stretch of the training days, so one pass over them meets every seed. */
export function split(setup: Setup): { training: Part; heldOut: Part } {
  const { market, config } = setup;
  const { seeds, trainShare, trainingRun = Infinity, heldOutRun } = config.tune;
  const trainingDays = Math.round(trainShare * market.days);
  const [training, heldOut] = [
    { first: 0, days: trainingDays },
    { first: trainingDays, days: market.days - trainingDays },
  ];
  const period = `The period from ${market.dates[0]} to ${market.dates[market.days - 1]} is too short to tune on`;
  if (Math.min(training.days, heldOut.days) < MIN_PART) {
    throw new BacktestError(
      `${period}: its ${market.days} trade dates must give ${MIN_PART} to choose on and ${MIN_PART} to hold out.`,
    );
  }
  const heldOutSeeds = drawsNothing(setup) && !heldOutRun ? 1 : (config.tune.heldOutSeeds ?? seeds);
  if (heldOutRun && heldOutRun * heldOutSeeds > heldOut.days) {
    throw new BacktestError(
      `${period}: ${heldOutSeeds} seeds of ${heldOutRun} days each do not fit in the ${heldOut.days} held out. ` +
        'Lower tune.heldOutRun or tune.heldOutSeeds.',
    );
  }

  const warmUp = Math.min(WARM_UP, trainingDays >> 2);
  const spread = ({ first, days: all }: Period, days: number, firstSeed: number, count: number): Stretch[] =>
    range(count).map((i) => {
      const start = first + Math.round((i * (all - days)) / (count - 1 || 1));
      return { seed: firstSeed + i, period: { first: start, days }, warmUp };
    });
  const counted = { first: warmUp, days: trainingDays - warmUp };
  const days = Math.min(counted.days, trainingRun, Math.max(MIN_TRAINING_RUN, Math.ceil(counted.days / seeds)));
  return {
    training: { period: training, stretches: spread(counted, days, config.seed, seeds) },
    heldOut: {
      period: heldOut,
      stretches: spread(heldOut, heldOutRun ?? heldOut.days, config.seed + seeds, heldOutSeeds),
    },
  };
}

export const describePart = ({ market }: Setup, { period: { first, days }, stretches }: Part): PartSummary => ({
  from: market.dates[first],
  to: market.dates[first + days - 1],
  days,
  seeds: stretches.map(({ seed }) => seed),
  daysEach: stretches[0].period.days,
});

/** The days that a part simulates, over all its seeds. */
export const daysOf = ({ stretches }: Part): number =>
  stretches.reduce((total, { period, warmUp }) => total + period.days + warmUp, 0);

/** With a firm's own alphas, NAVs and risk targets, and no synthetic flow, every seed gives the same run. */
const drawsNothing = ({ ownAlphas, specs, config }: Setup): boolean =>
  ownAlphas !== undefined &&
  config.flow.turnover === 0 &&
  specs.every(({ nav, riskTarget }) => nav !== undefined && riskTarget !== undefined);
