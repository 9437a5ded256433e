import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { netround } from '../../apps/cli/src/testing/cli';
import { cases } from './cases';

async function throughTheService(path: string, flags: string[]) {
  const { code, stdout, stderr } = await netround(['demo', '--scenario', path, ...flags, '--json']);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

it.each(cases.filter(({ name }) => /^day-.*-1$/.test(name)))(
  'gives the published net of $name',
  async ({ path, expected }) => {
    const { net, cost } = await throughTheService(path, ['--rounds', '5', '--settle', 'last']);
    const published = expected.admm[4];
    expect(net).toHaveLength(published.net.length);
    expect(Math.max(...net.map(({ weight }, j) => Math.abs(weight - published.net[j])))).toBeLessThan(1e-5);
    expect(Math.abs(cost.opening - expected.opening.cost)).toBeLessThan(1e-7);
    expect(Math.abs(cost.final - published.cost)).toBeLessThan(1e-7);
  },
);

it('settles edge-firm-limits inside its limits, within ten rounds', async () => {
  const { path } = cases.find(({ name }) => name === 'edge-firm-limits')!;
  const { status, net, nav, settlement } = await throughTheService(path, []);
  expect(status).toBe('completed');
  expect(settlement.round).toBeLessThanOrEqual(10);

  const { firm, assets, managers } = JSON.parse(await readFile(path, 'utf8'));
  const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
  const after = assets.map(
    ({ symbol }, j) =>
      net[j].weight + sum(managers.map((m) => ((m.weights[m.symbols.indexOf(symbol)] ?? 0) * m.nav) / nav)),
  );
  const { participation, turnover, leverage, exposures } = firm.limits;
  assets.forEach(({ dollarVolume }, j) =>
    expect(Math.abs(net[j].weight) * nav).toBeLessThanOrEqual(participation * dollarVolume),
  );
  expect(sum(net.map(({ weight }) => Math.abs(weight)))).toBeLessThanOrEqual(turnover);
  expect(sum(after.map(Math.abs))).toBeLessThanOrEqual(leverage);
  for (const { sector, min = -Infinity, max = Infinity } of exposures) {
    const exposure = sum(after.filter((_, j) => assets[j].sector === sector));
    expect(exposure).toBeGreaterThanOrEqual(min);
    expect(exposure).toBeLessThanOrEqual(max);
  }
});
