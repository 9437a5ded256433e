import { randomLcg, randomNormal } from 'd3-random';
import { type FirmLimits, leverageOf, type Signal, turnoverOf } from '@netround/protocol';
import type { Firm } from '@netround/protocol';
import type { ManagerProblem } from '../problem';
import { parseScenario } from '../scenario/parse';
import type { Scenario } from '../scenario/schema';

export function dice(seed: number) {
  const random = randomLcg(seed);
  // Nearby seeds give nearby first numbers.
  for (let skip = 0; skip < 5; skip++) random();
  const between = (low: number, high: number) => low + (high - low) * random();
  return {
    between,
    normal: randomNormal.source(random)(),
    chance: (p: number) => random() < p,
    count: (low: number, high: number) => Math.floor(between(low, high + 1)),
    scale: (low: number, high: number) => Math.exp(between(Math.log(low), Math.log(high))),
  };
}
export type Dice = ReturnType<typeof dice>;

const SECTORS = ['Energy', 'Health Care', 'Utilities'];

/**
 * A small firm. Each degenerate feature, such as no alpha, no spread, no risk or a limit of zero, turns up with chance
 * `oddness`. Holdings may start outside a manager's limits, but never so that its problem is infeasible.
 */
export function randomScenario(
  roll: Dice,
  { assets = roll.count(1, 25), managers = roll.count(1, 4), oddness = 0.1 } = {},
): Scenario {
  const or = <T>(odd: T, usual: T): T => (roll.chance(oddness) ? odd : usual);
  const factors = or(0, roll.count(1, 5));
  const [hasSpread, hasImpact, hasSpecific] = [or(0, 1), or(0, 1), or(0, 1)];
  const costWeight = or(0, roll.scale(0.1, 1));
  const market = Array.from({ length: assets }, (_, j) => ({
    symbol: `S${j}`,
    sector: SECTORS[roll.count(0, 2)],
    price: roll.scale(5, 500),
    spread: hasSpread * roll.scale(1e-4, 2e-3),
    dailyVolatility: roll.chance(oddness / 3) ? 0 : roll.scale(0.008, 0.04),
    dollarVolume: roll.chance(oddness / 3) ? 0 : roll.scale(1e7, 3e9),
    dailyBorrowRate: or(0, roll.scale(1e-5, 3e-4)),
    impact: hasImpact,
  }));

  const manager = (m: number) => {
    const own = market.filter((_, j) => j === m % assets || roll.chance(0.75));
    const [hasAlpha, size] = [or(0, 1), or(0, roll.between(0.3, 1.6) / own.length)];
    return {
      name: `pm-${m + 1}`,
      nav: roll.scale(3e6, 3e8),
      symbols: own.map(({ symbol }) => symbol),
      alpha: own.map(() => hasAlpha * 4e-4 * roll.normal()),
      weights: own.map(({ dollarVolume }) => {
        const weight = roll.chance(0.3) ? 0 : size * (0.4 + roll.normal());
        return dollarVolume > 0 ? weight : Math.max(-0.05, Math.min(0.3, weight)) / Math.sqrt(own.length);
      }),
      policy: {
        leverage: or(20, roll.between(1, 2)),
        concentration: roll.scale(0.05, 0.6),
        short: or(0, roll.between(0.2, 0.8)),
        turnover: roll.chance(oddness / 3) ? 0 : roll.scale(0.01, 0.5),
        turnoverNorm: roll.chance(0.5) ? 'l1' : 'l2',
        dailyRiskTarget: roll.chance(oddness / 3) ? 0 : or(0.5, roll.scale(0.002, 0.012)),
        riskWeight: roll.chance(oddness / 3) ? 0 : or(roll.scale(0.005, 0.2), 20),
        turnoverWeight: roll.chance(oddness / 3) ? 0 : or(roll.scale(1e-5, 1e-3), 1),
        costWeight,
        borrowWeight: 1,
      },
    };
  };

  return parseScenario({
    tradeDate: '2026-01-05',
    dailyRiskFreeRate: or(0, 8e-5),
    firm: { costWeight, borrowWeight: 1 },
    assets: market,
    riskModel: {
      loadings: market.map(({ dailyVolatility }) =>
        Array.from({ length: factors }, (_, k) => dailyVolatility * ((k === 0 ? 0.5 : 0) + 0.25 * roll.normal())),
      ),
      specificVariance: market.map(({ dailyVolatility }) => hasSpecific * (0.6 * dailyVolatility) ** 2),
    },
    managers: Array.from({ length: managers }, (_, m) => manager(m)),
  });
}

export const randomSignal = (roll: Dice, problem: ManagerProblem, anchor: Float64Array): Signal => ({
  premium: problem.alpha.map(() => 3e-4 * roll.normal()),
  stiffness: problem.alpha.map(() => roll.scale(1e-3, 0.3)),
  anchor,
});

/** The same covariance, with every factor split into `copies` equal ones, and 31 more that move nothing. */
export function withManyFactors(problem: ManagerProblem, copies: number): ManagerProblem {
  const { factors: few, loadings, specificVariance } = problem.risk;
  const factors = few * copies + 31;
  const spread = Float64Array.from({ length: specificVariance.length * factors }, (_, at) => {
    const [i, k] = [Math.floor(at / factors), at % factors];
    return k < few * copies ? loadings[i * few + (k % few)] / Math.sqrt(copies) : 0;
  });
  return { ...problem, risk: { factors, loadings: spread, specificVariance } };
}

/** Random limits that `net` meets, each with the given room to spare as a fraction. */
export function limitsAround(roll: Dice, firm: Firm, net: Float64Array, room: () => number): FirmLimits {
  const maybe = (value: number) => (roll.chance(0.6) ? Math.max(value, 1e-3) * (1 + room()) : undefined);
  const shares = firm.assets.map(({ dollarVolume }, j) =>
    dollarVolume ? (Math.abs(net[j]) * firm.nav) / dollarVolume : 0,
  );
  return {
    participation: maybe(Math.max(...shares)),
    turnover: maybe(turnoverOf(net)),
    leverage: maybe(leverageOf(firm.holdings, net)),
    exposures: SECTORS.filter(() => roll.chance(0.5)).map((sector) => {
      const held = firm.assets.reduce(
        (sum, asset, j) => sum + (asset.sector === sector ? firm.holdings[j] + net[j] : 0),
        0,
      );
      const step = () => Math.max(0.05, Math.abs(held)) * room();
      const [min, max] = [{ min: held - step() }, { max: held + step() }];
      return { sector, ...[min, max, { ...min, ...max }][roll.count(0, 2)] };
    }),
  };
}
