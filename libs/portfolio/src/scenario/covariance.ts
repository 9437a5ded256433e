import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import type { Fault } from '@netround/contract';
import type { Scenario } from './schema';

/** How far a correlation may be off because its covariance was saved with five or six digits. */
const ROUNDING = 1e-4;
/** An eigenvalue this small, against a correlation matrix's mean of 1, is zero. */
const NEGLIGIBLE = 1e-12;

/**
 * A square covariance matrix as factors, or what is wrong with it. With the correlation matrix Q Λ Qᵀ and its least
 * eigenvalue λ, the specific variance is λ ν² and the loadings are diag(ν) Q (Λ − λ)^½.
 */
export function factorise(covariance: number[][], symbols: readonly string[]): Scenario['riskModel'] | Fault {
  const fault = (message: string): Fault => ({ field: 'riskModel.covariance', message });
  const negative = covariance.findIndex((row, i) => row[i] < 0);
  if (negative >= 0) return fault(`is not positive semidefinite: the variance of ${symbols[negative]} is negative`);

  const size = covariance.length;
  const volatility = covariance.map((row, i) => Math.sqrt(row[i]));
  const correlation = new Matrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const [below, above, scale] = [covariance[i][j], covariance[j][i], volatility[i] * volatility[j]];
      const pair = `${symbols[j]} and ${symbols[i]}`;
      if (Math.abs(below - above) > ROUNDING * scale + Number.EPSILON ** 1.25) {
        return fault(`is not symmetric: ${pair} have ${above} above the diagonal and ${below} below it`);
      }
      if (Math.abs(below) > (1 + ROUNDING) * scale + Number.EPSILON ** 1.25) {
        return fault(`is not positive semidefinite: ${pair} have a correlation beyond 1`);
      }
      const value = scale > 0 ? (below + above) / (2 * scale) : Number(i === j);
      correlation.set(i, j, value).set(j, i, value);
    }
  }

  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(correlation, {
    assumeSymmetric: true,
  });
  // Independent errors of size ε in the entries move an eigenvalue by about ε √size.
  const least = Math.min(...values);
  if (least < -ROUNDING * Math.sqrt(size)) {
    const mix = vectors.getColumn(values.indexOf(least)).map(Math.abs);
    const worst = symbols[mix.indexOf(Math.max(...mix))];
    const eigenvalue = least.toPrecision(3);
    return fault(
      `is not positive semidefinite: its correlations have an eigenvalue of ${eigenvalue}, mostly in ${worst}`,
    );
  }

  const floor = Math.max(0, least);
  const kept = [...values.keys()].filter((k) => values[k] - floor > NEGLIGIBLE);
  return {
    loadings: volatility.map((own, i) => kept.map((k) => own * vectors.get(i, k) * Math.sqrt(values[k] - floor))),
    specificVariance: volatility.map((own) => floor * own * own),
  };
}

/** Loadings with the same F Fᵀ and no more factors than assets: with Fᵀ = Q R, they are Rᵀ. */
export const compress = (loadings: number[][]): number[][] =>
  loadings[0].length <= loadings.length
    ? loadings
    : new QrDecomposition(new Matrix(loadings).transpose()).upperTriangularMatrix.transpose().to2DArray();
