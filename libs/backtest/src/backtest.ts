import { effortOf, type Protocol, protocolNamed } from './config/protocols';
import { hasOwnAlphas } from './config/schema';
import type { Manager } from './managers';
import { sum } from './numbers';
import { type Run, workOf } from './run/simulate';
import { describeSetup, type Setup, type SetupSummary } from './setup';
import { type Figures, figuresOf } from './statistics';
import { type RunOptions, withPool } from './threads/pool';
import { preparationWork, prepareWorlds } from './worlds';

export interface ProtocolSummary extends Figures, Pick<Run, 'breachDays' | 'fallbacks'> {
  readonly name: string;
  readonly costWeight: number;
  readonly managers: readonly (Figures & { readonly name: string })[];
}

export interface BacktestSummary extends SetupSummary {
  readonly managers: readonly ManagerSummary[];
  readonly protocols: readonly ProtocolSummary[];
}

interface ManagerSummary extends Pick<Manager, 'name' | 'nav' | 'riskTarget'>, Partial<Manager['skill']> {
  readonly assets: number;
}

export interface Backtest {
  readonly summary: BacktestSummary;
  /** The first trade date, then the date on which each day's return is earned. */
  readonly dates: readonly string[];
  /** In the order of the summary's protocols. */
  readonly runs: readonly Run[];
}

/** Runs each protocol of the config over the whole period, on the same managers and alphas. */
export function runBacktest(setup: Setup, options: RunOptions = {}): Promise<Backtest> {
  const { config, market, specs } = setup;
  const protocols = config.protocols.map((name) => protocolNamed(name, config));
  const work = sum(protocols.map((protocol) => workOf(protocol, market.days, specs.length)));

  return withPool(options, preparationWork(setup) + work, async (pool) => {
    const world = await (await prepareWorlds(setup, pool))(config.seed);
    const period = { first: 0, days: market.days };
    // The longest runs start first, so that the threads finish together.
    const started = new Map<Protocol, Promise<Run>>();
    for (const protocol of protocols.toSorted((a, b) => effortOf(b) - effortOf(a))) {
      started.set(protocol, pool.run('simulate', { world, protocol, period }));
    }
    const runs = await Promise.all(protocols.map((protocol) => started.get(protocol)!));

    const managers = world.managers.map(({ name, nav, riskTarget, assets, skill }) => ({
      ...{ name, nav, riskTarget, assets: assets.length },
      ...(hasOwnAlphas(config) ? {} : skill),
    }));
    const summaries = runs.map(({ firm, managers: ledgers, ...counts }, p): ProtocolSummary => ({
      name: protocols[p].name,
      costWeight: protocols[p].costWeight,
      ...figuresOf(firm, market.riskFreeRate),
      ...counts,
      managers: ledgers.map((ledger, i) => ({ name: managers[i].name, ...figuresOf(ledger, market.riskFreeRate) })),
    }));
    return { summary: { ...describeSetup(setup), managers, protocols: summaries }, dates: market.dates, runs };
  });
}
