import { expect, it } from 'vitest';
import { simulatedFit, tally } from '../testing/simulated-fills';

it('recovers a known coefficient from noisy fills', () => {
  const fit = simulatedFit(1, { coefficient: 0.6, days: 250 });
  expect(Math.abs(fit.adoptable! - 0.6)).toBeLessThan(0.1);
  expect(fit).toMatchObject({ verdict: 'model_too_high', days: 250, orders: 10_000 });
  expect(simulatedFit(2, { coefficient: 1.8 }).verdict).toBe('model_too_low');
});

it('is silent on pure noise', () => {
  expect(tally({ coefficient: 0 }, 100).offered).toBe(0);
});
