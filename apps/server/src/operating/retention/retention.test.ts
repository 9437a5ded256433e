import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../../testing/clock';
import { list, newFirm, threeRounds } from '../../testing/firm';
import { sealedFirm } from '../../testing/sealed';
import { call, startService, useService } from '../../testing/service';

const service = useService();

async function retain(days: number) {
  const env = { NETROUND_RETENTION_DAYS: String(days) };
  onTestFinished((await startService({ databaseUrl: service.databaseUrl, role: 'worker', env })).stop);
}

it('deletes the interim lists of old rebalances, and changes no result, allocation or proof', async () => {
  const firm = await newFirm(service, { navs: [6e6, 3e6] });
  const [old, shadow, recent] = await Promise.all([{}, { settle: 'opening' }, {}].map((how) => threeRounds(firm, how)));
  const open = await firm.open();
  await firm.submitAll(open, 0, [list({ AAA: 0.01 })]);
  await firm.desk.release(old);
  await service.sql(`UPDATE "Rebalance" SET "endedAt" = now() - interval '31 days' WHERE id = ANY($1)`, [
    [old, shadow],
  ]);

  const kept = () =>
    Promise.all(
      [firm.desk, ...firm.managers].flatMap((reader) =>
        ['result', 'allocations', 'rounds', 'statement', 'rounds/0/submission'].map(async (part) => {
          const { status, text } = await call(reader, 'GET', `/v1/rebalances/${old}/${part}`);
          return status === 403 ? status : text;
        }),
      ),
    );
  const before = await kept();

  await retain(30);
  await eventually(async () => {
    const { items } = await firm.auditor.audit({ action: 'lists.deleted' });
    expect(Object.fromEntries(items.map((entry) => [entry.rebalanceId, entry.data.lists]))).toEqual({
      [old]: 3,
      [shadow]: 5,
    });
  });

  const roundsHeld = async (id: string) => {
    const rows = await service.sql(
      `SELECT array_agg(round ORDER BY round) AS rounds FROM "Submission"
       WHERE "rebalanceId" = $1 AND length(weights) > 0 GROUP BY "managerId" ORDER BY "managerId"`,
      [id],
    );
    return rows.map(({ rounds }) => rounds.join(''));
  };
  expect(await Promise.all([old, shadow, recent, open].map(roundsHeld))).toEqual([
    ['03', '02'],
    ['0', '0'],
    ['0123', '012'],
    ['0'],
  ]);
  expect(await kept()).toEqual(before);
  expect((await firm.desk.release(shadow)).orders).toHaveLength(2);
  expect((await call(firm.auditor, 'GET', '/v1/audit/verification')).body).toMatchObject({ ok: true, signals: 9 });

  for (const part of ['1/submission', '2/signal']) {
    const { status, body } = await call(firm.managers[0], 'GET', `/v1/rebalances/${old}/rounds/${part}`);
    expect([status, body.code, body.detail]).toEqual([410, 'list_deleted', expect.stringContaining('round 1')]);
  }
});

it('deletes the messages of a sealed rebalance, whose results and orders stand', async () => {
  const firm = await sealedFirm(service);
  const id = await firm.open();
  const results = await firm.runAll(id);
  const messages = () => service.sql('SELECT FROM "SealedMessage"');
  expect(await messages()).not.toEqual([]);

  await retain(0);
  await eventually(async () => expect(await messages()).toEqual([]));
  expect(await firm.runAll(id)).toEqual(results);
  expect((await firm.desk.release(id)).orders).toHaveLength(3);
  expect((await call(firm.auditor, 'GET', '/v1/audit/verification')).body).toMatchObject({ ok: true });
});
