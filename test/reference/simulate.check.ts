import { expect, it } from 'vitest';
import { readScenario, simulate } from '@netround/portfolio';
import { netround } from '../../apps/cli/src/testing/cli';
import { excessOver } from '../../libs/portfolio/src/testing/limited';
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
