import type { Hessian } from './hessian';
import type { LowRankHessian } from './low-rank-hessian';
import type { Sleeve } from './sleeve';

/** Where the sleeves' assets meet their prices: all that differs between one manager's problem and the joint one. */
export interface Market {
  /** How many assets it has. */
  readonly size: number;
  /** Of its own limits, which follow the sleeves' in the dual: the multipliers, 0 or more, and each one's excess. */
  readonly multipliers: Float64Array;
  readonly excess: Float64Array;
  /** Has every asset respond, and returns what the market adds to the Lagrangian. */
  clear(proximal: number): number;
  /** Adds how the assets' responses change with the multipliers. */
  addCurvature(hessian: Hessian): void;
  /** The same, as a sum of squares. */
  addTerms(hessian: LowRankHessian): void;
  /** What the market adds to the duality gap. */
  gap(): number;
  /** The largest distance of one of its own variables from its proximal centre. */
  readonly displacement: number;
  recentre(): void;
}

const NONE = new Float64Array(0);

/** One manager, whose charges already hold every price. */
export class Alone implements Market {
  readonly displacement = 0;
  readonly size: number;
  readonly multipliers = NONE;
  readonly excess = NONE;

  constructor(private readonly sleeve: Sleeve) {
    this.size = sleeve.problems.size;
  }

  clear(): number {
    this.sleeve.problems.respond();
    return 0;
  }

  /** Σ s r rᵀ over the assets off their kinks. */
  addCurvature(hessian: Hessian): void {
    const { stride, sensitivity, free, freeCount } = this.sleeve.problems;
    for (let n = 0; n < freeCount; n++) hessian.queue(free[n] * stride, free[n] * stride, sensitivity[free[n]]);
    hessian.flush(this.sleeve, this.sleeve);
  }

  addTerms(hessian: LowRankHessian): void {
    const { sensitivity, free, freeCount } = this.sleeve.problems;
    for (let n = 0; n < freeCount; n++) {
      hessian.beginTerm();
      hessian.addRow(0, this.sleeve, free[n], Math.sqrt(sensitivity[free[n]]));
    }
  }

  gap(): number {
    return 0;
  }

  recentre(): void {}
}
