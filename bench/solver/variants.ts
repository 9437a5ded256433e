import { randomLcg, randomNormal } from 'd3-random';
import { parseScenario, type Scenario, solveJoint } from '@netround/portfolio';
import { defineFirm, leverageOf, turnoverOf } from '@netround/protocol';
import type { Day } from './days';

const SECTORS = 11;

/**
 * The day under firm limits that its joint optimum breaks and the managers can meet. Turnover, leverage and each sector's
 * exposure are held to halfway between that optimum and the optimum of a firm that weighs its costs five times as
 * much. Assets without a sector are dealt out among eleven.
 */
export async function withBindingLimits(day: Day): Promise<Day> {
  const { firm, problems } = day;
  const wary = defineFirm({ ...firm, costWeight: 5 * firm.costWeight, borrowWeight: 5 * firm.borrowWeight });
  const [free, cautious] = [(await solveJoint(firm, problems)).net, (await solveJoint(wary, problems)).net];
  const assets = firm.assets.map((asset, j) => ({ ...asset, sector: asset.sector ?? `Sector ${j % SECTORS}` }));
  const halfway = (measure: (net: Float64Array) => number): number => (measure(free) + measure(cautious)) / 2;
  const exposures = [...new Set(assets.map(({ sector }) => sector))].map((sector) => {
    const exposure = (net: Float64Array): number =>
      net.reduce((total, z, j) => (assets[j].sector === sector ? total + firm.holdings[j] + z : total), 0);
    return { sector, [exposure(free) > exposure(cautious) ? 'max' : 'min']: halfway(exposure) };
  });
  const limits = {
    turnover: halfway(turnoverOf),
    leverage: halfway((net) => leverageOf(firm.holdings, net)),
    exposures,
  };
  return { ...day, firm: defineFirm({ ...firm, assets, limits }) };
}

/** The scenario with a dense covariance matrix of full rank: the sample covariance of returns drawn from its risk model. */
export function withFullCovariance(scenario: Scenario, days = 1000): Scenario {
  const { loadings, specificVariance } = scenario.riskModel;
  const normal = randomNormal.source(randomLcg(1))();
  const factors = Array.from({ length: days }, () => loadings[0].map(() => normal()));
  const returns = loadings.map((row, j) =>
    Float64Array.from(factors, (factor) =>
      row.reduce((total, loading, k) => total + loading * factor[k], Math.sqrt(specificVariance[j]) * normal()),
    ),
  );
  const meanProduct = (a: Float64Array, b: Float64Array): number => {
    let total = 0;
    for (let t = 0; t < days; t++) total += a[t] * b[t];
    return total / days;
  };
  const covariance = returns.map((a) => returns.map((b) => meanProduct(a, b)));
  return parseScenario({ ...scenario, riskModel: { covariance } });
}
