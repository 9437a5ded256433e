import { caveatsOn } from './caveats';
import { effortOf, isAlone, type Protocol, protocolNamed } from './config/protocols';
import { type Config, hasFlow, hasOwnAlphas } from './config/schema';
import { annualReturn, intervalOf, returnOverVolatility } from './intervals';
import type { Manager } from './managers';
import { sum } from './numbers';
import { type Run, workOf } from './run/simulate';
import { describeSetup, type Setup, type SetupSummary } from './setup';
import { type Figures, figuresOf } from './statistics';
import { type RunOptions, withPool } from './threads/pool';
import { type Lead, shortPeriodWarnings, type Verdict, verdictOn } from './verdict';
import { preparationWork, prepareWorlds } from './worlds';

export interface ProtocolSummary extends Figures, Pick<Run, 'breachDays' | 'fallbacks'> {
  readonly name: string;
  readonly costWeight: number;
  readonly managers: readonly (Figures & { readonly name: string })[];
  /** The forced sleeve's part of the firm's figures. `delay` is the return that it missed by trading late. */
  readonly forced?: Record<'cost' | 'delay' | 'turnover', number>;
  readonly overBaseline?: Lead;
}

/** It has a verdict when managers ran both alone and together. */
export interface BacktestSummary extends SetupSummary, Partial<Verdict> {
  readonly managers: readonly ManagerSummary[];
  readonly protocols: readonly ProtocolSummary[];
  /** The managers alone who earned most, among the protocols and the config's `baseline`. */
  readonly baseline?: ProtocolSummary;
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
  readonly baselineRun?: Run;
}

/** Runs each protocol of the config over the whole period, on the same managers and alphas. */
export function runBacktest(setup: Setup, options: RunOptions = {}): Promise<Backtest> {
  const { config, market, specs } = setup;
  const protocols = withBaseline(config);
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
    /** The index of the run that earned most among those that fit, or −1. */
    const richest = (fits: (protocol: Protocol) => boolean): number => {
      const earned = runs.map(({ firm }, p) => (fits(protocols[p]) ? sum(firm.return) : NaN));
      return earned.indexOf(Math.max(...earned.filter(Number.isFinite)));
    };
    const alone = richest(isAlone);
    const summaries = runs.map(({ firm, managers: ledgers, forced, ...counts }, p): ProtocolSummary => {
      const { return: earned, cost, turnover } = figuresOf(forced, market.riskFreeRate);
      return {
        name: protocols[p].name,
        costWeight: protocols[p].costWeight,
        ...figuresOf(firm, market.riskFreeRate),
        ...counts,
        managers: ledgers.map((ledger, i) => ({ name: managers[i].name, ...figuresOf(ledger, market.riskFreeRate) })),
        forced: hasFlow(config) ? { cost, delay: -earned - cost, turnover } : undefined,
        overBaseline: alone >= 0 && p !== alone ? leadOf(runs[p], runs[alone]) : undefined,
      };
    });

    // The service cannot run the joint problem, so it is judged only when nothing else traded together.
    const [together, baseline] = [
      summaries[richest((each) => !isAlone(each) && each.method !== 'joint')] ??
        summaries[richest((each) => !isAlone(each))],
      summaries[alone],
    ];
    const verdict =
      together && baseline && verdictOn(together.name, `managers alone (${baseline.name})`, together.overBaseline!);
    const breached = (row: ProtocolSummary): number => row.breachDays / market.days;
    const caveats = verdict
      ? [
          ...shortPeriodWarnings(market.days),
          ...caveatsOn(config, { breached: [breached(together), breached(baseline)] }),
        ]
      : [];
    const about = describeSetup(setup);
    const listed = config.protocols.length;
    return {
      summary: {
        ...verdict,
        ...about,
        warnings: [...caveats, ...about.warnings],
        managers,
        protocols: summaries.slice(0, listed),
        baseline,
      },
      dates: market.dates,
      runs: runs.slice(0, listed),
      baselineRun: runs[alone],
    };
  });
}

/** The config's protocols, then its baseline if that is not among them and there is something to judge by it. */
function withBaseline(config: Config): Protocol[] {
  const { protocols: names, baseline } = config;
  const protocols = names.map((name) => protocolNamed(name, config));
  const isNeeded = baseline !== null && !names.includes(baseline) && !protocols.every(isAlone);
  return isNeeded ? [...protocols, protocolNamed(baseline, config)] : protocols;
}

const leadOf = (run: Run, baseline: Run): Lead => ({
  return: intervalOf(annualReturn, [run.firm.return], [baseline.firm.return]),
  returnOverVolatility: intervalOf(returnOverVolatility, [run.firm.return], [baseline.firm.return]),
});
