import { type Firm, minimiseScalar } from '@netround/protocol';
import { Arena } from './arena';
import { strideFor } from './rows';

/** The firm's multipliers start with these two. One follows for each bound on a sector. */
const TURNOVER = 0;
const LEVERAGE = 1;

interface SectorBound {
  readonly assets: readonly number[];
  /** The bound is sign · Σ z ≤ room. */
  readonly sign: 1 | -1;
  readonly room: number;
}

/**
 * The firm's part of the joint problem. At a price p it trades z(p) = argmin g(z) − p z in each asset, within its
 * participation limit. The limits that couple assets have multipliers, which add
 *
 *     θ (‖z‖₁ − turnover) + ℓ (‖W + z‖₁ − leverage) + Σ σ (±Σ z − room)
 */
export class FirmSide {
  /** Empty when no limit couples assets. */
  readonly multipliers: Float64Array;
  readonly excess: Float64Array;
  /** z, and dz/dp. */
  readonly trade: Float64Array;
  readonly sensitivity: Float64Array;
  /** Per asset, how each multiplier moves the price at which the firm gives it up. */
  readonly rows: Float64Array;
  readonly stride: number;
  readonly places: Int32Array;
  readonly share = 1;
  displacement = 0;

  private readonly bounds: SectorBound[];
  /** The firm's weighted costs. */
  private readonly spread: Float64Array;
  private readonly impact: Float64Array;
  private readonly shortRate: Float64Array;
  private readonly holdings: Float64Array;
  private readonly cap: Float64Array;
  private readonly centre: Float64Array;
  /** What the multipliers add to each asset's slope, spread and fee on shorts. */
  private readonly slope: Float64Array;
  private moreSpread = 0;
  private moreShortRate = 0;
  private proximal = 0;

  /** `first` is the place of its first multiplier in the dual. */
  constructor(
    private readonly firm: Firm,
    first: number,
  ) {
    const { turnover, leverage, sectors } = firm.region;
    this.bounds = sectors
      .flatMap(({ assets, held, min, max }): SectorBound[] => [
        { assets, sign: 1, room: max - held },
        { assets, sign: -1, room: held - min },
      ])
      .filter(({ room }) => room < Infinity);
    const count = Math.min(turnover, leverage) < Infinity || this.bounds.length > 0 ? 2 + this.bounds.length : 0;
    const size = firm.assets.length;
    const arena = new Arena(7 * size);
    const vector = (): Float64Array => arena.numbers(size);
    [this.trade, this.sensitivity, this.centre, this.slope] = [vector(), vector(), vector(), vector()];
    [this.spread, this.impact, this.shortRate] = [vector(), vector(), vector()];
    [this.holdings, this.cap] = [firm.holdings, firm.region.cap];
    for (let j = 0; j < size; j++) {
      this.spread[j] = firm.costWeight * firm.costs.halfSpread[j];
      this.impact[j] = firm.costWeight * firm.costs.impact[j];
      this.shortRate[j] = firm.borrowWeight * firm.costs.borrowRate[j];
    }
    [this.multipliers, this.excess] = [new Float64Array(count), new Float64Array(count)];
    this.stride = strideFor(count);
    this.places = Int32Array.from({ length: this.stride }, (_, a) => (a < count ? first + a : -1));
    this.rows = new Float64Array(size * this.stride);
    this.bounds.forEach(({ assets, sign }, b) => assets.forEach((j) => (this.rows[j * this.stride + 2 + b] = -sign)));
  }

  /** Passes the multipliers on to the assets. `proximal` is ε. */
  price(proximal: number): void {
    const { multipliers, slope } = this;
    this.proximal = proximal;
    if (multipliers.length === 0) return;
    if (this.firm.region.turnover === Infinity) multipliers[TURNOVER] = 0;
    if (this.firm.region.leverage === Infinity) multipliers[LEVERAGE] = 0;
    // |W + z| is (W + z) + 2 max(0, −(W + z)): a slope, and a fee on shorts.
    this.moreSpread = multipliers[TURNOVER];
    this.moreShortRate = 2 * multipliers[LEVERAGE];
    slope.fill(multipliers[LEVERAGE]);
    this.bounds.forEach(({ assets, sign }, b) => {
      for (const j of assets) slope[j] += sign * multipliers[2 + b];
    });
  }

  /** Sets and returns z(price). */
  respond(j: number, price: number): number {
    const z = this.minimise(j, -price, 0);
    let give = 0;
    if (z !== 0 && z !== -this.holdings[j] && Math.abs(z) < this.cap[j]) {
      give = this.impact[j] > 0 ? Math.sqrt(Math.abs(z)) / (0.75 * this.impact[j]) : 1 / this.proximal;
    }
    this.sensitivity[j] = give;
    return (this.trade[j] = z);
  }

  /** The price at which the firm meets managers whose net is `net` at `price`, and falls by `depth` for each unit more. */
  meet(j: number, price: number, net: number, depth: number): number {
    if (!(depth > 0)) return this.marginalCost(j, net);
    const curvature = 1 / depth;
    return price + (net - this.minimise(j, -price - net * curvature, curvature)) * curvature;
  }

  respondAll(prices: Float64Array): void {
    for (let j = 0; j < prices.length; j++) this.respond(j, prices[j]);
  }

  /** Moves the price of every asset in which some manager is free to move. */
  meetAll(prices: Float64Array, net: Float64Array, depth: Float64Array): void {
    for (let j = 0; j < prices.length; j++) if (depth[j] > 0) prices[j] = this.meet(j, prices[j], net[j], depth[j]);
  }

  /** On a kink, that of the side which z is on. */
  private marginalCost(j: number, net: number): number {
    if (Math.abs(net) > this.cap[j]) return net * Infinity;
    const side = this.trade[j] - net;
    const spread = this.spread[j] + this.moreSpread + 1.5 * this.impact[j] * Math.sqrt(Math.abs(net));
    const fee = (this.holdings[j] + net || side) < 0 ? this.shortRate[j] + this.moreShortRate : 0;
    return this.slope[j] + this.pull(j) * (net - this.centre[j]) + Math.sign(net || side) * spread - fee;
  }

  /** Once every asset has responded: sets the excesses, and returns g(z) with the multipliers' and the proximal terms. */
  measure(): number {
    const { trade, centre, multipliers, excess } = this;
    const { holdings, region } = this.firm;
    let value = 0, displacement = 0, traded = 0, gross = 0; // prettier-ignore
    for (let j = 0; j < trade.length; j++) {
      const z = trade[j];
      value += this.cost(j, z);
      traded += Math.abs(z);
      gross += Math.abs(holdings[j] + z);
      if (this.pull(j) === 0) continue;
      value += 0.5 * this.proximal * (z - centre[j]) ** 2;
      displacement = Math.max(displacement, Math.abs(z - centre[j]));
    }
    this.displacement = displacement;
    if (multipliers.length === 0) return value;

    // A limit that is not set always has room, which keeps its multiplier at 0.
    excess[TURNOVER] = region.turnover < Infinity ? traded - region.turnover : -1;
    excess[LEVERAGE] = region.leverage < Infinity ? gross - region.leverage : -1;
    this.bounds.forEach(({ assets, sign, room }, b) => {
      let bought = 0;
      for (const j of assets) bought += trade[j];
      excess[2 + b] = sign * bought - room;
    });
    for (let a = 0; a < multipliers.length; a++) value += multipliers[a] * excess[a];
    return value;
  }

  completeRows(): void {
    const { rows, stride, trade } = this;
    const { holdings, region } = this.firm;
    if (stride === 0) return;
    for (let j = 0; j < trade.length; j++) {
      if (region.turnover < Infinity) rows[j * stride + TURNOVER] = -Math.sign(trade[j]);
      if (region.leverage < Infinity) rows[j * stride + LEVERAGE] = -Math.sign(holdings[j] + trade[j]);
    }
  }

  recentre(): void {
    this.centre.set(this.trade);
  }

  /** Asset j's part of g(z). */
  cost(j: number, z: number): number {
    const size = Math.abs(z), position = this.holdings[j] + z; // prettier-ignore
    const trading = size * (this.spread[j] + this.impact[j] * Math.sqrt(size));
    return trading + this.shortRate[j] * 0.5 * (Math.abs(position) - position);
  }

  /** Asset j's problem, with this much more slope and curvature. */
  private minimise(j: number, slope: number, curvature: number): number {
    const pull = this.pull(j);
    const z = minimiseScalar(
      slope + this.slope[j] - pull * this.centre[j],
      curvature + pull,
      this.spread[j] + this.moreSpread,
      this.impact[j],
      this.shortRate[j] + this.moreShortRate,
      this.holdings[j],
    );
    const cap = this.cap[j];
    return z > cap ? cap : z < -cap ? -cap : z;
  }

  /** Without impact z(p) would jump, so such an asset gets the proximal term. */
  private pull(j: number): number {
    return this.impact[j] > 0 ? 0 : this.proximal;
  }
}
