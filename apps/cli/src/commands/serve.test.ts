import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { NetroundClient } from '@netround/client';
import { netround, scratchFolder, serve } from '../testing/cli';

const asset = { symbol: 'AAA', price: 50, spread: 0.0004, dailyVolatility: 0.02, dollarVolume: 4e7 };

it('runs its own database, keeps a rebalance through kill -9, and stops cleanly', async () => {
  const dataDir = join(await scratchFolder(), 'a folder');
  const lockFile = join(dataDir, 'postgres', 'postmaster.pid');
  const first = await serve(['--data-dir', dataDir]);
  const operator = new NetroundClient({ url: first.url, apiKey: /once: (\S+)/.exec(first.output.stderr)![1] });
  const { apiKey } = await operator.createFirm({ name: 'Fund' });
  const manager = await operator.withKey(apiKey).createManager({ name: 'pm', nav: 1e6 });
  const { id } = await operator.withKey(apiKey).openRebalance({ tradeDate: '2026-03-02', assets: [asset], rounds: 0 });
  await operator.withKey(manager.apiKey).submit(id, 0, { unit: 'weight', trades: [{ symbol: 'AAA', amount: 0.01 }] });
  first.child.kill('SIGKILL');
  await first.ended;

  const second = await serve(['--data-dir', dataDir]);
  expect(second.output.stderr).not.toContain("operator's key");
  const admin = new NetroundClient({ url: second.url, apiKey });
  expect(await admin.result(id, 40)).toMatchObject({ status: 'completed', net: [{ weight: 0.01 }] });
  second.child.kill('SIGINT');
  expect(await second.ended).toMatchObject({ code: 0, stdout: '' });
  expect(existsSync(lockFile)).toBe(false);

  // A power cut leaves a lock file that names no running server.
  await writeFile(lockFile, ['4194000', dataDir, '0', '1', ''].join('\n'), { mode: 0o644 });
  const third = await serve(['--data-dir', dataDir]);
  expect((await fetch(`${third.url}/health/ready`)).status).toBe(200);
  third.child.kill('SIGTERM');
  expect((await third.ended).code).toBe(0);
  expect(existsSync(lockFile)).toBe(false);
}, 120_000);

it.each([
  [{ NETROUND_OPERATOR_KEY: 'short' }, 'NETROUND_OPERATOR_KEY: must have 32 characters'],
  [{ DATABASE_URL: 'mysql://localhost' }, 'DATABASE_URL: must be a URL'],
])('does not start with the bad setting %j', async (env, message) => {
  const { code, stderr } = await netround(['serve', '--data-dir', await scratchFolder()], env);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});
