import type { Hessian } from './hessian';
import type { Sleeve } from './sleeve';

/** Where the sleeves' assets meet their prices: all that differs between one manager's problem and the joint one. */
export interface Market {
  /** Has every asset respond, and returns what the market adds to the Lagrangian. */
  clear(proximal: number): number;
  /** Adds how the assets' responses change with the multipliers. */
  addCurvature(hessian: Hessian): void;
  /** What the market adds to the duality gap. */
  gap(): number;
  /** The largest distance of one of its own variables from its proximal centre. */
  readonly displacement: number;
  recentre(): void;
}

/** One manager, whose charges already hold every price. */
export class Alone implements Market {
  readonly displacement = 0;

  constructor(private readonly sleeve: Sleeve) {}

  clear(): number {
    const { problems } = this.sleeve;
    for (let i = 0; i < problems.size; i++) problems.respond(i, 0);
    return 0;
  }

  /** Σ s r rᵀ over the assets off their kinks. */
  addCurvature(hessian: Hessian): void {
    const { size, stride, sensitivity } = this.sleeve.problems;
    for (let i = 0; i < size; i++) if (sensitivity[i] > 0) hessian.queue(i * stride, i * stride, sensitivity[i]);
    hessian.flush(this.sleeve, this.sleeve);
  }

  gap(): number {
    return 0;
  }

  recentre(): void {}
}
