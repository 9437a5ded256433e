import type { Protocol } from '../config/protocols';
import { hasFlow } from '../config/schema';
import { mean } from '../numbers';
import type { Run } from '../run/simulate';
import type { Setup } from '../setup';
import { type Figures, figuresOf } from '../statistics';
import type { Pool } from '../threads/pool';
import type { WorldMaker } from '../worlds';
import type { Part } from './parts';
import { type Candidate, type Search, search } from './search';

/** A candidate, with whatever it does not take from the config. */
export type RowSettings = Candidate & Partial<Pick<Protocol, 'settle' | 'phi'>>;

/** Runs one row of settings on each seed of a part. */
export type Runner = (settings: RowSettings) => Promise<(Run & { figures: Figures })[]>;

export const PAPER: RowSettings = {
  method: 'admm',
  costWeight: 0.15,
  rho: 10,
  rounds: 2,
  stiffness: 0,
  phi: 1,
  settle: 'last',
};

/** How many lists the planner nets: the forced sleeve sends one too. */
export const listsIn = ({ specs, config }: Setup): number => specs.length + Number(hasFlow(config));

/** The name under which `backtest` runs a candidate. */
export function nameOf({ method, rounds, costWeight, stiffness }: Candidate): string {
  if (method === 'smooth') return `smooth:${stiffness}`;
  return `${method}${method === 'flow' || rounds === 0 ? '' : `:${rounds}`}@${costWeight}`;
}

/** Managers alone keep to their shares of the firm's limits, or the rounds would be the only rows held to them. */
export async function runnerFor(setup: Setup, pool: Pool, worldOf: WorldMaker, { stretches }: Part): Promise<Runner> {
  const { config, market } = setup;
  const worlds = await Promise.all(
    stretches.map(({ seed, period: { first, days }, warmUp }) =>
      worldOf(seed, { first: first - warmUp, days: days + warmUp }, setup),
    ),
  );
  return (settings) => {
    const protocol = { name: nameOf(settings), phi: config.phi, settle: config.settle, shareLimits: true, ...settings };
    return Promise.all(
      stretches.map(async ({ period, warmUp }, i) => {
        const run = await pool.run('simulate', { world: worlds[i], protocol, period, warmUp });
        const rates = market.riskFreeRate.subarray(period.first, period.first + period.days);
        return { ...run, figures: figuresOf(run.firm, rates) };
      }),
    );
  };
}

/** Scores by the Sharpe ratio: return over volatility would reward staying in cash. */
export const choose = (setup: Setup, run: Runner): Promise<Search> =>
  search(setup.config.tune, listsIn(setup), async (candidate) =>
    mean((await run(candidate)).map(({ figures }) => figures.sharpe)),
  );
