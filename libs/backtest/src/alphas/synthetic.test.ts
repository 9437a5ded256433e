import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { range } from '../numbers';
import { setupOf } from '../setup';
import { average, correlation, smallHistory } from '../testing/fixtures';
import { alphaBasis, noiseMixing, syntheticAlphas } from './synthetic';

describe('synthetic alphas', () => {
  const [n, days, horizon] = [80, 6000, 42];
  const history = smallHistory(n, days);
  const config = resolveConfig({ from: history.dates[0] });
  const { market } = setupOf(config, history);
  const basis = alphaBasis(market, config);
  const skills = [
    { ic: 0.06, autocorrelation: 0.75 },
    { ic: 0.1, autocorrelation: 0.85 },
    { ic: 0.5, autocorrelation: 0.4 },
  ];
  const alphas = syntheticAlphas(basis, n, skills, config.syntheticAlphas, 7);

  const future = (t, j) => history.close[j][t + horizon] / history.close[j][t] - 1;
  const noise = (i, j) => range(days).map((t) => (alphas[i][t * n + j] * horizon) / skills[i].ic ** 2 - future(t, j));

  it.each([0, 1, 2])('has the stated IC across stocks (manager %i)', (i) => {
    const daily = range(days).map((t) =>
      correlation(
        alphas[i].subarray(t * n, (t + 1) * n),
        range(n).map((j) => future(t, j)),
      ),
    );
    expect(Math.abs(average(daily) / skills[i].ic - 1)).toBeLessThan(0.1);
  });

  it.each([0, 1, 2])('has noise with the stated autocorrelation (manager %i)', (i) => {
    const lagged = range(n)
      .map((j) => noise(i, j))
      .map((e) => correlation(e.slice(1), e.slice(0, -1)));
    expect(average(lagged)).toBeCloseTo(skills[i].autocorrelation, 2);
  });

  it.each([
    [0, 1],
    [1, 2],
  ])('has noise with a correlation of 0.3 between managers %i and %i', (a, b) => {
    expect(Math.abs(average(range(n).map((j) => correlation(noise(a, j), noise(b, j)))) - 0.3)).toBeLessThan(0.02);
  });

  it('has noise that is correlated between stocks as their returns are', () => {
    const daily = (j) => range(days).map((t) => history.close[j][t + 1] / history.close[j][t] - 1);
    for (const j of [1, 8, 16]) {
      expect(correlation(noise(2, 0), noise(2, j))).toBeCloseTo(correlation(daily(0), daily(j)), 1);
    }
  });

  it('is the mean daily return to come when the IC is 1', () => {
    const [perfect] = syntheticAlphas(basis, n, [{ ic: 1, autocorrelation: 0.8 }], config.syntheticAlphas, 7);
    expect(perfect[5 * n + 3]).toBeCloseTo(future(5, 3) / horizon, 8);
  });

  it('refuses a correlation that no such process has', () => {
    expect(() => noiseMixing(skills, 0.95)).toThrow(/cannot all have a correlation of 0.95/);
  });
});
