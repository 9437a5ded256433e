import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { syntheticScenario } from '@netround/portfolio';
import { netround, scratchFolder } from '../testing/cli';

async function scenarioFile(change = (_scenario) => {}) {
  const scenario = await syntheticScenario({ seed: 3, assets: 40 });
  change(scenario);
  const file = join(await scratchFolder(), 'day.json');
  await writeFile(file, JSON.stringify(scenario));
  return file;
}

it.each(['open', 'sealed'])('gives through the service, %s, what simulate gives in one process', async (kind) => {
  const file = await scenarioFile((scenario) => (scenario.assets[0].dollarVolume = 0));
  const flags = ['--rounds', '3', '--rho', '5', '--json'];
  const [served, simulated] = await Promise.all([
    netround(['demo', '--scenario', file, ...flags, ...(kind === 'sealed' ? ['--sealed'] : [])]),
    netround(['simulate', file, ...flags]),
  ]);
  const [{ cost, net, status }, { final, rounds }] = [JSON.parse(served.stdout), JSON.parse(simulated.stdout)];

  expect([served.code, status, net[0].weight]).toEqual([0, 'completed', 0]);
  // Sealed lists are blurred.
  const digits = kind === 'sealed' ? 7 : 12;
  expect(cost.opening).toBeCloseTo(rounds[0].cost, digits);
  expect(cost.final).toBeCloseTo(final.cost, digits);
  expect(served.stderr).toContain('Round 3');
  expect(served.stderr.includes('It is sealed')).toBe(kind === 'sealed');
});

it('names a manager whose problem is infeasible, and exits', async () => {
  const file = await scenarioFile(({ assets, managers: [, manager] }) => {
    assets.find(({ symbol }) => symbol === manager.symbols[0]).dollarVolume = 0;
    manager.weights[0] = 2 * manager.policy.leverage;
  });
  const { code, stdout, stderr } = await netround(['demo', '--scenario', file, '--json']);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/netround: .*pm-2/);
});
