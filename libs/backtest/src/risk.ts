import { EigenvalueDecomposition } from 'ml-matrix';
import { type Config, riskLooksForward } from './config/schema';
import { type Market, returnsOn } from './market/market';
import { dot, gramOf, median, range, sharedFloat32 } from './numbers';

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
    const variance = (volatility[j] = table[at++]) ** 2;
    let explained = 0;
    for (let k = 0; k < factors; k++) explained += (loadings[j * factors + k] = table[at++]) ** 2;
    specificVariance[j] = Math.max(variance - explained, MIN_SPECIFIC_SHARE * variance);
  }
  return { volatility, loadings, specificVariance };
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
  const byDay = range(window).map(() => new Float64Array(assets));
  const volatility = range(assets).map((j) => {
    const z = scores.subarray(j * window, (j + 1) * window);
    for (let s = 0; s < window; s++) z[s] = rows[s][j];
    const deviation = standardise(z, winsorize);
    for (let s = 0; s < window; s++) byDay[s][j] = z[s];
    return deviation;
  });

  // The eigenvalues come in rising order.
  const { eigenvectorMatrix } = new EigenvalueDecomposition(gramOf(byDay), { assumeSymmetric: true });
  const leading = range(factors).map((k) => Float64Array.from(eigenvectorMatrix.getColumn(window - 1 - k)));
  const usual = median(volatility.filter((deviation) => deviation > 0)) ?? USUAL_VOLATILITY;

  for (let j = 0, at = t * assets * (factors + 1); j < assets; j++) {
    table[at++] = volatility[j] || usual;
    for (const vector of leading) table[at++] = volatility[j] * dot(scores, j * window, vector, window);
  }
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
