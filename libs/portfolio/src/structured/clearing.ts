import { clamp, type Firm, minimiseScalar, unitCost } from '@netround/protocol';
import type { Hessian } from './hessian';
import type { Market } from './market';
import type { Sleeve } from './sleeve';

/** An asset has cleared when the managers' net and the firm's trade are this close. */
const CLEARED = 1e-13;
const MAX_STEPS = 100;
/** Until the price is bracketed, a step is at most this long, and four times longer each time. */
const FIRST_STRIDE = 2e-5;

/**
 * The joint problem's market. Each asset has a price p at which the managers' net, Σ λ x(p), equals what the firm
 * would trade for that price, z(p) = argmin g(z) − p z within its participation limit. The first falls with p and the second rises.
 */
export class Clearing implements Market {
  displacement = 0;
  readonly prices: Float64Array;
  /** At j · M + m: where asset j is among manager m's assets, or −1. */
  private readonly seats: Int32Array;
  private readonly net: Float64Array;
  private readonly target: Float64Array;
  private readonly centre: Float64Array;
  /** dz/dp + Σ λ s: how fast the imbalance falls with the price. */
  private readonly depth: Float64Array;
  private proximal = 0;

  constructor(
    private readonly firm: Firm,
    private readonly sleeves: readonly Sleeve[],
  ) {
    const size = firm.assets.length;
    const vector = (): Float64Array => new Float64Array(size);
    [this.prices, this.net, this.target, this.centre, this.depth] = [vector(), vector(), vector(), vector(), vector()];
    this.seats = new Int32Array(size * sleeves.length).fill(-1);
    sleeves.forEach(({ problems }, m) =>
      problems.problem.assets.forEach((j, i) => (this.seats[j * sleeves.length + m] = i)),
    );
  }

  clear(proximal: number): number {
    const { prices, target, centre } = this;
    this.proximal = proximal;
    let value = 0;
    let displacement = 0;
    for (let j = 0; j < prices.length; j++) {
      if (!this.clearAsset(j)) return NaN;
      value += this.cost(j, target[j]) + prices[j] * (this.net[j] - target[j]);
      if (this.pull(j) === 0) continue;
      value += 0.5 * proximal * (target[j] - centre[j]) ** 2;
      displacement = Math.max(displacement, Math.abs(target[j] - centre[j]));
    }
    this.displacement = displacement;
    return value;
  }

  /**
   * Newton's method from the last price, kept inside a bracket, and bisecting when its steps stop shrinking.
   * It fails if no price clears, because the managers must trade more than the participation limit allows. */
  private clearAsset(j: number): boolean {
    let price = this.prices[j];
    let low = -Infinity, high = Infinity; // prettier-ignore
    let stride = FIRST_STRIDE;
    let lastMove = Infinity, moveBefore = Infinity; // prettier-ignore
    for (let step = 0; step < MAX_STEPS; step++) {
      const imbalance = this.imbalance(j, price);
      if (Math.abs(imbalance) <= CLEARED) return true;
      if (imbalance > 0) low = price;
      else high = price;
      price += imbalance / this.depth[j];
      if (price === this.prices[j]) return true;
      if (high - low === Infinity) {
        stride *= 4;
        price = Math.max(this.prices[j] - stride, Math.min(this.prices[j] + stride, price));
      } else if (!(price > low && price < high) || Math.abs(price - this.prices[j]) > moveBefore / 2) {
        price = (low + high) / 2;
      }
      moveBefore = lastMove;
      lastMove = Math.abs(price - this.prices[j]);
      if (lastMove === 0) return true;
    }
    return high - low < Infinity;
  }

  /** Σ λ x(p) − z(p). */
  private imbalance(j: number, price: number): number {
    const { sleeves, seats, firm } = this;
    let net = 0;
    let depth = 0;
    for (let m = 0; m < sleeves.length; m++) {
      const i = seats[j * sleeves.length + m];
      if (i < 0) continue;
      const { problems, share } = sleeves[m];
      net += share * problems.respond(i, price);
      depth += share * problems.sensitivity[i];
    }

    const { costs, costWeight } = firm;
    const pull = this.pull(j);
    const impact = costWeight * costs.impact[j];
    const spread = costWeight * costs.halfSpread[j];
    const shortRate = firm.borrowWeight * costs.borrowRate[j];
    const holding = firm.holdings[j];
    const slope = -price - pull * this.centre[j];
    const cap = firm.region.cap[j];
    const z = clamp(minimiseScalar(slope, pull, spread, impact, shortRate, holding), -cap, cap);
    if (z !== 0 && z !== -holding && Math.abs(z) < cap)
      depth += pull > 0 ? 1 / pull : Math.sqrt(Math.abs(z)) / (0.75 * impact);

    this.prices[j] = price;
    this.net[j] = net;
    this.target[j] = z;
    this.depth[j] = depth;
    return net - z;
  }

  /**
   * A multiplier moves an asset's price for one manager, and the clearing price then moves for all. With u = λ s,
   * the block of managers m and n is Σ (δₘₙ uₘ − uₘ uₙ / depth) rₘ rₙᵀ.
   */
  addCurvature(hessian: Hessian): void {
    const { sleeves, seats, depth } = this;
    for (let m = 0; m < sleeves.length; m++) {
      const { problems, share } = sleeves[m];
      const { assets } = problems.problem;
      for (let n = 0; n <= m; n++) {
        const other = sleeves[n];
        for (let i = 0; i < problems.size; i++) {
          const own = share * problems.sensitivity[i];
          if (own === 0) continue;
          const k = seats[assets[i] * sleeves.length + n];
          if (k < 0) continue;
          const weight = own * (Number(m === n) - (other.share * other.problems.sensitivity[k]) / depth[assets[i]]);
          if (weight !== 0) hessian.queue(i * problems.stride, k * other.problems.stride, weight);
        }
        hessian.flush(sleeves[m], other);
      }
    }
  }

  /** g(net) − g(z) − p (net − z), and the most that the proximal term can hide. */
  gap(): number {
    const { prices, net, target } = this;
    let gap = 0;
    for (let j = 0; j < net.length; j++) {
      gap += Math.abs(this.cost(j, net[j]) - this.cost(j, target[j])) + Math.abs(prices[j] * (net[j] - target[j]));
    }
    const diameter = this.sleeves.reduce(
      (total, { problems, share }) => total + 2 * share * problems.problem.policy.leverage,
      0,
    );
    return gap + this.proximal * this.displacement * diameter;
  }

  recentre(): void {
    this.centre.set(this.target);
  }

  private cost(j: number, z: number): number {
    const { costs, costWeight, borrowWeight, holdings } = this.firm;
    const borrowed = Math.max(0, -(holdings[j] + z));
    return costWeight * Math.abs(z) * unitCost(costs, j, z) + borrowWeight * costs.borrowRate[j] * borrowed;
  }

  /** Without impact z(p) would jump, so such an asset gets the proximal term. */
  private pull(j: number): number {
    return this.firm.costWeight * this.firm.costs.impact[j] > 0 ? 0 : this.proximal;
  }
}
