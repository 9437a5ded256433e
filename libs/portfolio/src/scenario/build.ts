import { defineFirm, type Firm, netOf } from '@netround/protocol';
import { PortfolioError } from '../errors';
import { type ManagerProblem, tradingTerms } from '../problem';
import { compress } from './covariance';
import type { Scenario, ScenarioManager } from './schema';

/** One of a scenario's managers: itself, its name or its index. */
export type ManagerRef = ScenarioManager | string | number;

export function managerOf({ managers }: Scenario, ref: ManagerRef): ScenarioManager {
  if (typeof ref === 'object') return ref;
  const manager = typeof ref === 'number' ? managers[ref] : managers.find(({ name }) => name === ref);
  if (manager) return manager;
  const names = managers.map(({ name }) => name).join(', ');
  throw new PortfolioError('invalid_scenario', `The scenario has no manager ${ref}. It has ${names}.`);
}

/** The firm as the planner sees it. Its NAV and holdings are the sums of its managers'. */
export function firmOf(scenario: Scenario): Firm {
  const { assets, managers, firm } = scenario;
  const nav = managers.reduce((total, manager) => total + manager.nav, 0);
  const held = managers.map((manager) => ({
    nav: manager.nav,
    assets: indicesOf(scenario, manager),
    weights: Float64Array.from(manager.weights),
  }));
  return defineFirm({
    ...firm,
    nav,
    assets,
    holdings: netOf({ nav, holdings: new Float64Array(assets.length) }, held),
  });
}

export function problemOf(scenario: Scenario, ref: ManagerRef): ManagerProblem {
  const manager = managerOf(scenario, ref);
  const assets = indicesOf(scenario, manager);
  const pick = <Row>(rows: Row[]): Row[] => Array.from(assets, (j) => rows[j]);
  const loadings = compress(pick(scenario.riskModel.loadings));
  return {
    name: manager.name,
    nav: manager.nav,
    assets,
    holdings: Float64Array.from(manager.weights),
    alpha: Float64Array.from(manager.alpha),
    dailyRiskFreeRate: scenario.dailyRiskFreeRate,
    risk: {
      factors: loadings[0].length,
      loadings: Float64Array.from(loadings.flat()),
      specificVariance: Float64Array.from(pick(scenario.riskModel.specificVariance)),
    },
    ...tradingTerms(pick(scenario.assets), manager.nav),
    policy: manager.policy,
  };
}

function indicesOf({ assets }: Scenario, { name, symbols }: ScenarioManager): Int32Array {
  const index = new Map(assets.map(({ symbol }, j) => [symbol, j]));
  return Int32Array.from(symbols, (symbol) => {
    const j = index.get(symbol);
    if (j === undefined) throw new PortfolioError('invalid_scenario', `${symbol} of ${name} is not among the assets.`);
    return j;
  });
}
