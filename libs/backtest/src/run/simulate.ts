import { breachesOf } from '@netround/protocol';
import { effortOf, type Protocol } from '../config/protocols';
import { hasFlow } from '../config/schema';
import { BacktestError } from '../errors';
import { returnsOn } from '../market/market';
import type { Period } from '../market/period';
import type { Ledger } from '../statistics';
import { type Portfolio, accountDay, type Entry } from './accounting';
import { dayOf, type World } from './day';
import { ForcedSleeve } from './forced';
import { PermanentImpact } from './permanent';
import { traderFor } from './trader';

export interface RunSpec {
  readonly world: World;
  readonly protocol: Protocol;
  /** Among the market's trade dates. */
  readonly period: Period;
  /** Days before the period on which the managers build their positions. They are not counted. */
  readonly warmUp?: number;
}

export interface Run {
  readonly firm: Ledger;
  readonly managers: readonly Ledger[];
  /** The forced sleeve's costs, in fractions of the firm's NAV. The firm's ledger includes them. */
  readonly forced: Ledger;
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
  { world, protocol, period, warmUp = 0 }: RunSpec,
  advance: (work: number) => void = () => {},
  trader = traderFor(protocol, world.config),
): Promise<Run> {
  const { config, market, managers } = world;
  const ledgers = {
    firm: emptyLedger(period.days),
    forced: emptyLedger(period.days),
    managers: managers.map(() => emptyLedger(period.days)),
  };
  const sleeve = hasFlow(config) ? new ForcedSleeve(world) : undefined;
  const permanent =
    config.market.permanent > 0 ? new PermanentImpact(config.market.permanent, market.symbols.length) : undefined;
  let [portfolios, breachDays, fallbacks] = [inCash(world), 0, 0];

  for (let step = -warmUp; step < period.days; step++) {
    const t = period.first + step;
    const fail = (cause: string): never => {
      throw new BacktestError(`${protocol.name} stopped on ${market.dates[t]}: ${cause}`);
    };
    portfolios = portfolios.map((portfolio) =>
      withoutDelisted(portfolio, market.listed.subarray(t * market.symbols.length)),
    );
    const day = dayOf(world, t, portfolios, protocol);
    const owed = sleeve?.open(t, day.firm);
    const { trades, fallbacks: handedOver } = await trader({ ...day, forced: owed }).catch((error: Error) =>
      fail(error.message),
    );

    const [returns, riskFreeRate] = [returnsOn(market, t), market.riskFreeRate[t]];
    const traded = owed && { ...owed, weights: trades[managers.length] };
    const forced = traded && { ...traded, delay: sleeve!.close(traded, returns, riskFreeRate) };
    const result = accountDay(day.firm, portfolios, trades, returns, riskFreeRate, { forced, permanent });
    const ruined = result.managers.findIndex((entry) => !(entry.return > -1));
    if (ruined >= 0) fail(`${managers[ruined].name} lost all of its NAV. Check that day's prices and volumes.`);
    if (!(result.firm.return > -1))
      fail("the forced flow cost the firm all of its NAV. Check the flow's unit and that day's volumes.");

    if (step >= 0) {
      record(ledgers.firm, step, result.firm);
      record(ledgers.forced, step, result.forced);
      result.managers.forEach((entry, i) => record(ledgers.managers[i], step, entry));
      if (breachesOf(day.firm, result.net).length > 0) breachDays++;
    }
    fallbacks += handedOver;
    portfolios = config.reinvest
      ? result.portfolios
      : result.portfolios.map((portfolio, i) => ({ ...portfolio, nav: managers[i].nav }));
    advance(workOf(protocol, 1, managers.length));
  }
  return { ...ledgers, breachDays, fallbacks };
}

/** A position in a delisted stock becomes cash at its last price, at no cost. */
function withoutDelisted(portfolio: Portfolio, listed: Uint8Array): Portfolio {
  const { assets, weights } = portfolio;
  for (let k = 0; k < assets.length; k++) {
    if (weights[k] !== 0 && !listed[assets[k]])
      return { ...portfolio, weights: weights.map((weight, i) => (listed[assets[i]] ? weight : 0)) };
  }
  return portfolio;
}

function emptyLedger(days: number): Ledger {
  const column = () => new Float64Array(days);
  return { return: column(), cost: column(), borrow: column(), turnover: column() };
}

function record(ledger: Ledger, step: number, entry: Entry): void {
  for (const key of Object.keys(ledger) as (keyof Entry)[]) ledger[key][step] = entry[key];
}
