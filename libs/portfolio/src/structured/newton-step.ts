import { Arena } from './arena';
import { backward, eliminate, forward } from './cholesky';

/** A Hessian whose unbounded entries can be eliminated. */
export interface Curvature {
  /** Call once it is assembled. Fills in the Schur complement of the bounded entries. */
  factorise(schur: Float64Array): void;
  /** Turns the tail of a gradient into that of the Schur complement's system. */
  reduce(step: Float64Array): void;
  /** After `reduce`, and given the step's tail in its place, completes the step. */
  complete(step: Float64Array): void;
}

/**
 * The step d that maximises gradient · d − ½ dᵀ (H + diag(damping)) d, with bounds on its last few entries.
 * The others are eliminated first, which leaves a small problem for an active-set method.
 */
export class NewtonStep {
  readonly schur: Float64Array;
  readonly gradient: Float64Array;
  readonly step: Float64Array;
  /** For the bounded entries only. Each range holds 0. */
  readonly damping: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  private readonly tail: Float64Array;
  private readonly isHeld: Uint8Array;
  private readonly free: Int32Array;
  private readonly system: Float64Array;
  private readonly move: Float64Array;

  constructor(
    readonly unbounded: number,
    readonly bounded: number,
  ) {
    const size = unbounded + bounded;
    const arena = new Arena(2 * size + (5 + 2 * bounded) * bounded);
    const take = (length: number): Float64Array => arena.numbers(length);
    [this.gradient, this.step] = [take(size), take(size)];
    [this.damping, this.lower, this.upper] = [take(bounded), take(bounded), take(bounded)];
    [this.tail, this.move] = [take(bounded), take(bounded)];
    [this.schur, this.system] = [take(bounded * bounded), take(bounded * bounded)];
    this.isHeld = new Uint8Array(bounded);
    this.free = new Int32Array(bounded);
  }

  /** One factorised Hessian serves any number of gradients. */
  solve(hessian: Curvature): void {
    const { step, unbounded } = this;
    step.set(this.gradient);
    hessian.reduce(step);
    this.solveBounded();
    for (let a = 0; a < this.bounded; a++) step[unbounded + a] = this.tail[a];
    hessian.complete(step);
  }

  private solveBounded(): void {
    const { bounded, tail, lower, upper, isHeld } = this;
    for (let a = 0; a < bounded; a++) {
      tail[a] = 0;
      isHeld[a] = Number(lower[a] === 0 || upper[a] === 0);
    }
    for (let change = 0; change < 4 * bounded; change++) {
      if (!this.moveFreeEntries()) continue;
      // The best point with these entries held: release the one that gains most by leaving its bound.
      let release = -1;
      let most = 0;
      for (let a = 0; a < bounded; a++) {
        if (!isHeld[a]) continue;
        const slope = this.slopeOf(a);
        const gain = (slope > 0 ? tail[a] < upper[a] : tail[a] > lower[a]) ? (slope * slope) / this.entry(a, a) : 0;
        if (gain <= most) continue;
        most = gain;
        release = a;
      }
      if (release < 0) return;
      isHeld[release] = 0;
    }
  }

  /** Moves the free entries to their optimum. Returns false if one met a bound on the way, and is now held. */
  private moveFreeEntries(): boolean {
    const { tail, lower, upper, isHeld, free, system, move } = this;
    let count = 0;
    for (let a = 0; a < this.bounded; a++) if (!isHeld[a]) free[count++] = a;
    for (let p = 0; p < count; p++) {
      move[p] = this.slopeOf(free[p]);
      for (let q = 0; q <= p; q++) system[p * count + q] = this.entry(free[p], free[q]);
    }
    eliminate(system, count, count);
    forward(system, count, count, move);
    backward(system, count, count, move);

    let length = 1;
    let blocker = -1;
    for (let p = 0; p < count; p++) {
      const room = (move[p] > 0 ? upper[free[p]] : lower[free[p]]) - tail[free[p]];
      if (Math.abs(room) >= length * Math.abs(move[p])) continue;
      length = room / move[p];
      blocker = p;
    }
    for (let p = 0; p < count; p++) tail[free[p]] += length * move[p];
    if (blocker < 0) return true;
    const a = free[blocker];
    tail[a] = move[blocker] > 0 ? upper[a] : lower[a];
    isHeld[a] = 1;
    return false;
  }

  private slopeOf(a: number): number {
    let slope = this.step[this.unbounded + a];
    for (let b = 0; b < this.bounded; b++) slope -= this.entry(a, b) * this.tail[b];
    return slope;
  }

  /** The damped Schur complement. */
  private entry(a: number, b: number): number {
    const value = this.schur[a * this.bounded + b];
    return a === b ? Math.max(0, value) * (1 + 1e-12) + this.damping[a] : value;
  }
}
