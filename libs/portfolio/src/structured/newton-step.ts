import { backward, eliminate, forward } from './cholesky';
import { Hessian } from './hessian';

/**
 * The step d that maximises gradient · d − ½ dᵀ (H + diag(damping)) d, with bounds on its last few entries.
 * The others are eliminated first, which leaves a small problem for an active-set method.
 */
export class NewtonStep {
  readonly hessian: Hessian;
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
    mostAssets: number,
  ) {
    this.hessian = new Hessian(unbounded + bounded, mostAssets);
    this.gradient = new Float64Array(unbounded + bounded);
    this.step = new Float64Array(unbounded + bounded);
    this.damping = new Float64Array(bounded);
    this.lower = new Float64Array(bounded);
    this.upper = new Float64Array(bounded);
    this.tail = new Float64Array(bounded);
    this.move = new Float64Array(bounded);
    this.isHeld = new Uint8Array(bounded);
    this.free = new Int32Array(bounded);
    this.system = new Float64Array(bounded * bounded);
  }

  /** Call once the Hessian is assembled. `solve` can then be used for any number of gradients. */
  factorise(): void {
    eliminate(this.hessian.matrix, this.hessian.size, this.unbounded);
  }

  solve(): void {
    const { step, unbounded } = this;
    const { matrix, size } = this.hessian;
    step.set(this.gradient);
    forward(matrix, size, unbounded, step);
    this.solveBounded();
    for (let a = 0; a < this.bounded; a++) step[unbounded + a] = this.tail[a];
    backward(matrix, size, unbounded, step);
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
    const { matrix, size } = this.hessian;
    const value = matrix[(this.unbounded + Math.max(a, b)) * size + this.unbounded + Math.min(a, b)];
    return a === b ? Math.max(0, value) * (1 + 1e-12) + this.damping[a] : value;
  }
}
