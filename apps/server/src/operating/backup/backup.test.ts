import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { migrate, readMigrations } from '../../platform/database/migrate';
import { list, newFirm, type TestFirm, threeRounds } from '../../testing/firm';
import { call, newDatabase, sql, startService, useService } from '../../testing/service';
import { backup } from './backup';
import { restore } from './restore';

const service = useService();
const at = (DATABASE_URL: string) => ({ dataDir: '', env: { DATABASE_URL } });
let folder: string, file: string, firm: TestFirm, ended: string, open: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  firm = await newFirm(service, { name: 'Æ \\. "fund" \\N 株', navs: [6e6 / 7, 3e6] });
  ended = await threeRounds(firm);
  open = await firm.open({ rounds: 0 });
  await firm.submitAll(open, 0, [list({ AAA: 0.01 })]);
  await backup((file = join(folder, 'first.backup')), at(service.databaseUrl));
});
afterAll(() => rm(folder, { recursive: true }));

async function serveRestored(from: string) {
  const databaseUrl = await newDatabase();
  await restore(from, at(databaseUrl));
  const restored = await startService({ databaseUrl });
  onTestFinished(restored.stop);
  const as = ({ options }) => restored.operator.withKey(options.apiKey);
  const verdict = (await call(as(firm.auditor), 'GET', '/v1/audit/verification')).body;
  expect(verdict).toMatchObject({ fault: null, signals: 3 });
  expect(await as(firm.managers[0]).result(ended)).toEqual(await firm.managers[0].result(ended));
  return { ...restored, as, verdict };
}

it('restores a backup from the first schema, through every later migration', async () => {
  const old = await newDatabase();
  await migrate(old, (await readMigrations()).slice(0, 1));
  for (const { tablename } of await sql(old, `SELECT * FROM pg_tables WHERE schemaname = 'public'`)) {
    if (tablename.startsWith('_')) continue;
    const [{ rows }] = await service.sql(`SELECT json_agg(t)::text AS rows FROM "${tablename}" t`);
    const unchecked = `${old}?options=-c%20session_replication_role%3Dreplica`;
    const insert = `INSERT INTO "${tablename}" SELECT * FROM json_populate_recordset(NULL::"${tablename}", $1)`;
    await sql(unchecked, insert, [rows]);
  }
  const { migrations } = await backup(join(folder, 'old.backup'), at(old));
  expect(migrations).toHaveLength(1);

  const { as } = await serveRestored(join(folder, 'old.backup'));
  expect((await as(firm.admin).firm()).hold).toMatchObject({ reason: 'restore' });
  await as(firm.admin).liftHold();
  expect((await as(firm.desk).release(ended)).orders).toHaveLength(2);
});

it('takes one instant of a busy service, from which an open rebalance goes on', async () => {
  let isBusy = true;
  const writers = [0, 1, 2].map(async (writer) => {
    for (let i = 0; isBusy; i++) await firm.admin.createKey({ name: `busy ${writer} ${i}`, role: 'desk' });
  });
  await backup(join(folder, 'busy.backup'), at(service.databaseUrl)).finally(() => (isBusy = false));
  await Promise.all(writers);

  const { as, verdict, sql } = await serveRestored(join(folder, 'busy.backup'));
  const [counts] = await sql(`
    SELECT "auditHash" AS head, name, (SELECT count(*) FROM "ApiKey") AS keys,
      (SELECT count(*) FROM "AuditEntry" WHERE action = 'key.issued') AS issued FROM "Firm"`);
  expect(counts).toMatchObject({ head: verdict.head, keys: counts.issued, name: 'Æ \\. "fund" \\N 株' });
  await as(firm.managers[1]).submit(open, 0, list({ BBB: 0.02 }));
  expect(await as(firm.desk).result(open, 30)).toMatchObject({ status: 'completed' });

  const foreignKeys = `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1`;
  expect(await sql(foreignKeys)).toEqual(await service.sql(foreignKeys));
  await expect(sql('DELETE FROM "AuditEntry"')).rejects.toThrow('append-only');
});

it('replaces neither a file nor data', async () => {
  await expect(backup(file, at(service.databaseUrl))).rejects.toThrow('never replaces a file');
  await expect(restore(file, at(service.databaseUrl))).rejects.toThrow('holds data');
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect((await readdir(folder)).filter((name) => name.includes('partial'))).toEqual([]);
});

it('loads nothing from a bad file, and the good one still loads after', async () => {
  const [good, place] = [await readFile(file), at(await newDatabase())];
  const future = gunzipSync(good).toString('latin1').replace('"name":"20', '"name":"29');
  const cases = [
    [good.subarray(0, good.length - 500), 'is damaged'],
    [Buffer.concat([good.subarray(0, -8), Buffer.alloc(4), good.subarray(-4)]), 'is damaged'],
    [Buffer.from('-- PostgreSQL database dump'), 'not a netround backup'],
    [Buffer.alloc(0), 'not a netround backup'],
    [gzipSync(Buffer.from(future, 'latin1')), 'from a newer netround'],
  ] as const;
  for (const [bytes, message] of cases) {
    await writeFile(join(folder, 'bad.backup'), bytes);
    await expect(restore(join(folder, 'bad.backup'), place)).rejects.toThrow(message);
  }
  await expect(restore(join(folder, 'missing'), place)).rejects.toThrow('Cannot read');
  await restore(file, place);
  expect(await sql(place.env.DATABASE_URL, 'SELECT id FROM "Firm"')).toEqual([{ id: firm.id }]);
});
