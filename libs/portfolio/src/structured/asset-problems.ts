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
class Surcharges {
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
export class AssetProblems {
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
  private readonly heldWeights: Float64Array;
  private readonly heldRows: Int32Array;
  /** The assets with no curvature of their own. */
  private readonly flat: Int32Array;
  private flatCount = 0;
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

    // One buffer, since V8 is slow to allocate each.
    const memory = new Float64Array(size * (stride + 7) + stride);
    const vector = (k: number): Float64Array => memory.subarray(k * size, (k + 1) * size);
    [this.trade, this.sensitivity, this.heldWeights, this.centre] = [vector(0), vector(1), vector(2), vector(3)];
    [this.factorRisk, this.slope, this.curvature] = [vector(4), vector(5), vector(6)];
    this.rows = memory.subarray(7 * size, (7 + stride) * size);
    this.exposure = memory.subarray((7 + stride) * size);
    this.heldRows = new Int32Array(size);
    this.flat = new Int32Array(size);
    const { rows } = this;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < factors; k++) rows[i * stride + k] = loadings[i * factors + k];
    }
    this.charge(charges);
    this.tally();
  }

  /** Starts a solve with these charges. */
  charge(charges: Charges): void {
    const { size, flat } = this;
    const { curvature, impact } = (this.charges = charges);
    let count = 0;
    for (let i = 0; i < size; i++) if (curvature[i] + impact[i] === 0) flat[count++] = i;
    this.flatCount = count;
  }

  /** Sets each asset's slope and curvature from the surcharges, with `expected` as the factor exposures e. */
  price(expected: Float64Array): void {
    const { size, slope, curvature, factorRisk, centre, flat, flatCount } = this;
    const { holdings, risk } = this.problem;
    const { slope: linear, curvature: quadratic, risk: mu, proximal } = this.surcharges;
    const { slope: ownSlope, curvature: ownCurvature } = this.charges;
    const variance = risk.specificVariance;
    multiplyRows(this.rows, this.stride, this.factors, expected, factorRisk);
    for (let i = 0; i < size; i++) {
      slope[i] = ownSlope[i] + linear + mu * (factorRisk[i] + variance[i] * holdings[i]);
      curvature[i] = ownCurvature[i] + quadratic + mu * variance[i];
    }
    for (let n = 0; n < flatCount; n++) {
      slope[flat[n]] -= proximal * centre[flat[n]];
      curvature[flat[n]] += proximal;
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
    // Adding 0 turns the −0 of an empty position into 0.
    let x = minimiseScalar(this.slope[i] + price, curvature, spread, impact, shortRate, holding) + 0;
    let sensitivity = 0;
    if (x <= limits.lower[i]) x = limits.lower[i];
    else if (x >= limits.upper[i]) x = limits.upper[i];
    else if (x !== 0 && x !== -holding) {
      sensitivity = 1 / (impact > 0 ? curvature + (0.75 * impact) / Math.sqrt(Math.abs(x)) : curvature);
    }
    this.sensitivity[i] = sensitivity;
    return (this.trade[i] = x);
  }

  /** Takes the sums, once every asset has responded. Most assets are neither held nor traded, and add nothing. */
  tally(): void {
    const { size, stride, trade, heldRows, heldWeights } = this;
    const { slope, curvature, spread, impact, shortRate } = this.charges;
    const { holdings } = this.problem;
    const variance = this.problem.risk.specificVariance;
    let specific = 0, gross = 0, net = 0, bought = 0, traded = 0, squares = 0, charged = 0, held = 0; // prettier-ignore
    for (let i = 0; i < size; i++) {
      const x = trade[i];
      const w = holdings[i] + x;
      if (w !== 0) {
        heldRows[held] = i * stride;
        heldWeights[held++] = w;
        specific += variance[i] * w * w;
        gross += Math.abs(w);
        net += w;
        charged += shortRate[i] * 0.5 * (Math.abs(w) - w);
      }
      if (x === 0) continue;
      const amount = Math.abs(x);
      bought += x;
      traded += amount;
      squares += x * x;
      charged += x * (slope[i] + 0.5 * curvature[i] * x) + amount * (spread[i] + impact[i] * Math.sqrt(amount));
    }
    combineRows(this.rows, this.factors, heldRows, heldWeights, held, this.exposure);
    this.specificVariance = specific;
    this.gross = gross;
    this.short = (gross - net) / 2;
    this.bought = bought;
    this.traded = traded;
    this.squares = squares;
    this.charged = charged + this.proximalCharge();
  }

  private proximalCharge(): number {
    const { flat, flatCount, trade, centre } = this;
    let largest = 0, squares = 0; // prettier-ignore
    for (let n = 0; n < flatCount; n++) {
      const away = Math.abs(trade[flat[n]] - centre[flat[n]]);
      squares += away * away;
      if (away > largest) largest = away;
    }
    this.displacement = largest;
    return 0.5 * this.surcharges.proximal * squares;
  }

  /** Completes the rows of the assets that are free to move. `radius` is the r of l2 turnover, and 0 for l1. */
  completeRows(radius: number): void {
    const { size, rows, stride, trade, sensitivity, factorRisk } = this;
    const { holdings } = this.problem;
    const variance = this.problem.risk.specificVariance;
    for (let i = 0, at = this.factors; i < size; i++, at += stride) {
      if (sensitivity[i] === 0) continue;
      const turnover = radius > 0 ? trade[i] / radius : Math.sign(trade[i]);
      const position = holdings[i] + trade[i];
      const isShort = position < 0 ? 1 : 0;
      rows[at + RISK] = factorRisk[i] + variance[i] * position;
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
