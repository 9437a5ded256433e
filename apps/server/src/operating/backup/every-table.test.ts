import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { joinRebalance, NetroundClient } from '@netround/client';
import { useClock } from '../../testing/clock';
import { newFirm } from '../../testing/firm';
import { fullDay, MORNING } from '../../testing/full-day';
import { releasedDay } from '../../testing/orders';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { newDatabase, sql, startService } from '../../testing/service';
import { adoptFit, tradeDays } from '../../testing/traded-days';
import { backup } from './backup';
import { restore } from './restore';

const clock = useClock(MORNING);
const at = (DATABASE_URL: string) => ({ dataDir: '', env: { DATABASE_URL } });

/** What the hold after a restore writes, which hold.test.ts checks. */
const HOLD_COLUMNS = { Firm: ['heldAt', 'restoredAt', 'auditSequence', 'auditHash'], Rebalance: ['restored'] };
const HOLD_ROWS = { AuditEntry: `action = 'firm.restored'` };

/** The rows of every table, as text. It asks the database which tables there are, and not the backup. */
async function contentsOf(databaseUrl: string) {
  const tables = await sql(
    databaseUrl,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`,
  );
  const contents: Record<string, string[]> = {};
  for (const { tablename: name } of tables) {
    const query = `SELECT (to_jsonb(t) - $1::text[])::text AS row FROM "${name}" t WHERE NOT (${HOLD_ROWS[name] ?? false})`;
    contents[name] = (await sql(databaseUrl, query, [HOLD_COLUMNS[name] ?? []])).map(({ row }) => row).sort();
  }
  return contents;
}

it('restores every row of every table after a full day', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'netround-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const service = await startService({ env: ALLOW_LOOPBACK });
  try {
    const operator = new NetroundClient({ ...service.operator.options, stateDir: folder });
    await fullDay({ operator, joinRebalance, clock, webhookUrl: (await startReceiver()).url });
    const { id, firm } = await releasedDay(service);
    const { desk, managers } = firm;
    await desk.books.book(id);
    await desk.books.enterAction({ date: '2026-03-03', symbol: 'AAA', newSymbol: 'CCC' });
    await desk.books.uploadStarting({ tradeDate: '2026-03-02', managerId: managers[0].id }, { positions: [] });
    await managers[0].lists.lodge('2026-03-03', { unit: 'shares', trades: [{ symbol: 'CCC', amount: 100 }] });
    await desk.mappings.save({ kind: 'navs', key: '0123456789abcdef', mapping: '{"Vermögen":"nav"}' });
    const fitted = await newFirm(service, { navs: [1e7] });
    await tradeDays(fitted, { coefficient: 0.6 });
    await adoptFit(fitted);
    await fitted.admin.restrictions.add({ symbol: 'AAA', reason: 'A deal' });
  } finally {
    await service.stop();
  }

  const before = await contentsOf(service.databaseUrl);
  const empty = Object.keys(before).filter((name) => before[name].length === 0);
  expect(empty, 'An empty table proves nothing. Have this test fill it, after the full day.').toEqual([]);

  const [file, restored] = [join(folder, 'day.backup'), await newDatabase()];
  await backup(file, at(service.databaseUrl));
  await restore(file, at(restored));
  expect(await contentsOf(restored)).toEqual(before);
}, 120_000);
