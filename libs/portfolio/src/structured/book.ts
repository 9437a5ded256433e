import { minimiseScalar } from '@netround/protocol';
import type { Charges } from '../charges';
import { type HardLimits, hardLimits, type ManagerProblem } from '../problem';
import { combineRows, multiplyRows, strideFor } from './rows';

/** The multipliers with bounds. They follow the J factors in a row, and in a sleeve's part of the dual. */
export const RISK = 0;
export const LEVERAGE = 1;
export const SHORT = 2;
export const BUYING = 3;
export const SELLING = 4;
export const BOUNDED = 5;

/** What the multipliers add to every asset's charges. */
export class Surcharges {
  slope = 0;
  curvature = 0;
  spread = 0;
  shortRate = 0;
  /** μ, which charges μ/2 · specificVariance · (w + x)² and μ · (F e) · x. */
  risk = 0;
  /** ε, which charges ε/2 · (x − centre)² to an asset with no curvature of its own. */
  proximal = 0;
}

/** A manager's assets as separate scalar problems, and the sums over their answers. */
export class Book {
  readonly size: number;
  readonly factors: number;
  readonly limits: HardLimits;
  /** Per asset, how each multiplier moves its price: its loadings, then the bounded ones. */
  readonly rows: Float64Array;
  readonly stride: number;
  readonly surcharges = new Surcharges();

  readonly trade: Float64Array;
  /** −dx/dprice: 0 on a kink or a bound. */
  readonly sensitivity: Float64Array;
  private readonly position: Float64Array;
  private readonly centre: Float64Array;
  private readonly factorRisk: Float64Array;
  private readonly slope: Float64Array;
  private readonly curvature: Float64Array;

  /** Fᵀ (w + x). */
  readonly exposure: Float64Array;
  specificVariance = 0;
  gross = 0;
  short = 0;
  /** Σx, ‖x‖₁ and ‖x‖₂². */
  bought = 0;
  traded = 0;
  squares = 0;
  /** The charges at the trade, the proximal term included. */
  charged = 0;
  /** The largest |x − centre| among the assets with a proximal term. */
  displacement = 0;

  constructor(
    readonly problem: ManagerProblem,
    public charges: Charges,
  ) {
    const { factors, loadings } = problem.risk;
    const size = (this.size = problem.holdings.length);
    const stride = (this.stride = strideFor(factors + BOUNDED));
    this.factors = factors;
    this.limits = hardLimits(problem);

    // One allocation: V8 takes about a microsecond over each.
    const memory = new Float64Array(size * (stride + 7) + stride);
    const vector = (k: number): Float64Array => memory.subarray(k * size, (k + 1) * size);
    [this.trade, this.sensitivity, this.position, this.centre] = [vector(0), vector(1), vector(2), vector(3)];
    [this.factorRisk, this.slope, this.curvature] = [vector(4), vector(5), vector(6)];
    this.rows = memory.subarray(7 * size, (7 + stride) * size);
    this.exposure = memory.subarray((7 + stride) * size);
    const { rows } = this;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < factors; k++) rows[i * stride + k] = loadings[i * factors + k];
    }
    combineRows(rows, stride, factors, problem.holdings, this.exposure);
  }

  /** Sets each asset's slope and curvature from the surcharges, with `expected` as the factor exposures e. */
  price(expected: Float64Array): void {
    const { size, charges, slope, curvature, factorRisk, centre } = this;
    const { holdings, risk } = this.problem;
    const { slope: linear, curvature: quadratic, risk: mu, proximal } = this.surcharges;
    const [ownSlope, ownCurvature, impact] = [charges.slope, charges.curvature, charges.impact];
    const variance = risk.specificVariance;
    multiplyRows(this.rows, this.stride, this.factors, expected, factorRisk);
    for (let i = 0; i < size; i++) {
      const pull = ownCurvature[i] + impact[i] > 0 ? 0 : proximal;
      slope[i] = ownSlope[i] + linear + mu * (factorRisk[i] + variance[i] * holdings[i]) - pull * centre[i];
      curvature[i] = ownCurvature[i] + quadratic + mu * variance[i] + pull;
    }
  }

  /** Solves asset i's problem when each unit bought costs `price` more. */
  respond(i: number, price: number): number {
    const { charges, surcharges, limits } = this;
    const holding = this.problem.holdings[i];
    const curvature = this.curvature[i];
    const impact = charges.impact[i];
    const spread = charges.spread[i] + surcharges.spread;
    const shortRate = charges.shortRate[i] + surcharges.shortRate;
    let x = minimiseScalar(this.slope[i] + price, curvature, spread, impact, shortRate, holding);
    let sensitivity = 0;
    if (x <= limits.lower[i]) x = limits.lower[i];
    else if (x >= limits.upper[i]) x = limits.upper[i];
    else if (x !== 0 && x !== -holding) {
      sensitivity = 1 / (impact > 0 ? curvature + (0.75 * impact) / Math.sqrt(Math.abs(x)) : curvature);
    }
    this.sensitivity[i] = sensitivity;
    return (this.trade[i] = x);
  }

  /** Takes the sums, once every asset has responded. */
  tally(): void {
    const { size, trade, position, centre } = this;
    const { slope, curvature, spread, impact, shortRate } = this.charges;
    const { holdings } = this.problem;
    const variance = this.problem.risk.specificVariance;
    let specific = 0, gross = 0, net = 0, bought = 0, traded = 0, squares = 0; // prettier-ignore
    let charged = 0, displacement = 0, displaced = 0; // prettier-ignore
    for (let i = 0; i < size; i++) {
      const x = trade[i];
      const w = (position[i] = holdings[i] + x);
      const amount = Math.abs(x);
      specific += variance[i] * w * w;
      gross += Math.abs(w);
      net += w;
      bought += x;
      traded += amount;
      squares += x * x;
      charged += x * (slope[i] + 0.5 * curvature[i] * x) + spread[i] * amount + shortRate[i] * 0.5 * (Math.abs(w) - w);
      if (impact[i] > 0) charged += impact[i] * amount * Math.sqrt(amount);
      else if (curvature[i] === 0) {
        const away = Math.abs(x - centre[i]);
        displaced += away * away;
        if (away > displacement) displacement = away;
      }
    }
    combineRows(this.rows, this.stride, this.factors, position, this.exposure);
    this.specificVariance = specific;
    this.gross = gross;
    this.short = (gross - net) / 2;
    this.bought = bought;
    this.traded = traded;
    this.squares = squares;
    this.charged = charged + 0.5 * this.surcharges.proximal * displaced;
    this.displacement = displacement;
  }

  /** Completes the rows of the assets that are free to move. `radius` is the r of l2 turnover, and 0 for l1. */
  completeRows(radius: number): void {
    const { size, rows, stride, trade, position, sensitivity, factorRisk } = this;
    const variance = this.problem.risk.specificVariance;
    for (let i = 0, at = this.factors; i < size; i++, at += stride) {
      if (sensitivity[i] === 0) continue;
      const turnover = radius > 0 ? trade[i] / radius : Math.sign(trade[i]);
      const isShort = Number(position[i] < 0);
      rows[at + RISK] = factorRisk[i] + variance[i] * position[i];
      rows[at + LEVERAGE] = 1 - 2 * isShort;
      rows[at + SHORT] = -isShort;
      rows[at + BUYING] = turnover + 1;
      rows[at + SELLING] = turnover - 1;
    }
  }

  recentre(): void {
    this.centre.set(this.trade);
  }
}
