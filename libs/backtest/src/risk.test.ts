import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, it } from 'vitest';
import { resolveConfig } from './config/load';
import { range } from './numbers';
import { emptyRiskHistory, estimateRisk, riskOn } from './risk';
import { setupOf } from './setup';
import { correlation, covariance, smallHistory } from './testing/fixtures';

function riskOf(history, row, risk = {}) {
  const config = resolveConfig({ from: history.dates[row], risk });
  const { market } = setupOf(config, history);
  const table = emptyRiskHistory(market, config);
  estimateRisk(market, config, table, 0);
  return { ...riskOn(table, 0), factors: table.factors };
}

it.each([
  ['forward', 50],
  ['backward', 8],
])('matches the eigenvectors of the whole correlation matrix, looking %s', (looks, start) => {
  const [n, history] = [60, smallHistory(60, 60)];
  for (let t = start + 9; t < history.dates.length; t++) history.close[3][t] *= 1.8;
  const { volatility, loadings, specificVariance } = riskOf(history, 50, { looks });

  const returns = history.close.map((close) => range(42).map((s) => close[start + s + 1] / close[start + s] - 1));
  const sigma = returns.map((r) => Math.sqrt(covariance(r, r)));
  const scores = returns.map((r, j) => r.map((x) => Math.max(-4.2, Math.min(4.2, x / sigma[j]))));
  expect(scores[3]).toContain(4.2);
  const whole = new EigenvalueDecomposition(
    scores.map((a) => scores.map((b) => correlation(a, b))),
    { assumeSymmetric: true },
  );
  const q = whole.eigenvectorMatrix;

  for (const i of range(n)) {
    expect(volatility[i]).toBeCloseTo(sigma[i], 7);
    for (const j of [0, 3, i]) {
      const ours = range(15).reduce((total, k) => total + loadings[i * 15 + k] * loadings[j * 15 + k], 0);
      const theirs = range(n)
        .slice(-15)
        .reduce((total, k) => total + whole.realEigenvalues[k] * q.get(i, k) * q.get(j, k), 0);
      expect(ours / (sigma[i] * sigma[j])).toBeCloseTo(theirs, 5);
      if (i === j) expect(specificVariance[i] / sigma[i] ** 2).toBeCloseTo(Math.max(0.01, 1 - theirs), 5);
    }
  }
});

it('gives the median volatility and no loadings to a stock that never moves or has too few prices', () => {
  const history = smallHistory(7, 10);
  history.close[0].fill(10);
  history.close[1].fill(NaN, 5);
  const { volatility, loadings, specificVariance, factors } = riskOf(history, 0);

  const usual = volatility.slice(2).sort()[2];
  expect([...volatility.slice(0, 2)]).toEqual([usual, usual]);
  expect(loadings.slice(0, 2 * factors).every((loading) => loading === 0)).toBe(true);
  expect(specificVariance.every((variance) => variance > 0)).toBe(true);
});
