import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { expect, inject, it, onTestFinished } from 'vitest';
import { dropMisleadingLock } from './lock-file';

it("keeps a lock that names a live PostgreSQL, and on Linux drops one that names another program's id", async () => {
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  onTestFinished(() => client.end());

  async function isKept(pid: number) {
    const lockFile = join(folder, 'postmaster.pid');
    await writeFile(lockFile, `${pid}\n${folder}\n`);
    await dropMisleadingLock(lockFile);
    return existsSync(lockFile);
  }
  expect(await isKept((await client.query('SELECT pg_backend_pid() AS pid')).rows[0].pid)).toBe(true);
  expect(await isKept(process.pid)).toBe(process.platform !== 'linux');
});
