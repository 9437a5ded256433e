import { beforeAll, describe, expect, it } from 'vitest';
import { hashOf, verifyLog } from '@netround/audit';
import { type AuditEntry, joinRebalance } from '@netround/client';
import { list, newFirm, type TestFirm, wishing } from '../../testing/firm';
import { call, useService } from '../../testing/service';

const service = useService();
let firm: TestFirm, log: AuditEntry[];

beforeAll(async () => {
  firm = await newFirm(service, { limits: { turnover: 0.04, leverage: 1 } });
  const id = await firm.open({ rho: 0.1 + 7.2, phi: 4 / 3 });
  const wishes = [{ AAA: 0.1, BBB: 0.05 }, { AAA: 0.05 }, { BBB: -0.02 }];
  await Promise.all(firm.managers.map((manager, i) => joinRebalance(manager, id, wishing(wishes[i]))));

  const held = await firm.net([list({ AAA: 0.2 }), list({}), list({})]);
  await firm.admin.accept(held.id, 'Agreed.');
  const lonely = await firm.open({ quorum: 2 });
  await firm.desk.closeRound(lonely, 0);
  await firm.desk.result(lonely, 30);

  const { text } = await call(firm.auditor, 'GET', '/v1/audit/export');
  log = text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
});

const indexOf = (action: string) => log.findIndex((entry) => entry.action === action);

/** What someone with full access could do: change an entry, then mend every hash from there on. */
function forged(index: number, change: (data) => void) {
  const entries = structuredClone(log);
  change(entries[index].data);
  for (let i = index; i < entries.length; i++) {
    const { hash: _, ...content } = { ...entries[i], previousHash: entries[i - 1].hash };
    entries[i] = { ...content, hash: hashOf(content) };
  }
  return entries;
}

describe('an exported log', () => {
  it('verifies, with every signal recomputed from aggregates alone', async () => {
    const signals = log.filter(({ action }) => action === 'round.opened').length;
    expect(signals).toBeGreaterThan(2);
    const verdict = { ok: true, entries: log.length, rebalances: 3, signals, head: log.at(-1)!.hash, fault: null };
    expect(await verifyLog(log)).toEqual(verdict);
    expect((await call(firm.auditor, 'GET', '/v1/audit/verification')).body).toMatchObject(verdict);
  });

  it('holds the premiums that managers were told', async () => {
    const { rebalanceId, data } = log[indexOf('round.opened')];
    const { adjustments } = (await firm.managers[0].signal(rebalanceId!, 1))!;
    expect(adjustments.map(({ premium }) => premium)).toEqual((data.premium as number[]).slice(0, 2));
  });

  it('names an entry that was edited or removed', async () => {
    const edited = log.with(4, { ...log[4], actor: { role: 'desk', name: 'someone else' } });
    expect((await verifyLog(edited)).fault).toEqual({ sequence: 5, message: expect.stringContaining('hash') });
    expect((await verifyLog(log.toSpliced(6, 1))).fault).toEqual({
      sequence: 7,
      message: expect.stringContaining('missing'),
    });
  });

  it('names a premium changed in its last bit, even with the chain mended', async () => {
    const index = indexOf('round.opened');
    const { fault } = await verifyLog(forged(index, (data) => (data.premium[0] *= 1 + Number.EPSILON)));
    expect(fault).toEqual({ sequence: index + 1, message: expect.stringContaining('"premium"') });
  });

  it('names a settlement on another round, even with the chain mended', async () => {
    const index = indexOf('rebalance.completed');
    expect((await verifyLog(forged(index, (data) => (data.round = 0)))).fault).toMatchObject({ sequence: index + 1 });
  });

  it('shows that its end was cut off, given the head', async () => {
    expect((await verifyLog(log.slice(0, -1), { head: log.at(-1)!.hash })).fault).toMatchObject({
      sequence: log.length,
    });
  });
});

it('is filtered and paged, in either order', async () => {
  const first = await firm.auditor.audit({ actor: 'pm-2', order: 'desc', limit: 2 });
  const rest = await firm.auditor.audit({ actor: 'pm-2', order: 'desc', cursor: Number(first.nextCursor) });
  expect([...first.items, ...rest.items]).toEqual(log.filter(({ actor }) => actor.name === 'pm-2').reverse());
});

describe('the database', () => {
  it.each([`UPDATE "AuditEntry" SET action = 'x'`, 'DELETE FROM "AuditEntry"', 'TRUNCATE "AuditEntry"'])(
    'refuses %s',
    (statement) => expect(service.sql(statement)).rejects.toThrow('append-only'),
  );

  it('shows what a superuser changed with the triggers off', async () => {
    const { id, auditor } = await newFirm(service);
    await service.sql(`SET session_replication_role = replica;
      UPDATE "AuditEntry" SET data = '{' WHERE "firmId" = '${id}' AND sequence = 3`);
    expect((await call(auditor, 'GET', '/v1/audit/verification')).body).toMatchObject({
      ok: false,
      fault: { sequence: 3 },
    });
  });
});
