/** How a manager's assets answer a market's prices in the joint problem, where its own charges are a slope alone. */
import type { AssetProblems } from './asset-problems';
import { minimiseQuadratic } from './quadratic';
import type { Sleeve } from './sleeve';

/** Solves asset i's problem when each unit bought costs `price` more. */
export function respondAt(problems: AssetProblems, i: number, price: number): number {
  const { surcharges, limits } = problems;
  const holding = problems.problem.holdings[i];
  const curvature = problems.curvature[i];
  let x = minimiseQuadratic(problems.slope[i] + price, curvature, surcharges.spread, surcharges.shortRate, holding);
  let give = 0;
  if (x <= limits.lower[i]) x = limits.lower[i];
  else if (x >= limits.upper[i]) x = limits.upper[i];
  else if (x !== 0 && x !== -holding) give = 1 / curvature;
  problems.sensitivity[i] = give;
  return (problems.trade[i] = x + 0);
}

/** The same for every asset at `prices`, with the arrays looked up once. Adds λ x to `net` and λ s to `depth`. */
export function addResponses(
  { problems, share }: Sleeve,
  prices: Float64Array,
  net: Float64Array,
  depth: Float64Array,
): void {
  const { size, slope, curvature, trade, sensitivity } = problems;
  const { lower, upper } = problems.limits;
  const { assets, holdings } = problems.problem;
  const { spread, shortRate } = problems.surcharges;
  for (let i = 0; i < size; i++) {
    const j = assets[i], price = slope[i] + prices[j]; // prettier-ignore
    if (holdings[i] === 0 && spread + price >= 0 && spread + shortRate >= price) {
      trade[i] = sensitivity[i] = 0;
      continue;
    }
    const free = minimiseQuadratic(price, curvature[i], spread, shortRate, holdings[i]);
    const x = free <= lower[i] ? lower[i] : free >= upper[i] ? upper[i] : free;
    const give = x > lower[i] && x < upper[i] && x !== 0 && x !== -holdings[i] ? 1 / curvature[i] : 0;
    net[j] += share * (trade[i] = x + 0);
    depth[j] += share * (sensitivity[i] = give);
  }
}

/** Adds the same sums as they would be if no asset had met or left a kink since it last responded. */
export function addExpectedNet(
  { problems, share }: Sleeve,
  prices: Float64Array,
  net: Float64Array,
  depth: Float64Array,
): void {
  const { size, slope, curvature, trade, sensitivity } = problems;
  const { assets, holdings } = problems.problem;
  const { spread, shortRate } = problems.surcharges;
  for (let i = 0; i < size; i++) {
    const x = trade[i];
    if (x === 0) continue;
    const j = assets[i];
    if (sensitivity[i] === 0) {
      net[j] += share * x;
      continue;
    }
    const give = share / curvature[i];
    net[j] -= give * (slope[i] + prices[j] + (x > 0 ? spread : -spread) - (holdings[i] + x < 0 ? shortRate : 0));
    depth[j] += give;
  }
}
