import { clamp } from '@netround/protocol';
import { type AssetProblems, BOUNDED, BUYING, LEVERAGE, RISK, SELLING, SHORT } from './asset-problems';
import { Reach } from './damping';
import { Radius } from './radius';

/** μ stays above this, since the dual is not smooth at μ = 0. The duality gap counts what that costs. */
const LEAST_RISK_PRICE = 1e-10;

/**
 * One manager's part of the dual. With f = Fᵀ(w + x), its Lagrangian is the assets' charges plus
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
  readonly stride: number;
  readonly places: Int32Array;
  readonly sensitivity: Float64Array;

  readonly riskRadius: Radius;
  readonly turnoverRadius: Radius;
  readonly isL2: boolean;
  readonly reach = new Reach();
  slack = 0;
  slackCentre = 0;
  /** ‖Σ^½ (w + x)‖ and ‖f − e‖. */
  risk = 0;
  mismatch = 0;

  /** `share` is λ. The dual lists every sleeve's factors, and then every sleeve's bounded multipliers. */
  constructor(
    readonly problems: AssetProblems,
    readonly share: number,
    readonly firstFactor: number,
    readonly firstBounded: number,
  ) {
    const { factors, limits, stride } = problems;
    const { policy } = problems.problem;
    this.rows = problems.rows;
    this.stride = stride;
    this.sensitivity = problems.sensitivity;
    this.places = new Int32Array(stride).fill(-1);
    for (let k = 0; k < factors; k++) this.places[k] = firstFactor + k;
    for (let a = 0; a < BOUNDED; a++) this.places[factors + a] = firstBounded + a;
    this.expected = problems.exposure.slice(0, factors);
    this.isL2 = policy.turnoverNorm === 'l2';
    this.riskRadius = new Radius(policy.dailyRiskTarget || 0.01);
    this.turnoverRadius = new Radius(2 * policy.turnover || 0.1);

    this.lower[RISK] = LEAST_RISK_PRICE;
    this.upper[LEVERAGE] = limits.leverage < Infinity ? Infinity : 0;
    this.upper[SHORT] = limits.short < Infinity ? Infinity : 0;
    this.upper[BUYING] = this.upper[SELLING] = policy.turnoverWeight > 0 ? Infinity : 0;
  }

  /** Forgets how the last search went, and keeps where it ended. */
  restart(): void {
    this.reach.restart();
    this.riskRadius.restart();
    this.turnoverRadius.restart();
  }

  get turnoverPrice(): number {
    return this.multipliers[BUYING] + this.multipliers[SELLING];
  }

  /** The slack's proximal term grows with its price, which may be far above any asset's: 1 bp is usual for those. */
  private get slackCurvature(): number {
    const { surcharges, problem } = this.problems;
    return surcharges.proximal * Math.max(1, problem.policy.turnoverWeight / 1e-4);
  }

  /** Passes the multipliers on to the assets. `proximal` is ε. */
  price(proximal: number): void {
    const { multipliers, lower, upper, problems } = this;
    const { surcharges } = problems;
    upper[RISK] = Math.max(LEAST_RISK_PRICE, problems.problem.policy.riskWeight / this.riskRadius.value);
    for (let a = 0; a < BOUNDED; a++) multipliers[a] = clamp(multipliers[a], lower[a], upper[a]);

    // |w + x| is (w + x) + 2 max(0, −(w + x)): a slope, and a fee on shorts.
    surcharges.slope = multipliers[LEVERAGE] + multipliers[BUYING] - multipliers[SELLING];
    surcharges.shortRate = 2 * multipliers[LEVERAGE] + multipliers[SHORT];
    surcharges.spread = this.isL2 ? 0 : this.turnoverPrice;
    surcharges.curvature = this.isL2 ? this.turnoverPrice / this.turnoverRadius.value : 0;
    surcharges.risk = multipliers[RISK];
    surcharges.proximal = proximal;
    // A step that ends on the floor can leave e at any size, and `measure` relies on its having no weight there.
    if (multipliers[RISK] === LEAST_RISK_PRICE) this.expected.fill(0);
    problems.price(this.expected);
  }

  /** Once the assets have responded: sets the excesses, and returns the Lagrangian. */
  measure(): number {
    const { problems, expected, multipliers, excess, upper } = this;
    const { policy } = problems.problem;
    const { exposure } = problems;
    problems.tally();

    let variance = problems.specificVariance;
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
    const over = (this.isL2 ? problems.squares / (2 * r) + r / 2 : problems.traded) - 2 * policy.turnover - this.slack;
    excess[RISK] = (variance - missed - policy.dailyRiskTarget * policy.dailyRiskTarget) / 2;
    excess[LEVERAGE] = upper[LEVERAGE] > 0 ? problems.gross - problems.limits.leverage : 0;
    excess[SHORT] = upper[SHORT] > 0 ? problems.short - problems.limits.short : 0;
    excess[BUYING] = over + problems.bought;
    excess[SELLING] = over - problems.bought;

    const away = this.slack - this.slackCentre;
    let value = problems.charged + policy.turnoverWeight * this.slack + 0.5 * this.slackCurvature * away * away;
    for (let a = 0; a < BOUNDED; a++) value += multipliers[a] * excess[a];
    return value;
  }

  /** The size of a multiplier's constraint: its excess over this is a weight, and the multiplier times this a price. */
  unit(a: number): number {
    return a === RISK ? Math.max(this.riskRadius.value, 1e-4) ** 2 : 1;
  }

  completeRows(): void {
    this.problems.completeRows(this.isL2 ? this.turnoverRadius.value : 0);
  }

  /** The risk cone's curvature in the factors' prices is the identity over this. */
  get factorGive(): number {
    return this.multipliers[RISK] / this.share;
  }

  /** The curvature in τ₊ + τ₋ that comes from the turnover slack. */
  get slackGive(): number {
    return this.slack === 0 ? 0 : this.share / this.slackCurvature;
  }

  /** How far the radii in use are from the norms that they stand for, as a fraction. */
  radiusDrift(): number {
    const risk = this.usesRiskRadius ? this.riskRadius.drift(this.riskReached) : 0;
    return Math.max(risk, this.usesTurnoverRadius ? this.turnoverRadius.drift(Math.sqrt(this.problems.squares)) : 0);
  }

  moveRadii(): void {
    if (this.usesRiskRadius) this.riskRadius.follow(this.riskReached);
    if (this.usesTurnoverRadius) this.turnoverRadius.follow(Math.sqrt(this.problems.squares));
  }

  get usesTurnoverRadius(): boolean {
    return this.isL2 && this.turnoverPrice > 0;
  }

  private get usesRiskRadius(): boolean {
    const { riskWeight } = this.problems.problem.policy;
    const price = this.multipliers[RISK];
    return riskWeight > 0 && (price === this.upper[RISK] || price * this.riskReached > riskWeight);
  }

  private get riskReached(): number {
    return Math.max(this.risk, this.problems.problem.policy.dailyRiskTarget);
  }
}
