import { clamp } from '@netround/protocol';

/**
 * The r in ‖v‖ ≤ ‖v‖²/(2r) + r/2. The right side is a sum over assets, and it is exact at r = ‖v‖,
 * so r must come to equal the norm that it leads to. A secant search in logarithms finds that point.
 */
export class Radius {
  private lastLog = NaN;
  private lastMismatch = NaN;
  private stretch = 1;

  constructor(public value: number) {}

  /** Forgets the search so far, when the problem changes. */
  restart(): void {
    this.stretch = 1;
    this.lastLog = NaN;
  }

  drift(norm: number): number {
    const reached = Math.max(norm, LEAST_RADIUS);
    return Math.abs(this.value - reached) / Math.max(this.value, reached);
  }

  follow(norm: number): void {
    const log = Math.log(this.value);
    const mismatch = Math.log(Math.max(norm, LEAST_RADIUS)) - log;
    const stretch = (log - this.lastLog) / (this.lastMismatch - mismatch);
    // Taking the norm itself never overshoots, so the secant only ever lengthens that step.
    const longest = Math.max(1, LONGEST_STEP / Math.abs(mismatch));
    const trusted = Math.min(longest, TRUST * this.stretch);
    this.stretch = Number.isNaN(stretch) ? 1 : clamp(stretch > 0 ? stretch : trusted, 1, trusted);
    const step = mismatch * this.stretch;
    this.lastLog = log;
    this.lastMismatch = mismatch;
    this.value = Math.max(LEAST_RADIUS, Math.exp(log + step));
  }
}

/** A norm below this is zero. */
const LEAST_RADIUS = 1e-12;
const LONGEST_STEP = 2;
/** The norms come from inexact solves, so a step is stretched at most this many times more than the last. */
const TRUST = 4;
