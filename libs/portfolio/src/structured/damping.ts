/** In usual prices. */
const FIRST_REACH = 10;
const LONGEST_REACH = 1e9;
const GROWTH = 3;
const DECAY = 0.25;

/**
 * Levenberg damping, as how far one step may move a sleeve's prices where the dual is flat. Each sleeve has its own
 * reach, so that one that keeps meeting kinks does not hold back another that has far to go.
 */
export class Reach {
  private prices = FIRST_REACH;
  /** The sleeve's part of the dual's slope along the step: where it began, and where it is now. */
  firstSlope = 0;
  slope = 0;

  restart(): void {
    this.prices = FIRST_REACH;
  }

  /** In weight per unit of price. It vanishes with the residual, which keeps the convergence quadratic. */
  damping(residual: number, usualPrice: number): number {
    return residual / (this.prices * usualPrice);
  }

  /** Grows after a whole step, or one that left the sleeve climbing as steeply as before. Shrinks after an overshoot. */
  adapt(length: number): void {
    const kept = this.firstSlope > 0 ? this.slope / this.firstSlope : 0;
    let factor = length === 1 ? GROWTH : Math.max(length, DECAY);
    if (kept > 0.9) factor = GROWTH;
    if (kept < -1) factor = DECAY;
    this.prices = Math.min(LONGEST_REACH, factor * this.prices);
  }
}
