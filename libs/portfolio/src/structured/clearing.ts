import type { Firm } from '@netround/protocol';
import { BOUNDED } from './asset-problems';
import { FirmSide } from './firm-side';
import type { Hessian } from './hessian';
import type { LowRankHessian } from './low-rank-hessian';
import type { Market } from './market';
import { addExpectedNet, addResponses, respondAt } from './responses';
import type { Sleeve } from './sleeve';

/** An asset has cleared when the managers' net and the firm's trade are this close. */
const CLEARED = 1e-13;
const MAX_STEPS = 100;
/** Until the price is bracketed, a step is at most this long, and four times longer each time. */
const FIRST_STRIDE = 2e-5;
/** Below this imbalance a Newton step loses less to rounding than the closed form does. */
const NEARLY_CLEARED = 1e-10;

/**
 * The joint problem's market. Each asset has a price p at which the managers' net, Σ λ x(p), equals what the firm
 * would trade for that price, z(p). The first falls with p and the second rises.
 */
export class Clearing implements Market {
  readonly size: number;
  readonly multipliers: Float64Array;
  readonly excess: Float64Array;
  private readonly firm: FirmSide;
  /** The sleeves, and then the firm. */
  private readonly parties: readonly (Sleeve | FirmSide)[];
  /** At j · parties + m: where asset j is among party m's assets, or −1. */
  private readonly seats: Int32Array;
  private readonly prices: Float64Array;
  private readonly net: Float64Array;
  /** Σ λ s: how fast the net falls with the price. */
  private readonly depth: Float64Array;
  private proximal = 0;

  constructor(
    firm: Firm,
    private readonly sleeves: readonly Sleeve[],
  ) {
    const size = (this.size = firm.assets.length);
    this.firm = new FirmSide(firm, sleeves[sleeves.length - 1].firstBounded + BOUNDED);
    this.multipliers = this.firm.multipliers;
    this.excess = this.firm.excess;
    this.parties = [...sleeves, this.firm];
    [this.prices, this.net, this.depth] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
    const width = this.parties.length;
    const seats = (this.seats = new Int32Array(size * width).fill(-1));
    sleeves.forEach(({ problems }, m) => {
      const { assets } = problems.problem;
      for (let i = 0; i < assets.length; i++) seats[assets[i] * width + m] = i;
    });
    for (let j = 0; j < size; j++) seats[j * width + sleeves.length] = j;
  }

  get displacement(): number {
    return this.firm.displacement;
  }

  /** Most assets clear at the first price tried: the one that is right if no manager meets or leaves a kink. */
  clear(proximal: number): number {
    const { firm, sleeves, prices, net, depth } = this;
    firm.price((this.proximal = proximal));
    net.fill(0);
    depth.fill(0);
    for (const sleeve of sleeves) addExpectedNet(sleeve, prices, net, depth);
    firm.meetAll(prices, net, depth);

    net.fill(0);
    depth.fill(0);
    for (const sleeve of sleeves) addResponses(sleeve, prices, net, depth);
    firm.respondAll(prices);
    let value = 0;
    for (let j = 0; j < prices.length; j++) {
      const imbalance = net[j] - firm.trade[j];
      if (!(Math.abs(imbalance) <= CLEARED) && !this.search(j, imbalance)) return NaN;
      value += prices[j] * (net[j] - firm.trade[j]);
    }
    return value + firm.measure();
  }

  /**
   * Steps to the price that would clear if no kink lay between, kept inside a bracket, and bisecting when the steps
   * stop shrinking. It fails if no price clears, because the managers must trade more than the participation limit allows.
   */
  private search(j: number, imbalance: number): boolean {
    const { firm, prices, net, depth } = this;
    let low = -Infinity, high = Infinity; // prettier-ignore
    let stride = FIRST_STRIDE;
    let lastMove = Infinity, moveBefore = Infinity; // prettier-ignore
    for (let step = 0; step < MAX_STEPS; step++) {
      const last = prices[j];
      if (imbalance > 0) low = last;
      else high = last;
      let price = Math.abs(imbalance) > NEARLY_CLEARED ? firm.meet(j, last, net[j], depth[j]) : last;
      if (!((price - last) * imbalance > 0)) price = last + imbalance / (depth[j] + firm.sensitivity[j]);
      if (price === last) return true;
      if (high - low === Infinity) {
        stride *= 4;
        price = Math.max(last - stride, Math.min(last + stride, price));
      } else if (!(price > low && price < high) || Math.abs(price - last) > moveBefore / 2) {
        price = (low + high) / 2;
      }
      moveBefore = lastMove;
      lastMove = Math.abs(price - last);
      if (lastMove === 0) return true;
      imbalance = this.imbalance(j, price);
      if (Math.abs(imbalance) <= CLEARED) return true;
    }
    return high - low < Infinity;
  }

  /** Σ λ x(p) − z(p). */
  private imbalance(j: number, price: number): number {
    const { sleeves, seats } = this;
    let net = 0;
    let depth = 0;
    for (let m = 0; m < sleeves.length; m++) {
      const i = seats[j * (sleeves.length + 1) + m];
      if (i < 0) continue;
      const { problems, share } = sleeves[m];
      net += share * respondAt(problems, i, price);
      depth += share * problems.sensitivity[i];
    }
    this.prices[j] = price;
    this.net[j] = net;
    this.depth[j] = depth;
    return net - this.firm.respond(j, price);
  }

  /**
   * A multiplier moves an asset's price for one party, and the clearing price then moves for all. With u = λ s for a
   * manager and dz/dp for the firm, the block of parties m and n is Σ (δₘₙ uₘ − uₘ uₙ / Σu) rₘ rₙᵀ.
   */
  addCurvature(hessian: Hessian): void {
    const { parties, sleeves, seats, depth, firm } = this;
    const give = firm.sensitivity;
    firm.completeRows();
    for (let m = 0; m < sleeves.length; m++) {
      const { share, sensitivity, stride, problems } = sleeves[m];
      const { assets } = problems.problem;
      const { free, freeCount } = problems;
      for (let n = 0; n < parties.length; n++) {
        const other = parties[n];
        if (other === firm ? firm.stride === 0 : n > m) continue;
        const { share: otherShare, sensitivity: otherSensitivity, stride: otherStride } = other;
        for (let f = 0; f < freeCount; f++) {
          const i = free[f], j = assets[i], k = seats[j * parties.length + n]; // prettier-ignore
          if (k < 0) continue;
          const taken = (otherShare * otherSensitivity[k]) / (depth[j] + give[j]);
          const weight = share * sensitivity[i] * (m === n ? 1 - taken : -taken);
          if (weight !== 0) hessian.queue(i * stride, k * otherStride, weight);
        }
        hessian.flush(sleeves[m], other);
      }
    }
    if (firm.stride === 0) return;
    for (let j = 0; j < depth.length; j++) {
      const weight = give[j] * depth[j];
      if (weight > 0) hessian.queue(j * firm.stride, j * firm.stride, weight / (depth[j] + give[j]));
    }
    hessian.flush(firm, firm);
  }

  /**
   * The same curvature as a sum of squares. Each party of an asset in turn gives the term
   * uₘ R / (uₘ + R) · (rₘ − Σ uₙ rₙ / R)², where n runs over the parties after it and R = Σ uₙ.
   */
  addTerms(hessian: LowRankHessian): void {
    const { parties, seats } = this;
    const width = parties.length;
    const gives = new Float64Array(width);
    this.firm.completeRows();
    for (let at = 0; at < seats.length; at += width) {
      for (let m = width - 1, rest = 0; m >= 0; rest += gives[m--]) {
        gives[m] = seats[at + m] < 0 ? 0 : parties[m].share * parties[m].sensitivity[seats[at + m]];
        if (gives[m] === 0 || rest === 0) continue;
        const root = Math.sqrt((gives[m] * rest) / (gives[m] + rest));
        hessian.beginTerm();
        hessian.addRow(m, parties[m], seats[at + m], root);
        for (let n = m + 1; n < width; n++) {
          if (gives[n] > 0) hessian.addRow(n, parties[n], seats[at + n], (-root * gives[n]) / rest);
        }
      }
    }
  }

  /** g(net) − g(z) − p (net − z), what the firm's multipliers charge for room, and the most that the proximal term can hide. */
  gap(): number {
    const { firm, prices, net, multipliers, excess } = this;
    let gap = 0;
    for (let j = 0; j < net.length; j++) {
      const z = firm.trade[j];
      gap += Math.abs(firm.cost(j, net[j]) - firm.cost(j, z)) + Math.abs(prices[j] * (net[j] - z));
    }
    for (let a = 0; a < multipliers.length; a++) gap += Math.abs(multipliers[a] * excess[a]);
    const diameter = this.sleeves.reduce(
      (total, { problems, share }) => total + 2 * share * problems.problem.policy.leverage,
      0,
    );
    return gap + this.proximal * this.displacement * diameter;
  }

  recentre(): void {
    this.firm.recentre();
  }
}
