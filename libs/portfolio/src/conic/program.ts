import { PortfolioError } from '../errors';
import type { Certificate } from '../solution';

/** A variable's index and its coefficient. */
export type Term = readonly [variable: number, coefficient: number];

/** constant + Σ coefficient · variable. */
export type Affine = readonly [constant: number, ...terms: Term[]];

/**
 * Clarabel gives no answer when it only nearly meets a tolerance, so looser ones follow. The objective goes to it in
 * basis points, where a tolerance means something. A problem that stalls in that unit often solves in another.
 */
const ATTEMPTS = [
  ...[1e-10, 1e-9, 1e-8].map((tolerance) => ({ tolerance, scale: 1e4 })),
  ...[1e-8, 1e-6].flatMap((tolerance) => [1e3, 1e5, 1e2].map((scale) => ({ tolerance, scale }))),
  { tolerance: 1e-6, scale: 1 },
];
/** The loosest tolerance that counts as optimal, as a fraction of NAV. */
const ACCURATE = 1e-9;

/** A second-order cone program with a separable quadratic objective, built one constraint at a time. */
export class ConicProgram {
  private readonly slopes: number[] = [];
  private readonly curvatures: number[] = [];
  private readonly equalities: Affine[] = [];
  private readonly inequalities: Affine[] = [];
  private readonly cones: Affine[][] = [];

  /** A new variable v, which adds slope · v + curvature/2 · v² to the objective. */
  variable(slope = 0, curvature = 0): number {
    this.curvatures.push(curvature);
    return this.slopes.push(slope) - 1;
  }

  zero(expression: Affine): void {
    this.equalities.push(expression);
  }

  nonNegative(expression: Affine): void {
    this.inequalities.push(expression);
  }

  /** Σ variables ≤ limit. An infinite limit adds nothing. */
  sumAtMost(variables: readonly number[], limit: number): void {
    if (limit < Infinity) this.nonNegative([limit, ...variables.map((v): Term => [v, -1])]);
  }

  /** ‖entries‖₂ ≤ bound. */
  normAtMost(entries: readonly Affine[], bound: Affine): void {
    this.cones.push([bound, ...entries]);
  }

  async solve(subject: string): Promise<Certificate & { x: Float64Array }> {
    const { cscFromTriplets, solveConic } = await import('cvxjs');
    const size = this.slopes.length;
    const rows = [...this.equalities, ...this.inequalities, ...this.cones.flat()];
    const [row, column, value]: number[][] = [[], [], []];
    rows.forEach(([, ...terms], r) => {
      for (const [variable, coefficient] of terms) {
        row.push(r);
        column.push(variable);
        value.push(-coefficient);
      }
    });
    const diagonal = [...this.slopes.keys()];

    const A = cscFromTriplets(rows.length, size, row, column, value);
    const b = Float64Array.from(rows, ([constant]) => constant);
    const soc = this.cones.map((cone) => cone.length);
    const cones = { zero: this.equalities.length, nonneg: this.inequalities.length, soc, exp: 0, power: [] };

    for (const { tolerance, scale } of ATTEMPTS) {
      const scaled = (values: number[]): number[] => values.map((each) => each * scale);
      const P = cscFromTriplets(size, size, diagonal, diagonal, scaled(this.curvatures));
      const q = Float64Array.from(scaled(this.slopes));
      const result = await solveConic(P, q, A, b, cones, { tolGapAbs: tolerance, tolGapRel: tolerance });
      if (result.status === 'infeasible') {
        throw new PortfolioError('infeasible', `${subject} is infeasible: no trade meets all of its limits.`);
      }
      if (result.status !== 'optimal' || !result.x) continue;
      const gap = (tolerance * Math.max(1, Math.abs(result.objVal ?? 0))) / scale;
      const status = tolerance / scale <= ACCURATE ? 'optimal' : 'inaccurate';
      return { x: result.x, status, solver: 'clarabel', gap, iterations: result.iterations };
    }
    throw new PortfolioError('unsolved', `${subject} could not be solved. Check its numbers for a slip of unit.`);
  }
}
