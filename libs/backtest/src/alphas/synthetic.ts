import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import { type Market, returnsOn } from '../market/market';
import type { Period } from '../market/period';
import { dot, gramOf, mean, range, sharedFloat32, sharedFloat64, sum } from '../numbers';
import { randomStream } from '../random';

/** What makes one manager's synthetic alpha. */
export interface Skill {
  /** The correlation of the forecast with the return that follows. */
  readonly ic: number;
  /** φ, of the forecast's noise from one day to the next. */
  readonly autocorrelation: number;
}

/** All that the seeds share. */
export interface AlphaBasis {
  /** R, each stock's return over the horizon after each trade date. */
  readonly future: Float64Array;
  /** The lower triangle of L, row by row, where L Lᵀ is the paper's Σ_Asset. */
  readonly root: Float64Array;
}

/** With fewer days than stocks the covariance is singular. This much more on its diagonal lets it be factored. */
const RIDGE = 1e-6;

/**
 * Σ_Asset is the covariance of the run's daily returns, scaled so that a draw from it is as dispersed across stocks as
 * R is. That is the scale at which the cross-sectional correlation of forecast and return is the IC.
 */
export function alphaBasis(market: Market, { syntheticAlphas: { horizon } }: Config): AlphaBasis {
  const n = market.symbols.length;
  const future = sharedFloat64(market.days * n).fill(1);
  const dispersions = range(market.days).map((t) => {
    const row = future.subarray(t * n, (t + 1) * n);
    for (let s = 0; s < horizon; s++) {
      const returns = returnsOn(market, t + s);
      for (let j = 0; j < n; j++) row[j] *= 1 + (returns[j] || 0);
    }
    for (let j = 0; j < n; j++) row[j] -= 1;
    const listed = row.filter((_, j) => market.listed[t * n + j] === 1);
    return mean(listed.map((r) => r * r)) - mean(listed) ** 2 || 0;
  });

  const covariance = secondMoments(market, market.days + horizon - 1);
  const dailyDispersion = covariance.trace() / n - covariance.mean();
  const scale = n > 1 && dailyDispersion > 0 ? mean(dispersions) / dailyDispersion : horizon;
  const ridge = RIDGE * (covariance.trace() / n || 1);
  const lower = new CholeskyDecomposition(covariance.add(Matrix.eye(n, n, ridge))).lowerTriangularMatrix;

  const root = sharedFloat64((n * (n + 1)) / 2);
  for (let i = 0, at = 0; i < n; i++) for (let j = 0; j <= i; j++) root[at++] = Math.sqrt(scale) * lower.get(i, j);
  return { future, root };
}

/** Σ rᵢ rⱼ / √(nᵢ nⱼ), where nᵢ counts the days on which stock i has a return. A day's mean return is negligible. */
function secondMoments(market: Market, days: number): Matrix {
  const n = market.symbols.length;
  const columns = range(n).map((j) => {
    const column = Float64Array.from(range(days), (t) => market.returns[(market.lead + t) * n + j]);
    const count = sum(column.map((r) => Number(!Number.isNaN(r))));
    return column.map((r) => r / Math.sqrt(count) || 0);
  });
  return gramOf(columns);
}

/**
 * The roots of the noise's correlation between managers, C, and of its innovations' C ∘ (1 − φ φᵀ), which solves the
 * Lyapunov equation. Not every correlation can be kept up by noises that fade at different speeds.
 */
export function noiseMixing(skills: readonly Skill[], correlation: number): { start: number[][]; step: number[][] } {
  const rootOf = (factor: (a: Skill, b: Skill) => number): number[][] => {
    const matrix = skills.map((a, i) => skills.map((b, k) => (i === k ? 1 : correlation) * factor(a, b)));
    const cholesky = new CholeskyDecomposition(matrix);
    if (cholesky.isPositiveDefinite()) return cholesky.lowerTriangularMatrix.to2DArray();
    throw new BacktestError(
      `syntheticAlphas.correlation: ${skills.length} managers with these autocorrelations cannot all have a correlation of ${correlation}. Move it toward 0.`,
    );
  };
  return { start: rootOf(() => 1), step: rootOf((a, b) => 1 - a.autocorrelation * b.autocorrelation) };
}

/**
 * Each manager's mean daily return forecast, day by day: IC² (R + v E) / horizon, with v = √(1/IC² − 1).
 * E is a VAR(1) process that starts in its stationary covariance, C ⊗ Σ_Asset. Days outside `period` are left at 0.
 */
export function syntheticAlphas(
  { future, root }: AlphaBasis,
  n: number,
  skills: readonly Skill[],
  { horizon, correlation }: Config['syntheticAlphas'],
  seed: number,
  { first, days }: Period = { first: 0, days: future.length / n },
): Float32Array[] {
  const { start, step } = noiseMixing(skills, correlation);
  const streams = skills.map((_, i) => randomStream(seed, `noise ${i}`));
  const alphas = skills.map(() => sharedFloat32(future.length));
  const [draws, noises] = [0, 1].map(() => skills.map(() => new Float64Array(n)));
  const white = new Float64Array(n);

  for (let day = first * n; day < (first + days) * n; day += n) {
    skills.forEach(({ ic, autocorrelation }, i) => {
      for (let j = 0; j < n; j++) white[j] = streams[i].normal();
      correlate(root, white, draws[i]);

      const [noise, mix, size] = [noises[i], (day === first * n ? start : step)[i], Math.sqrt(1 / ic ** 2 - 1)];
      for (let j = 0; j < n; j++) {
        noise[j] *= autocorrelation;
        for (let k = 0; k <= i; k++) noise[j] += mix[k] * draws[k][j];
        alphas[i][day + j] = (ic * ic * (future[day + j] + size * noise[j])) / horizon;
      }
    });
  }
  return alphas;
}

/** out = L · white. Four rows at a time share their reads of `white`. */
function correlate(root: Float64Array, white: Float64Array, out: Float64Array): void {
  const startOf = (j: number): number => (j * (j + 1)) >> 1;
  let j = 0;
  for (; j + 4 <= white.length; j += 4) {
    const a = startOf(j), b = startOf(j + 1), c = startOf(j + 2), d = startOf(j + 3); // prettier-ignore
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    for (let k = 0; k <= j; k++) {
      const value = white[k];
      s0 += root[(a + k) | 0] * value;
      s1 += root[(b + k) | 0] * value;
      s2 += root[(c + k) | 0] * value;
      s3 += root[(d + k) | 0] * value;
    }
    out[j] = s0;
    out[j + 1] = s1 + root[b + j + 1] * white[j + 1];
    out[j + 2] = s2 + root[c + j + 1] * white[j + 1] + root[c + j + 2] * white[j + 2];
    out[j + 3] = s3 + root[d + j + 1] * white[j + 1] + root[d + j + 2] * white[j + 2] + root[d + j + 3] * white[j + 3];
  }
  for (; j < white.length; j++) out[j] = dot(root, startOf(j), white, j + 1);
}
