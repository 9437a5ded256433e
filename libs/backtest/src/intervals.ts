import { studentMultiple } from '@netround/execution';
import { mean, range, sum, TRADING_DAYS } from './numbers';
import { perVolatility } from './statistics';

/** An estimate with its 95% confidence interval. */
export interface Interval {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The daily returns of one row of settings, for each seed. */
export type Returns = readonly Float64Array[];

/** A figure of one run as a number for each day. Their mean is the figure, and each is that day's influence on it. */
export type Measure = (returns: Float64Array) => Float64Array;

export const annualReturn: Measure = (returns) => returns.map((r) => TRADING_DAYS * r);

/** The delta method: a day moves μ/σ by its standard score s, less μ/σ · (s² − 1)/2. */
export const returnOverVolatility: Measure = (returns) => {
  const average = mean(returns);
  const squares = returns.map((r) => (r - average) ** 2);
  const volatility = Math.sqrt((TRADING_DAYS * sum(squares)) / (returns.length - 1));
  const [ratio, meanSquare] = [perVolatility(TRADING_DAYS * average, volatility), mean(squares)];
  return returns.map(
    (r, t) => perVolatility(TRADING_DAYS * r, volatility) - (ratio && (ratio * (squares[t] / meanSquare - 1)) / 2),
  );
};

const CONFIDENCE = 0.95;
/** A quarter of a year outlasts the alphas' horizon. A short period has shorter blocks, so as to have enough of them. */
const BLOCK = { days: 63, atLeast: 12 };

/**
 * The mean of a figure over seeds that ran on the same days, less that of `baseline` if one is given, paired by seed
 * and day. Luck comes from the seeds, from the blocks of days that they share, and from each pair of the two. The
 * variance counts each once, and Student's t allows for there being few seeds or blocks.
 */
export function intervalOf(measure: Measure, row: Returns, baseline?: Returns): Interval {
  const days = row[0].length;
  const blocks = Math.min(days, Math.max(BLOCK.atLeast, Math.floor(days / BLOCK.days)));
  const cells = row.map((returns, seed) => {
    const [ours, theirs] = [measure(returns), baseline && measure(baseline[seed])];
    const daily = ours.map((x, t) => x - (theirs?.[t] ?? 0));
    const average = mean(daily);
    const sums = new Float64Array(blocks).fill(average);
    daily.forEach((x, t) => (sums[Math.floor((t * blocks) / days)] += ((x - average) * blocks) / days));
    return sums;
  });
  const [bySeed, byBlock] = [cells.map(mean), range(blocks).map((b) => mean(cells.map((sums) => sums[b])))];
  const [value, ofBlocks] = [mean(bySeed), varianceOfMean(byBlock)];
  if (cells.length === 1) return around(value, ofBlocks, blocks - 1);

  const rest = cells.flatMap((sums, seed) => [...sums].map((x, b) => (x - bySeed[seed] - byBlock[b] + value) ** 2));
  const ofPairs = sum(rest) / ((cells.length - 1) * (blocks - 1) * rest.length);
  const ofSeeds = varianceOfMean(bySeed);
  const variance = ofBlocks + Math.max(0, ofSeeds - ofPairs);
  // Satterthwaite's degrees of freedom, never fewer than the scarcer of the two has.
  const freedom = variance ** 2 / (ofSeeds ** 2 / (cells.length - 1) + ofBlocks ** 2 / (blocks - 1)) || 0;
  return around(value, variance, Math.max(Math.min(cells.length, blocks) - 1, Math.floor(freedom)));
}

/** The mean of two or more independent figures, such as those of seeds that each ran on days of their own. */
export const meanInterval = (values: readonly number[]): Interval =>
  around(mean(values), varianceOfMean(values), values.length - 1);

function varianceOfMean(values: readonly number[]): number {
  const average = mean(values);
  return sum(values.map((x) => (x - average) ** 2)) / (values.length * (values.length - 1));
}

function around(value: number, variance: number, freedom: number): Interval {
  const margin = studentMultiple(CONFIDENCE, freedom) * Math.sqrt(variance);
  return { value, low: value - margin, high: value + margin };
}
