import type { Setup } from '@netround/backtest';
import type { Scenario } from '@netround/portfolio';
import { protocolNamed } from '../../libs/backtest/src/config/protocols';
import { mean, range } from '../../libs/backtest/src/numbers';
import { riskOn } from '../../libs/backtest/src/risk';
import type { Day, World } from '../../libs/backtest/src/run/day';
import { simulate } from '../../libs/backtest/src/run/simulate';
import { traderFor } from '../../libs/backtest/src/run/trader';
import { withPool } from '../../libs/backtest/src/threads/pool';
import { prepareWorlds } from '../../libs/backtest/src/worlds';
import { type Day as SampleDay, dayOf } from '../solver/days';
import type { Peer } from '../solver/peer';
import { TASKS } from '../solver/tasks';

const SAMPLE_DAYS = 8;
/** Days of trading that build the holdings of a sample day. */
const LEAD_IN = 30;

/** Days spread evenly over the period. */
export async function sampleDays(setup: Setup): Promise<SampleDay[]> {
  const world = await withPool({}, 1, async (pool) => (await prepareWorlds(setup, pool))(setup.config.seed));
  const days: SampleDay[] = [];
  for (const sample of range(SAMPLE_DAYS)) {
    days.push(await dayOf(await scenarioOn(world, Math.floor(((sample + 0.5) * world.market.days) / SAMPLE_DAYS))));
  }
  return days;
}

/**
 * The milliseconds that Clarabel itself, without CVXPY's share, takes for one day of the study: for each manager three
 * openings and 2 + 5 rounds, and one joint problem. `megabytes` is the peak memory of its process.
 */
export async function clarabelOn(day: SampleDay, peer: Peer): Promise<{ milliseconds: number; megabytes: number }> {
  const managers = day.problems.length;
  const solves = { 'Manager, cold': 3 * managers, 'Manager, warm': 7 * managers, 'Joint, cold': 1 };
  let [milliseconds, megabytes] = [0, 0];
  for (const kind of Object.keys(solves) as (keyof typeof solves)[]) {
    const answers = await TASKS[kind](day).peer(peer);
    milliseconds += solves[kind] * mean(answers.map(({ solver }) => solver));
    megabytes = answers[answers.length - 1].megabytes;
  }
  return { milliseconds, megabytes };
}

/** Trade date `t` of a run, as a scenario. */
async function scenarioOn(world: World, t: number): Promise<Scenario> {
  const { config, market } = world;
  const protocol = protocolNamed('admm:2', config);
  const [trader, seen] = [traderFor(protocol, config), [] as Day[]];
  await simulate({ world, protocol, period: { first: t - LEAD_IN, days: LEAD_IN + 1 } }, undefined, (day) => {
    seen.push(day);
    return trader(day);
  });

  const { firm, problems } = seen[LEAD_IN];
  const { loadings, specificVariance } = riskOn(world.risk, t);
  const { factors } = world.risk;
  return {
    tradeDate: market.dates[t],
    dailyRiskFreeRate: market.riskFreeRate[t],
    firm: { costWeight: firm.costWeight, borrowWeight: firm.borrowWeight },
    assets: firm.assets.map((asset) => ({
      price: 1,
      dailyBorrowRate: 0,
      impact: 1,
      position: 0,
      lotSize: 1,
      ...asset,
    })),
    riskModel: {
      loadings: market.symbols.map((_, j) => [...loadings.subarray(j * factors, (j + 1) * factors)]),
      specificVariance: [...specificVariance],
    },
    managers: problems.map(({ nav, assets, alpha, holdings, policy }, i) => ({
      name: world.managers[i].name,
      nav,
      symbols: Array.from(assets, (j) => market.symbols[j]),
      alpha: [...alpha],
      weights: [...holdings],
      policy,
    })),
  };
}
