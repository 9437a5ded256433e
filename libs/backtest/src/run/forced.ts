import { type Firm, isTradable, type TradeList } from '@netround/protocol';
import { range } from '../numbers';
import { randomStream } from '../random';
import type { World } from './day';

/** E|x| of a standard normal is 0.8, so 20 names with a deviation of turnover / 16 trade about `turnover` in all. */
const SYNTHETIC = { names: 20, meanSize: 0.8 };

/**
 * A sleeve that must trade whatever the price, as an index sleeve or a redemption does. Its list is in weights of the
 * firm's NAV, and its holdings are not counted. What it could not trade, or held back, it offers again the next day.
 */
export class ForcedSleeve {
  /** What is still to trade, in dollars. */
  private readonly owed: Float64Array;

  constructor(private readonly world: World) {
    this.owed = new Float64Array(world.market.symbols.length);
  }

  /** Takes on the flow of trade date `t`, and lists all that can trade on it. */
  open(t: number, firm: Firm): TradeList {
    const { owed } = this;
    const listed = this.world.market.listed.subarray(t * owed.length, (t + 1) * owed.length);
    this.arrivals(t, firm.nav, listed).forEach((dollars, j) => (owed[j] = listed[j] ? owed[j] + dollars : 0));
    const assets = Int32Array.from(range(owed.length).filter((j) => owed[j] !== 0 && isTradable(firm.assets[j])));
    return { nav: firm.nav, assets, weights: Float64Array.from(assets, (j) => owed[j] / firm.nav) };
  }

  /** Gives the cost of delay, as a fraction of the firm's NAV: the return that the trades still owed have missed. */
  close({ nav, assets, weights }: TradeList, returns: Float64Array, riskFreeRate: number): number {
    const { owed } = this;
    assets.forEach((j, k) => (owed[j] = (owed[j] / nav - weights[k]) * nav));
    let missed = 0;
    for (let j = 0; j < owed.length; j++) {
      missed += owed[j] * ((returns[j] || 0) - riskFreeRate);
      owed[j] *= 1 + (returns[j] || 0);
    }
    return missed / nav;
  }

  private arrivals(t: number, nav: number, listed: Uint8Array): Float64Array {
    const { config, market, flow, seed } = this.world;
    const n = listed.length;
    if (flow) return flow.slice(t * n, (t + 1) * n);

    const random = randomStream(seed, `flow ${market.dates[t]}`);
    const stocks = range(n).filter((j) => listed[j]);
    const names = Math.min(SYNTHETIC.names, stocks.length);
    const deviation = (nav * config.flow.turnover) / (SYNTHETIC.meanSize * names);
    const dollars = new Float64Array(n);
    for (const k of random.subset(stocks.length, names)) dollars[stocks[k]] = deviation * random.normal();
    return dollars;
  }
}
