import { describe, expect, it } from 'vitest';
import { list, newFirm } from '../../testing/firm';
import { call, startService, useService } from '../../testing/service';

const service = useService();
const unauthenticated = { status: 401 };

describe('a key', () => {
  it('is shown once, and is nowhere in the database or the log', async () => {
    const { admin } = await newFirm(service);
    const { id, apiKey } = await admin.createKey({ name: 'oms', role: 'desk' });
    expect(await admin.withKey(apiKey).me()).toMatchObject({ keyId: id, role: 'desk', firm: { name: 'Test fund' } });

    expect(JSON.stringify([await admin.keys(), await admin.audit(), service.logLines])).not.toContain(apiKey);
    const tables = await service.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
    for (const { tablename } of tables) {
      const dump = JSON.stringify(await service.sql(`SELECT t::text FROM "${tablename}" t`));
      expect(dump).not.toContain(apiKey);
      expect(dump).not.toContain(Buffer.from(apiKey).toString('hex'));
    }
  });

  it('stops working when it is rotated or revoked', async () => {
    const { admin, desk } = await newFirm(service);
    const rotated = await admin.rotateKey((await desk.me()).keyId!);
    await expect(desk.me()).rejects.toMatchObject(unauthenticated);
    expect(await desk.withKey(rotated.apiKey).me()).toMatchObject({ role: 'desk', name: 'desk' });

    await admin.revokeKey(rotated.id);
    await expect(desk.withKey(rotated.apiKey).me()).rejects.toMatchObject(unauthenticated);
    await expect(admin.rotateKey(rotated.id)).rejects.toMatchObject({ code: 'key_revoked' });
  });

  it("is not revoked if it is the last admin's", async () => {
    const { admin } = await newFirm(service);
    await expect(admin.revokeKey((await admin.me()).keyId!)).rejects.toMatchObject({ code: 'last_admin_key' });
  });

  it('stops working while its manager or firm is deactivated', async () => {
    const { id, admin, managers, open } = await newFirm(service);
    await admin.updateManager(managers[0].id, { active: false });
    await expect(managers[0].me()).rejects.toMatchObject(unauthenticated);
    expect((await admin.rebalance(await open())).managers.map(({ name }) => name)).toEqual(['pm-2', 'pm-3']);

    await call(service.operator, 'PATCH', `/v1/firms/${id}`, { active: false });
    await expect(admin.me()).rejects.toMatchObject(unauthenticated);
    await call(service.operator, 'PATCH', `/v1/firms/${id}`, { active: true });
    expect(await admin.me()).toMatchObject({ role: 'admin' });
  });

  it("that an admin issues in a manager's name does not read that manager's earlier lists", async () => {
    const { admin, managers, net } = await newFirm(service, { navs: [1e6] });
    const { id } = await net([list({ AAA: 0.01 })]);

    const spare = await admin.createKey({ name: 'spare', role: 'manager', managerId: managers[0].id });
    const own = admin.withKey((await managers[0].rotateKey()).apiKey);
    await expect(admin.withKey(spare.apiKey).me()).rejects.toMatchObject(unauthenticated);
    expect((await own.ownResult(id))!.trades).toEqual([{ symbol: 'AAA', weight: 0.01 }]);

    const issued = admin.withKey(
      (await admin.createKey({ name: 'x', role: 'manager', managerId: managers[0].id })).apiKey,
    );
    await expect(issued.ownResult(id)).rejects.toMatchObject({ code: 'key_too_new' });
    const laundered = admin.withKey((await issued.rotateKey()).apiKey);
    expect((await call(laundered, 'GET', `/v1/rebalances/${id}/rounds/0/submission`)).status).toBe(403);
  });
});

it("makes the operator's key at the first start only", async () => {
  const first = await startService({ env: { NETROUND_OPERATOR_KEY: '' } });
  await first.stop();
  const second = await startService({ databaseUrl: first.databaseUrl, env: { NETROUND_OPERATOR_KEY: '' } });
  try {
    expect(second.newOperatorKey).toBeUndefined();
    expect(await second.operator.withKey(first.newOperatorKey!).me()).toMatchObject({ role: 'operator' });
  } finally {
    await second.stop();
  }
});

describe('an Idempotency-Key', () => {
  const post = (as, body) => call(as, 'POST', '/v1/managers', body, { 'idempotency-key': 'once' });

  it('makes racing repeats one request', async () => {
    const { admin } = await newFirm(service, { navs: [] });
    const answers = await Promise.all([1, 2, 3, 4].map(() => post(admin, { name: 'new', nav: 5 })));
    expect(answers.map(({ status }) => status)).toEqual([201, 201, 201, 201]);
    expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
    expect((await admin.managers()).items).toHaveLength(1);
    expect((await post(admin, { name: 'other', nav: 5 })).body.code).toBe('idempotency_key_reused');
  });

  it('is not used up by a refusal', async () => {
    const { admin } = await newFirm(service);
    expect((await post(admin, { name: 'pm-1', nav: 5 })).body.code).toBe('name_taken');
    expect((await post(admin, { name: 'pm-4', nav: 5 })).status).toBe(201);
  });
});

it('pages a list by cursor', async () => {
  const { admin } = await newFirm(service);
  const first = await admin.managers({ limit: 2 });
  const rest = await admin.managers({ limit: 2, cursor: first.nextCursor! });
  expect([...first.items, ...rest.items].map(({ name }) => name)).toEqual(['pm-1', 'pm-2', 'pm-3']);
  expect(rest.nextCursor).toBeNull();
});
