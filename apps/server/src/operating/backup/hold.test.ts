import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, onTestFinished } from 'vitest';
import { eventually, useClock } from '../../testing/clock';
import { ASSETS, list, newFirm } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { scheduledFirm } from '../../testing/schedule';
import { call, newDatabase, sql, startService, useService } from '../../testing/service';
import { backup } from './backup';
import { restore } from './restore';

const [MONDAY, TUESDAY, WEDNESDAY] = ['2026-12-14', '2026-12-15', '2026-12-16'];
const clock = useClock(`${MONDAY} 09:00`);
const service = useService();
const at = (DATABASE_URL: string) => ({ dataDir: '', env: { DATABASE_URL } });
const LIST = list({ AAA: 0.01 });

beforeEach(() => clock.set(`${MONDAY} 09:00`));
afterEach(() => service.sql('DELETE FROM "Schedule"'));

async function backedUp() {
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await backup(join(folder, 'a.backup'), at(service.databaseUrl));
  return join(folder, 'a.backup');
}

/** Restores a backup, and serves it. With `lifter`, that admin lifts the hold before any job can run. */
async function comeBack(file: string, lifter?) {
  const databaseUrl = await newDatabase();
  await restore(file, at(databaseUrl));
  if (lifter) {
    const api = await startService({ databaseUrl, role: 'api' });
    await api.operator.withKey(lifter.options.apiKey).liftHold().finally(api.stop);
  }
  const restored = await startService({ databaseUrl });
  onTestFinished(restored.stop);
  const as = ({ options }) => restored.operator.withKey(options.apiKey);
  const runOn = ({ firm, id }, tradeDate: string, expected: object) =>
    eventually(async () => {
      const { items } = await as(firm.admin).schedules.runs(id);
      expect(items.find((run) => run.tradeDate === tradeDate)).toMatchObject(expected);
    });
  return { ...restored, as, runOn };
}

it('holds every firm, on its record, until its own admin lifts the hold', async () => {
  const [firm, other] = [await newFirm(service, { navs: [1e6] }), await newFirm(service)];
  const [completed, released] = [await firm.net([LIST]), await firm.net([LIST])];
  const [open, cancelled] = [await firm.open(), await firm.open()];
  await firm.desk.release(released.id);
  await call(firm.desk, 'POST', `/v1/rebalances/${cancelled}/cancel`, {});
  expect((await firm.desk.firm()).hold).toBeNull();

  const { as, sql } = await comeBack(await backedUp());
  const admin = as(firm.admin);
  const { hold } = await as(firm.desk).firm();
  expect(hold).toEqual({ since: expect.stringContaining(MONDAY), reason: 'restore' });
  expect((await graphql(admin, '{ firm { hold { since reason } } }')).data).toEqual({ firm: { hold } });
  const marked = await sql('SELECT id FROM "Rebalance" WHERE restored AND "firmId" = $1 ORDER BY id', [firm.id]);
  expect(marked).toEqual([{ id: completed.id }, { id: open }]);

  expect((await graphql(admin, 'mutation { liftHold { hold { since } } }')).data).toEqual({ liftHold: { hold: null } });
  expect((await admin.liftHold()).hold).toBeNull();
  expect((await as(other.admin).firm()).hold).not.toBeNull();
  expect((await admin.audit()).items.slice(-2)).toMatchObject([
    { action: 'firm.restored', at: hold!.since, actor: { role: 'system' }, data: { unreleased: [completed.id, open] } },
    { action: 'firm.hold_lifted', actor: { role: 'admin' }, data: { since: hold!.since } },
  ]);
  expect((await call(admin, 'GET', '/v1/audit/verification')).body).toMatchObject({ ok: true });
});

it('loads no row unless the hold is written too', async () => {
  await newFirm(service);
  const [file, databaseUrl] = [await backedUp(), await newDatabase()];
  await (await startService({ databaseUrl })).stop();
  await sql(databaseUrl, 'ALTER TABLE "Firm" ADD CONSTRAINT never_held CHECK ("heldAt" IS NULL)');
  await expect(restore(file, at(databaseUrl))).rejects.toThrow('never_held');
  expect(await sql(databaseUrl, 'SELECT id FROM "Firm"')).toEqual([]);
});

it('opens nothing on a schedule while held, and goes on from the first run after the hold', async () => {
  const scheduled = await scheduledFirm(service, [MONDAY, TUESDAY]);
  const { as, runOn } = await comeBack(await backedUp());
  clock.set(`${MONDAY} 15:40`, 3000);
  await runOn(scheduled, MONDAY, { rebalanceId: null, alert: { code: 'restore_hold' } });
  await as(scheduled.firm.admin).liftHold();
  clock.set(`${TUESDAY} 15:40`, 3000);
  await runOn(scheduled, TUESDAY, { rebalanceStatus: 'open', alert: null });
});

it('never fires a run that may have fired after the backup, though the hold is lifted and its rounds still fit', async () => {
  const scheduled = await scheduledFirm(service, [MONDAY, TUESDAY, WEDNESDAY], { rounds: 0, maxRounds: 0 });
  const file = await backedUp();
  clock.set(`${TUESDAY} 15:41`);
  await scheduled.runOn(TUESDAY, { rebalanceStatus: 'open' });

  const { runOn } = await comeBack(file, scheduled.firm.admin);
  for (const date of [MONDAY, TUESDAY]) {
    await runOn(scheduled, date, { rebalanceId: null, alert: { code: 'before_restore' } });
  }
  clock.set(`${WEDNESDAY} 15:40`, 3000);
  await runOn(scheduled, WEDNESDAY, { rebalanceStatus: 'open', alert: null });
});

it('never releases on a schedule a rebalance that was cancelled after the backup', async () => {
  const scheduled = await scheduledFirm(service, [], { rounds: 0, maxRounds: 0, autoRelease: true });
  const { firm } = scheduled;
  await firm.desk.uploadMarketData(MONDAY, { assets: ASSETS });
  clock.set(`${MONDAY} 15:40`, 3000);
  const { rebalanceId } = await scheduled.runOn(MONDAY, { rebalanceStatus: 'open' });
  const file = await backedUp();
  await call(firm.desk, 'POST', `/v1/rebalances/${rebalanceId}/cancel`, {});

  const { as, runOn } = await comeBack(file, firm.admin);
  await as(firm.managers[0]).submit(rebalanceId!, 0, LIST);
  await runOn(scheduled, MONDAY, { rebalanceStatus: 'completed', releasedAt: null, alert: { code: 'before_restore' } });
});
