import { type ManagerProblem, tradingTerms } from '@netround/portfolio';
import { defineFirm, type Firm, type FirmAsset, gather, netOf, type TradeList } from '@netround/protocol';
import { isAlone, type Protocol } from '../config/protocols';
import type { Config } from '../config/schema';
import type { Manager } from '../managers';
import type { Market } from '../market/market';
import { sum, TRADING_DAYS } from '../numbers';
import { gatherLoadings, type RiskHistory, riskOn } from '../risk';
import type { Portfolio } from './accounting';
import { leverageShare } from './alone';

/** All that the protocols of one seed have in common. */
export interface World {
  readonly config: Config;
  readonly market: Market;
  readonly risk: RiskHistory;
  readonly seed: number;
  readonly managers: readonly Manager[];
  /** Each manager's expected daily returns, laid out as the market's tables are. */
  readonly alphas: readonly Float32Array[];
  /** A firm's own forced trades, in dollars, laid out the same way. */
  readonly flow?: Float64Array;
}

/** One trade date, as the planner and each manager see it. */
export interface Day {
  readonly firm: Firm;
  readonly problems: readonly ManagerProblem[];
  /** The list of the sleeve that must trade. */
  readonly forced?: TradeList;
}

/** The firm and its managers weigh costs alike, as in the paper. */
export function dayOf(world: World, t: number, portfolios: readonly Portfolio[], protocol: Protocol): Day {
  const { config, market, managers, alphas } = world;
  const { borrowWeight, limits } = config;
  const { costWeight } = protocol;
  const sharedLeverage = isAlone(protocol) && protocol.shareLimits ? leverageShare(limits) : Infinity;
  const { factors } = world.risk;
  const n = market.symbols.length;
  const risk = riskOn(world.risk, t);
  const dailyRiskFreeRate = market.riskFreeRate[t];
  const { borrowRate, impact } = config.market;
  const dailyBorrowRate = borrowRate === undefined ? Math.max(0, dailyRiskFreeRate) : borrowRate / TRADING_DAYS;

  const assets = market.symbols.map((symbol, j): FirmAsset => ({
    symbol,
    sector: market.sectors?.[j],
    spread: market.spread[t * n + j],
    dailyVolatility: risk.volatility[j],
    dollarVolume: market.dollarVolume[t * n + j],
    dailyBorrowRate,
    impact,
  }));
  const nav = sum(portfolios.map((portfolio) => portfolio.nav));
  const holdings = netOf({ nav, holdings: new Float64Array(n) }, portfolios);

  const problems = managers.map(({ name, assets: own, policy, riskTarget }, i): ManagerProblem => {
    const alpha = new Float64Array(own.length);
    const loadings = gatherLoadings(risk.loadings, factors, own);
    const expected = alphas[i].subarray(t * n, (t + 1) * n);
    const ownAssets: FirmAsset[] = [];
    for (let k = 0; k < own.length; k++) {
      ownAssets.push(assets[own[k]]);
      alpha[k] = expected[own[k]];
    }
    const terms = tradingTerms(ownAssets, portfolios[i].nav);
    const stuck = stuckIn(portfolios[i], terms.untradable);
    return {
      name,
      nav: portfolios[i].nav,
      assets: own,
      holdings: portfolios[i].weights,
      alpha,
      dailyRiskFreeRate,
      risk: { factors, loadings, specificVariance: gather(risk.specificVariance, own) },
      ...terms,
      policy: {
        ...policy,
        leverage: Math.max(Math.min(policy.leverage, sharedLeverage), stuck.gross),
        short: policy.short && Math.max(policy.short, stuck.short),
        dailyRiskTarget: riskTarget / Math.sqrt(TRADING_DAYS),
        costWeight,
        borrowWeight,
      },
    };
  });
  return { firm: defineFirm({ nav, assets, holdings, costWeight, borrowWeight, limits }), problems };
}

/** The positions that cannot be traded today. When they alone have drifted past a limit, the limit gives way. */
function stuckIn({ weights }: Portfolio, untradable: Uint8Array): { gross: number; short: number } {
  let [gross, short] = [0, 0];
  for (let k = 0; k < weights.length; k++) {
    if (!untradable[k]) continue;
    gross += Math.abs(weights[k]);
    short += Math.max(0, -weights[k]);
  }
  return { gross, short };
}
