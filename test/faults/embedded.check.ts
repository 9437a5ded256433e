import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { NetroundClient } from '@netround/client';
import { netround, scratchFolder, serve } from '../../apps/cli/src/testing/cli';

const asset = { symbol: 'AAA', price: 50, spread: 0.0004, dailyVolatility: 0.02, dollarVolume: 4e7 };

it('outlives its embedded database, drains on SIGTERM, and comes back from a backup', async () => {
  const folder = await scratchFolder();
  const [dataDir, newDir, file] = ['data', 'new', 'a.backup'].map((name) => join(folder, name));
  const first = await serve(['--data-dir', dataDir]);
  const operator = new NetroundClient({ url: first.url, apiKey: /once: (\S+)/.exec(first.output.stderr)![1] });
  const admin = operator.withKey((await operator.createFirm({ name: 'Fund' })).apiKey);
  const manager = admin.withKey((await admin.createManager({ name: 'pm', nav: 1e6 })).apiKey);
  const open = async () => (await admin.openRebalance({ tradeDate: '2026-03-02', assets: [asset], rounds: 0 })).id;
  const [id, unanswered] = [await open(), await open()];

  const lockFile = join(dataDir, 'postgres', 'postmaster.pid');
  process.kill(parseInt(await readFile(lockFile, 'utf8')), 'SIGKILL');
  await vi.waitUntil(() => first.output.stderr.includes('was lost, and is back'), 60_000);
  await manager.submit(id, 0, { unit: 'weight', trades: [{ symbol: 'AAA', amount: 0.01 }] });
  const result = await admin.result(id, 40);
  expect(result).toMatchObject({ status: 'completed' });
  expect(first.output.stderr).not.toContain('"status":500');

  expect(await netround(['backup', file, '--data-dir', dataDir])).toMatchObject({ code: 0 });

  // One request waits for a result, and another has sent only its headers, when the signal comes.
  const waiting = admin.result(unanswered, 600);
  await vi.waitUntil(async () => (await operator.http.text('/metrics')).includes('netround_waiters 1'), 30_000);
  const headers = { authorization: `Bearer ${admin.options.apiKey}`, 'content-type': 'application/json' };
  const slow = request(`${first.url}/v1/managers`, { method: 'POST', headers: { ...headers, expect: '100-continue' } });
  await once(slow, 'continue');
  first.child.kill('SIGTERM');
  expect(await waiting).toBeUndefined();
  const [answer] = await once(slow.end(JSON.stringify({ name: 'late', nav: 1 })), 'response');
  expect(answer.resume().statusCode).toBe(201);
  expect((await first.ended).code).toBe(0);
  expect(existsSync(lockFile)).toBe(false);

  expect(await netround(['restore', file, '--data-dir', newDir])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('every firm is now held'),
  });
  const { url } = await serve(['--data-dir', newDir]);
  const as = ({ options }: NetroundClient) => ({ NETROUND_URL: url, NETROUND_API_KEY: options.apiKey });
  expect(await new NetroundClient({ ...admin.options, url }).result(id)).toEqual(result);
  expect((await netround(['audit', 'verify'], as(admin))).stdout).toContain('The log is intact');
  expect((await netround(['status'], as(admin))).stdout).toContain('held since the restore');
  expect((await netround(['lift-hold'], as(admin))).stdout).toContain('is lifted');
  expect((await new NetroundClient({ ...admin.options, url }).firm()).hold).toBeNull();
  expect((await netround(['jobs'], as(operator))).stdout).toBe('No job has failed.\n');
}, 180_000);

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
