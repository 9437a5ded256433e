import { expect, it } from 'vitest';
import { readScenario, simulate, syntheticScenario } from '@netround/portfolio';
import { netround } from '../../apps/cli/src/testing/cli';
import { excessOver, withFeasibleLimits } from '../../libs/portfolio/src/testing/limited';
import { dice, randomScenario } from '../../libs/portfolio/src/testing/random';
import { cases } from './cases';

const limited = cases.find(({ name }) => name === 'edge-firm-limits');

it.each(['admm', 'joint'])('settles edge-firm-limits inside its limits by %s, in at most 10 rounds', async (method) => {
  const { code, stdout } = await netround(['simulate', limited.path, '--method', method, '--json']);
  const { rounds, final } = JSON.parse(stdout);
  const scenario = await readScenario(limited.path);
  expect([code, final.breaches]).toEqual([0, []]);
  expect(rounds.at(-1).round).toBeLessThanOrEqual(10);
  expect(excessOver(scenario, rounds[0].trades)).toBeGreaterThan(0.01);
  expect(excessOver(scenario, final.trades)).toBeLessThanOrEqual(0);
});

it.each(cases.filter((each) => each !== limited))('settles $name no worse than its opening', async ({ path }) => {
  for (const count of [1, 2, 5]) {
    const { rounds, final } = await simulate(await readScenario(path), { rounds: count });
    expect(final.firmObjective).toBeLessThanOrEqual(rounds[0].firmObjective);
  }
});

it.each([
  ['up to 25 assets', 300, (roll) => randomScenario(roll, { oddness: 0 })],
  ['100 synthetic assets', 60, (_, seed) => syntheticScenario({ seed, assets: 100 })],
])('mostly meets random feasible limits in 10 rounds, on firms of %s', async (kind, firms, draw) => {
  let [broken, met] = [0, 0];
  for (let seed = 0; seed < firms; seed++) {
    const roll = dice(seed);
    const scenario = await withFeasibleLimits(roll, await draw(roll, seed));
    const { rounds, final } = await simulate(scenario);
    expect(final.breaches.length > 0).toBe(excessOver(scenario, final.trades) > 1e-9);
    if (rounds[0].breaches.length === 0) continue;
    broken++;
    if (final.breaches.length === 0) met++;
  }
  console.log(`Of ${broken} firms of ${kind} whose opening broke a limit, ${met} settled within their limits.`);
  expect(met / broken).toBeGreaterThan(0.8);
});
