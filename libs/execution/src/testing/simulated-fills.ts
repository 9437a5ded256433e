import { randomLcg, randomNormal } from 'd3-random';
import type { ImpactFit } from '@netround/contract';
import { CostReview } from '../impact/review';

export interface World {
  /** The true one. */
  coefficient: number;
  days?: number;
  orders?: number;
  /** How far a price strays between the reference and the fills, in daily volatilities. */
  noise?: number;
  /** The part of its variance that a day's assets share. */
  market?: number;
  /** The share of a day's orders that are on the same side. */
  oneSided?: number;
  /** The deviation of the logarithm of a day's scale of orders. */
  uneven?: number;
  heavyTails?: boolean;
  /** What fills of an order whose price strayed so many deviations against it. */
  fills?: (against: number) => number;
}

/** The fit to one seed's fills. Orders are about 1% of daily volume, and the assets' own multipliers 0.5 to 2. */
export function simulatedFit(seed: number, world: World): ImpactFit {
  const { coefficient, days = 60, orders = 40, noise = 0.2, market = 0.3, oneSided = 0.7, uneven = 0.5 } = world;
  // Neighbouring seeds of this generator begin alike.
  const uniform = randomLcg(Math.imul(seed, 0x9e3779b1) >>> 1);
  const normal = randomNormal.source(uniform)();
  // Student's t with three degrees of freedom, scaled to a variance of 1.
  const draw = world.heavyTails ? () => normal() / Math.hypot(normal(), normal(), normal()) : normal;

  const review = new CostReview();
  for (let day = 0; day < days; day++) {
    const [move, scale] = [draw(), Math.exp(uneven * normal())];
    const trades = Array.from({ length: orders }, (_, j) => {
      const asset = { spread: 0.001 * uniform(), dailyVolatility: 0.01 + 0.03 * uniform(), dollarVolume: 5e7 };
      const own = 0.5 * 4 ** uniform();
      const ordered = 0.01 * asset.dollarVolume * scale * Math.exp(normal());
      const side = uniform() < oneSided ? 1 : -1;
      const against = side * (Math.sqrt(market) * move + Math.sqrt(1 - market) * draw());
      const traded = ordered * (world.fills?.(against) ?? 1);
      const impact = coefficient * own * Math.sqrt(traded / asset.dollarVolume);
      const realised = traded * (asset.spread / 2 + asset.dailyVolatility * (impact + noise * against));
      return { symbol: `S${j}`, ...asset, impact: own, ownImpact: own, ordered, traded, realised };
    });
    review.add(`day ${day}`, trades);
  }
  return review.report(1).fit;
}

/** Over many seeds: the mean estimate, and how often the interval holds the truth, and a coefficient is offered. */
export function tally(world: World, seeds: number) {
  const fits = Array.from({ length: seeds }, (_, seed) => simulatedFit(seed + 1, world));
  const intervals = fits.flatMap(({ interval }) => interval ?? []);
  const mean = (values: (number | boolean)[]) => values.reduce<number>((sum, x) => sum + Number(x), 0) / values.length;
  return {
    estimate: mean(intervals.map(({ estimate }) => estimate)),
    width: mean(intervals.map(({ low, high }) => high - low)),
    covered: mean(intervals.map(({ low, high }) => low <= world.coefficient && world.coefficient <= high)),
    offered: mean(fits.map(({ adoptable }) => adoptable !== null)),
    rejected: mean(fits.map(({ verdict }) => verdict.startsWith('model_too'))),
  };
}
