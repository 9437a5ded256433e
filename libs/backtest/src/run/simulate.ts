import { breachesOf } from '@netround/protocol';
import { effortOf, type Protocol } from '../config/protocols';
import { BacktestError } from '../errors';
import { returnsOn } from '../market/market';
import type { Period } from '../market/period';
import type { Ledger } from '../statistics';
import { type Portfolio, accountDay, type Entry } from './accounting';
import { dayOf, type World } from './day';
import { traderFor } from './trader';

export interface RunSpec {
  readonly world: World;
  readonly protocol: Protocol;
  /** Among the market's trade dates. */
  readonly period: Period;
}

export interface Run {
  readonly firm: Ledger;
  readonly managers: readonly Ledger[];
  /** Days on which the net broke a firm limit. */
  readonly breachDays: number;
  /** Solves that were handed to Clarabel. */
  readonly fallbacks: number;
}

/** Solves by one manager that a run stands for. */
export const workOf = (protocol: Protocol, days: number, managers: number): number =>
  effortOf(protocol) * days * managers;

export const inCash = ({ managers }: Pick<World, 'managers'>): Portfolio[] =>
  managers.map(({ nav, assets }) => ({ nav, assets, weights: new Float64Array(assets.length) }));

/** One protocol through one period, starting from cash. */
export async function simulate(
  { world, protocol, period }: RunSpec,
  advance: (work: number) => void = () => {},
  trader = traderFor(protocol, world.config),
): Promise<Run> {
  const { config, market, managers } = world;
  const ledgers = { firm: emptyLedger(period.days), managers: managers.map(() => emptyLedger(period.days)) };
  let [portfolios, breachDays, fallbacks] = [inCash(world), 0, 0];

  for (let step = 0; step < period.days; step++) {
    const t = period.first + step;
    const fail = (cause: string): never => {
      throw new BacktestError(`${protocol.name} stopped on ${market.dates[t]}: ${cause}`);
    };
    portfolios = portfolios.map((portfolio) =>
      withoutDelisted(portfolio, market.listed.subarray(t * market.symbols.length)),
    );
    const day = dayOf(world, t, portfolios, protocol.costWeight);
    const { trades, fallbacks: handedOver } = await trader(day).catch((error: Error) => fail(error.message));
    const result = accountDay(day.firm, portfolios, trades, returnsOn(market, t), market.riskFreeRate[t]);

    record(ledgers.firm, step, result.firm);
    result.managers.forEach((entry, i) => {
      if (!(entry.return > -1)) fail(`${managers[i].name} lost all of its NAV. Check that day's prices and volumes.`);
      record(ledgers.managers[i], step, entry);
    });
    fallbacks += handedOver;
    if (breachesOf(day.firm, result.net).length > 0) breachDays++;
    portfolios = config.reinvest
      ? result.portfolios
      : result.portfolios.map((portfolio, i) => ({ ...portfolio, nav: managers[i].nav }));
    advance(workOf(protocol, 1, managers.length));
  }
  return { ...ledgers, breachDays, fallbacks };
}

/** A position in a delisted stock becomes cash at its last price, at no cost. */
const withoutDelisted = (portfolio: Portfolio, listed: Uint8Array): Portfolio => ({
  ...portfolio,
  weights: portfolio.weights.map((weight, k) => (listed[portfolio.assets[k]] ? weight : 0)),
});

function emptyLedger(days: number): Ledger {
  const column = () => new Float64Array(days);
  return { return: column(), cost: column(), borrow: column(), turnover: column() };
}

function record(ledger: Ledger, step: number, entry: Entry): void {
  for (const key of Object.keys(ledger) as (keyof Entry)[]) ledger[key][step] = entry[key];
}
