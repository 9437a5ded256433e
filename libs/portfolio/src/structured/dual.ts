import { BOUNDED, RISK } from './asset-problems';
import type { Line } from './line-search';
import type { Market } from './market';
import { NewtonStep } from './newton-step';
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
  /** Every e and every bounded multiplier where the step began. */
  private readonly origin: Float64Array;

  constructor(
    readonly sleeves: readonly Sleeve[],
    readonly market: Market,
    /** The scale of the multipliers. */
    readonly usualPrice: number,
  ) {
    const mostAssets = Math.max(...sleeves.map(({ problems }) => problems.size));
    this.newton = new NewtonStep(sleeves[0].firstBounded, BOUNDED * sleeves.length, mostAssets);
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
    const { hessian } = this.newton;
    hessian.matrix.fill(0);
    for (const sleeve of this.sleeves) sleeve.addOwnCurvature(hessian);
    this.market.addCurvature(hessian);
    this.newton.factorise();
  }

  /** Finds the Newton step from the current point. */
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
    newton.solve();
    this.measureSlope();
    for (const { reach } of this.sleeves) reach.firstSlope = reach.slope;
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
    this.evaluate();
    this.measureSlope();
  }

  private measureSlope(): void {
    const { gradient, step } = this.newton;
    this.slope = 0;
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
