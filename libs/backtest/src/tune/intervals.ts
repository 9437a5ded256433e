import { mean, range, TRADING_DAYS } from '../numbers';
import { randomStream } from '../random';
import { perVolatility } from '../statistics';

/** An estimate with its 95% confidence interval. */
export interface Interval {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The daily returns of one row of settings, for each seed. */
export type Returns = readonly Float64Array[];

const RESAMPLES = 2000;
/** A quarter of a year outlasts the alphas' horizon. A short period has shorter blocks, so as to have enough of them. */
const BLOCK = { days: 63, atLeast: 12 };

/**
 * The mean over seeds of return over volatility, less that of `baseline` if one is given.
 *
 * The interval is a paired bootstrap. Each resample draws seeds, and blocks of consecutive days, with replacement, and
 * applies the same draw to both rows. The seeds share their blocks, since they share one market.
 */
export function ratioInterval(row: Returns, baseline?: Returns): Interval {
  const days = row[0].length;
  const blocks = Math.min(days, Math.max(BLOCK.atLeast, Math.floor(days / BLOCK.days)));
  const [ours, theirs] = [row, baseline ?? []].map((seeds) => seeds.map((returns) => blockSums(returns, blocks)));
  const estimate = (seeds: number[], picks: number[]): number =>
    mean(seeds.map((seed) => ratioOf(ours[seed], picks) - (baseline ? ratioOf(theirs[seed], picks) : 0)));

  const random = randomStream(0, 'bootstrap');
  const draw = (size: number): number[] => range(size).map(() => Math.floor(random.uniform(0, size)));
  const resamples = Float64Array.from(range(RESAMPLES), () => estimate(draw(row.length), draw(blocks))).sort();
  return {
    value: estimate(range(row.length), range(blocks)),
    low: resamples[0.025 * RESAMPLES],
    high: resamples[0.975 * RESAMPLES - 1],
  };
}

interface Sums {
  days: number;
  total: number;
  squares: number;
}

function blockSums(returns: Float64Array, blocks: number): Sums[] {
  const sums = range(blocks).map(() => ({ days: 0, total: 0, squares: 0 }));
  returns.forEach((r, t) =>
    add(sums[Math.floor((t * blocks) / returns.length)], { days: 1, total: r, squares: r * r }),
  );
  return sums;
}

function ratioOf(sums: readonly Sums[], picks: readonly number[]): number {
  const all = { days: 0, total: 0, squares: 0 };
  for (const pick of picks) add(all, sums[pick]);
  const variance = (all.squares - all.total ** 2 / all.days) / (all.days - 1);
  return perVolatility((TRADING_DAYS * all.total) / all.days, Math.sqrt(TRADING_DAYS * variance));
}

function add(to: Sums, { days, total, squares }: Sums): void {
  to.days += days;
  to.total += total;
  to.squares += squares;
}
