import { expect, it } from 'vitest';
import { figuresOf } from './statistics';

const ledgerOf = (...returns) => {
  const constant = (value) => Float64Array.from(returns, () => value);
  return { return: Float64Array.from(returns), cost: constant(1e-4), borrow: constant(2e-5), turnover: constant(0.1) };
};

it('annualises by 252 days', () => {
  // The mean is 0.01 and the standard deviation 0.03.
  const figures = figuresOf(ledgerOf(0.04, -0.02, 0.01), Float64Array.of(0.001, 0.001, 0.001));
  const expected = {
    return: 2.52,
    volatility: 0.03 * Math.sqrt(252),
    returnOverVolatility: Math.sqrt(252) / 3,
    sharpe: 0.3 * Math.sqrt(252),
    cost: 0.0252,
    borrowCost: 0.00504,
    turnover: 25.2,
    maxDrawdown: 0.02,
  };
  for (const [key, value] of Object.entries(expected)) expect(figures[key], key).toBeCloseTo(value, 10);
});

it('gives a portfolio of cash a ratio of 0', () => {
  expect(figuresOf(ledgerOf(1e-4, 1e-4, 1e-4), new Float64Array(3)).returnOverVolatility).toBe(0);
});
