import { BOUNDED, RISK } from './asset-problems';
import { Reach } from './damping';
import type { Line } from './line-search';
import { Lineariser } from './lineariser';
import type { Market } from './market';
import { type Curvature, NewtonStep } from './newton-step';
import type { Sleeve } from './sleeve';

/** While the risk is above its target a step keeps this much of μ: from its floor, μ is slow to climb back. */
const KEPT_RISK_PRICE = 0.25;

/**
 * The dual function: the Lagrangian at the trades that minimise it. It is concave and once differentiable.
 *
 * A step changes the bounded multipliers, and the factor prices y = μ e by u + e Δμ. In those terms the risk cone's
 * curvature is I/μ in u, and nothing in μ.
 */
export class Dual implements Line {
  value = 0;
  slope = 0;
  /** ε. */
  proximal = 0;
  private readonly newton: NewtonStep;
  private readonly lineariser: Lineariser;
  private hessian?: Curvature;
  /** The place of the market's first multiplier, and how far a step may move those. */
  private readonly firstOfMarket: number;
  private readonly marketReach = new Reach();
  /** Every e and every bounded multiplier where the step began. */
  private readonly origin: Float64Array;

  constructor(
    readonly sleeves: readonly Sleeve[],
    readonly market: Market,
    /** The scale of the multipliers. */
    readonly usualPrice: number,
  ) {
    const { firstBounded } = sleeves[0];
    this.firstOfMarket = firstBounded + BOUNDED * sleeves.length;
    this.newton = new NewtonStep(firstBounded, BOUNDED * sleeves.length + market.multipliers.length);
    this.lineariser = new Lineariser(sleeves, market, this.newton);
    this.origin = new Float64Array(this.newton.step.length);
  }

  evaluate(): void {
    const { gradient } = this.newton;
    for (const sleeve of this.sleeves) sleeve.price(this.proximal);
    let value = this.market.clear(this.proximal);
    for (const sleeve of this.sleeves) {
      const { share, problems, expected, excess, firstFactor, firstBounded } = sleeve;
      value += share * sleeve.measure();
      for (let k = 0; k < expected.length; k++)
        gradient[firstFactor + k] = share * (problems.exposure[k] - expected[k]);
      for (let a = 0; a < BOUNDED; a++) gradient[firstBounded + a] = share * excess[a];
    }
    const { excess } = this.market;
    for (let a = 0; a < excess.length; a++) gradient[this.firstOfMarket + a] = excess[a];
    this.value = value;
  }

  /** Moves every proximal centre to the current answer, and sets the next ε. */
  recentre(proximal: number): void {
    this.proximal = proximal;
    for (const sleeve of this.sleeves) {
      sleeve.problems.recentre();
      sleeve.slackCentre = sleeve.slack;
    }
    this.market.recentre();
  }

  /** Assembles and factorises the Hessian at the current point. */
  linearise(): void {
    this.hessian = this.lineariser.take();
  }

  /** Finds the Newton step from the current point, with the last Hessian. */
  aim(residual: number): void {
    const { newton, origin } = this;
    for (const sleeve of this.sleeves) {
      const { multipliers, expected, firstFactor, firstBounded } = sleeve;
      const damping = sleeve.share * sleeve.reach.damping(residual, this.usualPrice);
      for (let k = 0; k < expected.length; k++) origin[firstFactor + k] = expected[k];
      for (let a = 0, at = firstBounded - newton.unbounded; a < BOUNDED; a++, at++) {
        origin[firstBounded + a] = multipliers[a];
        newton.lower[at] = sleeve.lower[a] - multipliers[a];
        newton.upper[at] = sleeve.upper[a] - multipliers[a];
        newton.damping[at] = damping * sleeve.unit(a) * sleeve.unit(a);
      }
      const at = firstBounded - newton.unbounded + RISK;
      if (sleeve.excess[RISK] > 0)
        newton.lower[at] = Math.max(newton.lower[at], (KEPT_RISK_PRICE - 1) * multipliers[RISK]);
    }
    const { multipliers } = this.market;
    for (let a = 0, at = this.firstOfMarket - newton.unbounded; a < multipliers.length; a++, at++) {
      origin[this.firstOfMarket + a] = multipliers[a];
      newton.lower[at] = -multipliers[a];
      newton.upper[at] = Infinity;
      newton.damping[at] = this.marketReach.damping(residual, this.usualPrice);
    }
    newton.solve((this.hessian ??= this.lineariser.take()));
    this.measureSlope();
    for (const { reach } of this.sleeves) reach.firstSlope = reach.slope;
    this.marketReach.firstSlope = this.marketReach.slope;
  }

  /** Sets how far the next step may reach, after one of this length. */
  adapt(length: number): void {
    for (const { reach } of this.sleeves) reach.adapt(length);
    this.marketReach.adapt(length);
  }

  /** e moves by u/μ. While μ falls, the μ of the origin stands in for it, or e would blow up as μ nears its floor. */
  moveTo(length: number): void {
    const { origin } = this;
    const { step, upper, unbounded } = this.newton;
    for (const sleeve of this.sleeves) {
      const { multipliers, expected, firstFactor, firstBounded } = sleeve;
      for (let a = 0, at = firstBounded; a < BOUNDED; a++, at++) {
        const move = length * step[at];
        if (move === sleeve.lower[a] - origin[at]) multipliers[a] = sleeve.lower[a];
        else multipliers[a] = move === upper[at - unbounded] ? sleeve.upper[a] : origin[at] + move;
      }
      const pace = length / Math.max(multipliers[RISK], origin[firstBounded + RISK]);
      for (let k = 0; k < expected.length; k++) expected[k] = origin[firstFactor + k] + pace * step[firstFactor + k];
    }
    const { multipliers } = this.market;
    for (let a = 0, at = this.firstOfMarket; a < multipliers.length; a++, at++) {
      multipliers[a] = Math.max(0, origin[at] + length * step[at]);
    }
    this.evaluate();
    this.measureSlope();
  }

  private measureSlope(): void {
    const { gradient, step } = this.newton;
    let ofMarket = 0;
    for (let a = this.firstOfMarket; a < step.length; a++) ofMarket += gradient[a] * step[a];
    this.slope = this.marketReach.slope = ofMarket;
    for (const { multipliers, expected, firstFactor, firstBounded, reach } of this.sleeves) {
      const ratio = multipliers[RISK] / this.origin[firstBounded + RISK];
      const bend = Math.min(ratio, 1 / ratio);
      let slope = 0;
      for (let k = firstFactor; k < firstFactor + expected.length; k++) slope += bend * gradient[k] * step[k];
      for (let a = firstBounded; a < firstBounded + BOUNDED; a++) slope += gradient[a] * step[a];
      reach.slope = slope;
      this.slope += slope;
    }
  }
}
