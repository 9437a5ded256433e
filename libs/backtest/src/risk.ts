import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { type Config, riskLooksForward } from './config/schema';
import { type Market, returnsOn } from './market/market';
import { median, range, sharedFloat32 } from './numbers';

/** Σ = F Fᵀ + diag(specific) for one day, in daily units. */
export interface DayRisk {
  readonly volatility: Float64Array;
  /** F, one row of `factors` numbers for each stock. */
  readonly loadings: Float64Array;
  readonly specificVariance: Float64Array;
}

/**
 * The risk model of every trade date, shared by all protocols and seeds: for each stock its volatility, then its
 * loadings. Single precision halves the largest table of a run, and is far finer than an estimate from a few weeks.
 */
export interface RiskHistory {
  readonly factors: number;
  readonly assets: number;
  readonly table: Float32Array;
}

/** With few stocks the factors explain everything. This share of each variance stays specific, to keep Σ invertible. */
const MIN_SPECIFIC_SHARE = 0.01;
/** Stands in for the median when no stock has a volatility at all. */
const USUAL_VOLATILITY = 0.02;

export function emptyRiskHistory({ symbols, days }: Market, { risk }: Config): RiskHistory {
  const factors = Math.min(risk.factors, risk.window - 1, symbols.length);
  return { factors, assets: symbols.length, table: sharedFloat32(days * symbols.length * (factors + 1)) };
}

export function riskOn({ factors, assets, table }: RiskHistory, t: number): DayRisk {
  const volatility = new Float64Array(assets);
  const loadings = new Float64Array(assets * factors);
  const specificVariance = new Float64Array(assets);
  for (let j = 0, at = t * assets * (factors + 1); j < assets; j++) {
    const deviation = (volatility[j] = table[at++]);
    const variance = deviation * deviation;
    let explained = 0;
    for (let to = j * factors, end = to + factors; to < end; to++) {
      const loading = (loadings[to] = table[at++]);
      explained += loading * loading;
    }
    specificVariance[j] = Math.max(variance - explained, MIN_SPECIFIC_SHARE * variance);
  }
  return { volatility, loadings, specificVariance };
}

/** The rows of F that belong to one manager's assets. */
export function gatherLoadings(loadings: Float64Array, factors: number, assets: Int32Array): Float64Array {
  const picked = new Float64Array(assets.length * factors);
  for (let i = 0, to = 0; i < assets.length; i++) {
    for (let from = assets[i] * factors, end = from + factors; from < end; from++) picked[to++] = loadings[from];
  }
  return picked;
}

/**
 * Fills in day `t`: F = diag(σ) Q Λ^½, from the leading eigenpairs of the correlation matrix Z Zᵀ of winsorized returns.
 * The Gram matrix Zᵀ Z is only window × window and has the same eigenvalues. With its eigenvectors V, Q Λ^½ = Z V.
 */
export function estimateRisk(market: Market, config: Config, history: RiskHistory, t: number): void {
  const { window, winsorize } = config.risk;
  const { factors, assets, table } = history;
  const start = riskLooksForward(config) ? t : t - window;
  const rows = range(window).map((s) => returnsOn(market, start + s));

  const scores = new Float64Array(assets * window);
  const byDay = new Float64Array(window * assets);
  const volatility = range(assets).map((j) => {
    const z = scores.subarray(j * window, (j + 1) * window);
    for (let s = 0; s < window; s++) z[s] = rows[s][j];
    const deviation = standardise(z, winsorize);
    for (let s = 0; s < window; s++) byDay[s * assets + j] = z[s];
    return deviation;
  });

  const products = multiply(byDay, byDay, assets);
  const gram = new Matrix(window, window);
  for (let a = 0; a < window; a++) {
    for (let b = 0; b <= a; b++) gram.set(a, b, products[a * window + b]).set(b, a, products[a * window + b]);
  }

  // The eigenvalues come in rising order.
  const { eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  const leading = new Float64Array(factors * window);
  for (let k = 0; k < factors; k++) leading.set(eigenvectorMatrix.getColumn(window - 1 - k), k * window);
  const loadings = multiply(scores, leading, window);
  const usual = median(volatility.filter((deviation) => deviation > 0)) ?? USUAL_VOLATILITY;

  for (let j = 0, at = t * assets * (factors + 1); j < assets; j++) {
    table[at++] = volatility[j] || usual;
    for (let k = 0; k < factors; k++) table[at++] = volatility[j] * loadings[j * factors + k];
  }
}

/**
 * A Bᵀ, for matrices with rows of this length; of A Aᵀ, the lower triangle. Two rows meet three at a time, so that each
 * number read serves several products. The last row stands in for those past the end.
 */
function multiply(a: Float64Array, b: Float64Array, length: number): Float64Array {
  const [height, width] = [a.length / length, b.length / length];
  const out = new Float64Array(height * width);
  for (let p0 = 0; p0 < height; p0 += 2) {
    const p1 = Math.min(p0 + 1, height - 1);
    for (let q0 = 0, end = a === b ? p1 + 1 : width; q0 < end; q0 += 3) {
      const q1 = Math.min(q0 + 1, width - 1), q2 = Math.min(q0 + 2, width - 1); // prettier-ignore
      const i0 = p0 * length, i1 = p1 * length, j0 = q0 * length, j1 = q1 * length, j2 = q2 * length; // prettier-ignore
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0; // prettier-ignore
      for (let k = 0; k < length; k++) {
        const a0 = a[(i0 + k) | 0], a1 = a[(i1 + k) | 0]; // prettier-ignore
        const b0 = b[(j0 + k) | 0], b1 = b[(j1 + k) | 0], b2 = b[(j2 + k) | 0]; // prettier-ignore
        s00 += a0 * b0;
        s01 += a0 * b1;
        s02 += a0 * b2;
        s10 += a1 * b0;
        s11 += a1 * b1;
        s12 += a1 * b2;
      }
      out[p0 * width + q0] = s00;
      out[p0 * width + q1] = s01;
      out[p0 * width + q2] = s02;
      out[p1 * width + q0] = s10;
      out[p1 * width + q1] = s11;
      out[p1 * width + q2] = s12;
    }
  }
  return out;
}

/**
 * Turns one stock's returns into winsorized scores of mean 0 and length 1, and gives their volatility. A stock that
 * lacks half of the window, or never moves, gets scores and a volatility of 0.
 */
function standardise(z: Float64Array, winsorize: number): number {
  const raw = moments(z);
  const deviation = Math.sqrt(raw.squares / (raw.count - 1));
  const cap = winsorize * deviation;
  for (let s = 0; s < z.length; s++) z[s] = Math.max(-cap, Math.min(cap, z[s]));

  const { count, average, squares } = moments(z);
  if (2 * count < z.length || !(squares > 0)) {
    z.fill(0);
    return 0;
  }
  for (let s = 0, scale = 1 / Math.sqrt(squares); s < z.length; s++) z[s] = (z[s] - average) * scale || 0;
  return deviation;
}

/** The count, mean and sum of squared deviations of the values that are not NaN. */
function moments(values: Float64Array): { count: number; average: number; squares: number } {
  let [count, total, squares] = [0, 0, 0];
  for (let s = 0; s < values.length; s++) {
    if (Number.isNaN(values[s])) continue;
    count++;
    total += values[s];
  }
  const average = total / count;
  for (let s = 0; s < values.length; s++) squares += (values[s] - average) ** 2 || 0;
  return { count, average, squares };
}
