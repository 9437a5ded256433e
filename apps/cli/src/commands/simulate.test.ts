import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { simulate, syntheticScenario } from '@netround/portfolio';
import { netround, scratchFolder } from '../testing/cli';

const scenario = await syntheticScenario({ seed: 1, assets: 40 });

async function run(limits, ...flags) {
  const path = join(await scratchFolder(), 'day.json');
  await writeFile(path, JSON.stringify({ ...scenario, firm: { ...scenario.firm, limits } }));
  return netround(['simulate', path, ...flags]);
}

it('prints one JSON value, with its flags applied', async () => {
  const { code, stdout } = await run(undefined, ...'--rounds 3 --rho 5 --phi 1.5 --settle last --json'.split(' '));
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toEqual(await simulate(scenario, { rounds: 3, rho: 5, phi: 1.5, settle: 'last' }));
});

it('shows people each round, the one that trades and why, and any breach', async () => {
  const { stdout, stderr } = await run({ turnover: 0.001 }, '--rounds', '1', '--max-rounds', '1');
  expect(stdout).toMatch(/Cost.*Firm's objective.*Primal residual.*Dual residual.*Share of gain.*Breaches/);
  expect(stdout).toContain("Round 1 trades, because every round breaks the firm's limits");
  expect(stdout).toMatch(/turnover is 0\.\d+, against a limit of 0\.001/);
  expect(stderr).toContain("breaks 1 of the firm's limits");
});

it('fails with the cause, and prints no answer', async () => {
  const failed = await run({ exposures: [{ sector: 'Energy', min: 0.2, max: 0.1 }] }, '--json');
  expect(failed).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('Energy has its min') });
});
