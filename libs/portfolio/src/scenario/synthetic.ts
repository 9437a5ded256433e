import { randomLcg, randomNormal } from 'd3-random';
import type { Asset } from '@netround/contract';
import { ManagerSolver } from '../manager-solver';
import type { Policy } from '../problem';
import { problemOf } from './build';
import type { Scenario, ScenarioManager } from './schema';

// prettier-ignore
const SECTORS = [
  'Communication Services', 'Consumer Discretionary', 'Consumer Staples', 'Energy', 'Financials', 'Health Care',
  'Industrials', 'Information Technology', 'Materials', 'Real Estate', 'Utilities',
];
/** With the market and the sectors, these make the paper's 15 factors. */
const STYLES = 3;
const RISK_FREE_RATE = 0.02 / 252;

/** The paper's table of limits and penalties. */
const POLICY: Omit<Policy, 'dailyRiskTarget'> = {
  leverage: 1.5,
  concentration: 0.2,
  short: 0.5,
  turnover: 0.2,
  turnoverNorm: 'l2',
  riskWeight: 20,
  turnoverWeight: 1,
  costWeight: 0.15,
  borrowWeight: 1,
};

/** An alpha's size in daily volatilities, its correlation from day to day, and its correlation between managers. */
const ALPHA = { size: 0.012, persistence: 0.8, shared: 0.3 };
/** The managers start from cash, and trade alone for this many days before the scenario's. */
const DAYS_BEFORE = 20;

interface Draws {
  uniform: (low: number, high: number) => number;
  normal: () => number;
}

/** A made-up day of a firm in large US stocks, with the paper's policies. The same seed gives the same day. */
export async function syntheticScenario(options: {
  seed: number;
  assets?: number;
  managers?: number;
}): Promise<Scenario> {
  const { seed, assets = 434, managers = 4 } = options;
  const source = randomLcg(seed);
  const draw: Draws = { uniform: (low, high) => low + (high - low) * source(), normal: randomNormal.source(source)() };

  const stocks = Array.from({ length: assets }, (_, j) => stock(j, draw));
  const universes = Array.from({ length: managers }, () => {
    const shuffled = stocks.map((_, j) => [source(), j]).sort(([a], [b]) => a - b);
    return shuffled
      .slice(0, Math.ceil(0.75 * assets))
      .map(([, j]) => j)
      .sort((a, b) => a - b);
  });
  const scenario: Scenario = {
    tradeDate: '2026-01-05',
    dailyRiskFreeRate: RISK_FREE_RATE,
    firm: { costWeight: POLICY.costWeight, borrowWeight: POLICY.borrowWeight },
    assets: stocks.map(({ asset }) => asset),
    riskModel: { loadings: stocks.map((s) => s.loadings), specificVariance: stocks.map((s) => s.specificVariance) },
    managers: universes.map((universe, m): ScenarioManager => ({
      name: `pm-${m + 1}`,
      nav: Math.round(10 ** draw.uniform(7.5, 8.2)),
      symbols: universe.map((j) => stocks[j].asset.symbol),
      alpha: universe.map(() => 0),
      weights: universe.map(() => 0),
      policy: { ...POLICY, dailyRiskTarget: draw.uniform(0.06, 0.15) / Math.sqrt(252) },
    })),
  };

  const solvers: ManagerSolver[] = [];
  for (let day = 0; day <= DAYS_BEFORE; day++) {
    const kept = day === 0 ? 0 : ALPHA.persistence;
    const news = stocks.map(draw.normal);
    for (const [m, manager] of scenario.managers.entries()) {
      manager.alpha = universes[m].map((j, i) => {
        const view = Math.sqrt(ALPHA.shared) * news[j] + Math.sqrt(1 - ALPHA.shared) * draw.normal();
        return kept * manager.alpha[i] + Math.sqrt(1 - kept ** 2) * ALPHA.size * stocks[j].asset.dailyVolatility * view;
      });
      if (day === DAYS_BEFORE) continue;
      solvers[m] = new ManagerSolver(problemOf(scenario, manager), solvers[m]);
      const { trade } = await solvers[m].open();
      manager.weights = manager.weights.map((weight, i) => Number((weight + trade[i]).toFixed(8)) + 0);
    }
  }
  return scenario;
}

function stock(j: number, { uniform, normal }: Draws): { asset: Asset; loadings: number[]; specificVariance: number } {
  const sector = Math.floor(uniform(0, SECTORS.length));
  const scale = 0.016 * Math.exp(0.3 * normal());
  const loadings = [
    uniform(0.35, 0.7),
    ...SECTORS.map((_, k) => (k === sector ? uniform(0.25, 0.5) : 0.08 * normal())),
    ...Array.from({ length: STYLES }, () => 0.2 * normal()),
  ].map((loading) => scale * loading);
  const specificVariance = (scale * uniform(0.4, 0.7)) ** 2;
  const asset: Asset = {
    symbol: `SYN${String(j + 1).padStart(3, '0')}`,
    sector: SECTORS[sector],
    price: Number((70 * Math.exp(0.7 * normal())).toFixed(2)),
    spread: Number((0.0005 * Math.exp(0.3 * normal())).toFixed(6)),
    dailyVolatility: Math.hypot(...loadings, Math.sqrt(specificVariance)),
    dollarVolume: Math.round(1.5e8 * Math.exp(normal())),
    dailyBorrowRate: RISK_FREE_RATE,
    impact: 1,
    position: 0,
    lotSize: 1,
  };
  return { asset, loadings, specificVariance };
}
