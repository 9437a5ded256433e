import { expect, it } from 'vitest';
import { tally, type World } from '../../libs/execution/src/testing/simulated-fills';

const SEEDS = 1000;

const WORLDS: Record<string, Omit<World, 'coefficient'>> = {
  'the usual days': {},
  'only 12 days': { days: 12 },
  'one side, and a market that moves everything': { oneSided: 1, market: 0.9 },
  'days of very unequal size': { uneven: 1.5, oneSided: 1 },
  'heavy tails': { heavyTails: true },
  'orders that fill less when the price runs away': { fills: (against) => (against > 0.5 ? 0.2 : 1) },
  'orders that do not fill when it runs far': { fills: (against) => (against > 1.65 ? 0 : 1) },
  "a whole day's noise": { noise: 1 },
};

// Over 1,000 seeds a true rate of 95% shows as less than 93% about once in 400 times.
it.for(Object.keys(WORLDS))('holds the truth in its interval with %s', async (name, { annotate }) => {
  const found = tally({ coefficient: 0.6, ...WORLDS[name] }, SEEDS);
  await annotate(JSON.stringify(found));
  expect(found.covered).toBeGreaterThan(0.93);
  if (!name.includes('do not fill')) expect(Math.abs(found.estimate - 0.6)).toBeLessThan(0.04);
});

it.for(Object.keys(WORLDS))('is silent on pure noise with %s', async (name, { annotate }) => {
  const { offered } = tally({ coefficient: 0, ...WORLDS[name] }, SEEDS);
  await annotate(`false alarms: ${offered * SEEDS} of ${SEEDS}`);
  expect(offered).toBeLessThan(0.005);
});

it('seldom faults a model that is right, and is not so wary that it never speaks', async ({ annotate }) => {
  const found = tally({ coefficient: 1 }, SEEDS);
  await annotate(JSON.stringify(found));
  expect(found.rejected).toBeLessThan(0.06);
  expect(found.offered).toBeGreaterThan(0.95);
  expect(found.covered).toBeLessThan(0.99);
});
