import { clamp } from '@netround/protocol';
import { type Book, BOUNDED, BUYING, LEVERAGE, RISK, SELLING, SHORT } from './book';
import type { Hessian } from './hessian';
import { LEAST_RADIUS, Radius } from './radius';

/** μ stays above this, since the dual is not smooth at μ = 0. It costs the objective under 1e-14. */
export const LEAST_RISK_PRICE = 1e-10;

/**
 * One manager's part of the dual. With f = Fᵀ(w + x), its Lagrangian is the book's charges plus
 *
 *     μ (e · f − ‖e‖²/2 + specific variance/2 − σ²/2)      risk; the factors' prices are y = μ e
 *   + ℓ (gross − L) + s (short − S)
 *   + τ₊ (‖x‖ + Σx − 2T − t) + τ₋ (‖x‖ − Σx − 2T − t) + turnoverWeight · t
 *
 * The turnover slack t is solved like one more asset. The risk slack shows as the bound μ ≤ riskWeight / risk.
 */
export class Sleeve {
  /** e: at the optimum, the factor exposures. */
  readonly expected: Float64Array;
  /** μ, ℓ, s, τ₊ and τ₋, with their bounds and the excess of each one's constraint. */
  readonly multipliers = new Float64Array(BOUNDED);
  readonly lower = new Float64Array(BOUNDED);
  readonly upper = new Float64Array(BOUNDED);
  readonly excess = new Float64Array(BOUNDED);
  readonly rows: Float64Array;
  readonly places: Int32Array;

  readonly riskRadius: Radius;
  readonly turnoverRadius: Radius;
  readonly isL2: boolean;
  slack = 0;
  slackCentre = 0;
  /** ‖Σ^½ (w + x)‖ and ‖f − e‖. */
  risk = 0;
  mismatch = 0;

  /** `share` is λ. The dual lists every sleeve's factors, and then every sleeve's bounded multipliers. */
  constructor(
    readonly book: Book,
    readonly share: number,
    readonly firstFactor: number,
    readonly firstBounded: number,
  ) {
    const { factors, limits, stride } = book;
    const { policy } = book.problem;
    this.rows = book.rows;
    this.places = new Int32Array(stride).fill(-1);
    for (let k = 0; k < factors; k++) this.places[k] = firstFactor + k;
    for (let a = 0; a < BOUNDED; a++) this.places[factors + a] = firstBounded + a;
    this.expected = book.exposure.slice(0, factors);
    this.isL2 = policy.turnoverNorm === 'l2';
    this.riskRadius = new Radius(policy.dailyRiskTarget || 0.01);
    this.turnoverRadius = new Radius(2 * policy.turnover || 0.1);

    this.lower[RISK] = LEAST_RISK_PRICE;
    this.upper[LEVERAGE] = limits.leverage < Infinity ? Infinity : 0;
    this.upper[SHORT] = limits.short < Infinity ? Infinity : 0;
    this.upper[BUYING] = this.upper[SELLING] = policy.turnoverWeight > 0 ? Infinity : 0;
  }

  get turnoverPrice(): number {
    return this.multipliers[BUYING] + this.multipliers[SELLING];
  }

  /** The slack's proximal term grows with its price, which may be far above any asset's: 1 bp is usual for those. */
  private get slackCurvature(): number {
    const { surcharges, problem } = this.book;
    return surcharges.proximal * Math.max(1, problem.policy.turnoverWeight / 1e-4);
  }

  /** Passes the multipliers on to the assets. `proximal` is ε. */
  price(proximal: number): void {
    const { multipliers, lower, upper, book } = this;
    const { surcharges } = book;
    upper[RISK] = Math.max(LEAST_RISK_PRICE, book.problem.policy.riskWeight / this.riskRadius.value);
    for (let a = 0; a < BOUNDED; a++) multipliers[a] = clamp(multipliers[a], lower[a], upper[a]);

    // |w + x| is (w + x) + 2 max(0, −(w + x)): a slope, and a fee on shorts.
    surcharges.slope = multipliers[LEVERAGE] + multipliers[BUYING] - multipliers[SELLING];
    surcharges.shortRate = 2 * multipliers[LEVERAGE] + multipliers[SHORT];
    surcharges.spread = this.isL2 ? 0 : this.turnoverPrice;
    surcharges.curvature = this.isL2 ? this.turnoverPrice / this.turnoverRadius.value : 0;
    surcharges.risk = multipliers[RISK];
    surcharges.proximal = proximal;
    book.price(this.expected);
  }

  /** Once the assets have responded: sets the excesses, and returns the Lagrangian. */
  measure(): number {
    const { book, expected, multipliers, excess, upper } = this;
    const { policy } = book.problem;
    const { exposure } = book;
    book.tally();

    let variance = book.specificVariance;
    let missed = 0;
    for (let k = 0; k < expected.length; k++) {
      // At its floor μ gives e no weight in any price, so e is free to be exact.
      if (multipliers[RISK] === LEAST_RISK_PRICE) expected[k] = exposure[k];
      variance += exposure[k] * exposure[k];
      missed += (exposure[k] - expected[k]) * (exposure[k] - expected[k]);
    }
    this.risk = Math.sqrt(variance);
    this.mismatch = Math.sqrt(missed);

    const r = this.turnoverRadius.value;
    this.slack = Math.max(0, this.slackCentre + (this.turnoverPrice - policy.turnoverWeight) / this.slackCurvature);
    const over = (this.isL2 ? book.squares / (2 * r) + r / 2 : book.traded) - 2 * policy.turnover - this.slack;
    excess[RISK] = (variance - missed - policy.dailyRiskTarget * policy.dailyRiskTarget) / 2;
    excess[LEVERAGE] = upper[LEVERAGE] > 0 ? book.gross - book.limits.leverage : 0;
    excess[SHORT] = upper[SHORT] > 0 ? book.short - book.limits.short : 0;
    excess[BUYING] = over + book.bought;
    excess[SELLING] = over - book.bought;

    const away = this.slack - this.slackCentre;
    let value = book.charged + policy.turnoverWeight * this.slack + 0.5 * this.slackCurvature * away * away;
    for (let a = 0; a < BOUNDED; a++) value += multipliers[a] * excess[a];
    return value;
  }

  /** The size of a multiplier's constraint: its excess over this is a weight, and the multiplier times this a price. */
  unit(a: number): number {
    return a === RISK ? Math.max(this.riskRadius.value, 1e-4) ** 2 : 1;
  }

  /** The largest entry of the dual's gradient that a bound does not explain, in weights or as a fraction of the risk. */
  residual(): number {
    const { multipliers, excess, lower, upper } = this;
    let worst = this.mismatch / Math.sqrt(this.unit(RISK));
    for (let a = 0; a < BOUNDED; a++) {
      const canMove = excess[a] > 0 ? multipliers[a] < upper[a] : multipliers[a] > lower[a];
      if (canMove) worst = Math.max(worst, Math.abs(excess[a]) / this.unit(a));
    }
    return worst;
  }

  /** How far off that leaves the norm of an l2 trade, as a fraction of it. */
  normError(): number {
    const { multipliers, excess } = this;
    if (!this.isL2 || this.turnoverPrice === 0) return 0;
    const off = (a: number): number => (multipliers[a] > 0 ? Math.abs(excess[a]) : excess[a]);
    return Math.max(off(BUYING), off(SELLING)) / Math.max(this.turnoverRadius.value, 1e-6);
  }

  /** The curvature that does not come from the assets: I/μ from the risk cone, and the turnover slack's. */
  addOwnCurvature(hessian: Hessian): void {
    const { share, firstFactor, firstBounded, book } = this;
    book.completeRows(this.isL2 ? this.turnoverRadius.value : 0);
    for (let k = 0; k < book.factors; k++)
      hessian.add(firstFactor + k, firstFactor + k, share / this.multipliers[RISK]);
    if (this.slack === 0) return;
    const weight = share / this.slackCurvature;
    hessian.add(firstBounded + BUYING, firstBounded + BUYING, weight);
    hessian.add(firstBounded + BUYING, firstBounded + SELLING, weight);
    hessian.add(firstBounded + SELLING, firstBounded + SELLING, weight);
  }

  /** How far the radii are from the norms that they stand for, as a fraction, where that matters. */
  radiusDrift(): number {
    const off = (radius: Radius, norm: number): number =>
      Math.abs(radius.value - norm) / Math.max(radius.value, norm, LEAST_RADIUS);
    const risk = this.isRiskCapped() ? off(this.riskRadius, this.riskReached()) : 0;
    return Math.max(risk, this.isL2 && this.turnoverPrice > 0 ? off(this.turnoverRadius, this.tradeNorm()) : 0);
  }

  moveRadii(): void {
    if (this.isRiskCapped()) this.riskRadius.follow(this.riskReached());
    if (this.isL2 && this.turnoverPrice > 0) this.turnoverRadius.follow(this.tradeNorm());
  }

  private isRiskCapped(): boolean {
    const { riskWeight } = this.book.problem.policy;
    const price = this.multipliers[RISK];
    return riskWeight > 0 && (price === this.upper[RISK] || price * this.riskReached() > riskWeight);
  }

  private riskReached(): number {
    return Math.max(this.risk, this.book.problem.policy.dailyRiskTarget, LEAST_RADIUS);
  }

  private tradeNorm(): number {
    return Math.max(Math.sqrt(this.book.squares), LEAST_RADIUS);
  }
}
