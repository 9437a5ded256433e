import { Webhook } from 'standardwebhooks';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { system } from '../../platform/caller';
import { eventually } from '../../testing/clock';
import { list, newFirm, TRADE_DATE } from '../../testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { call, callRoute, routesOf, startService, useService } from '../../testing/service';

const service = useService({ env: ALLOW_LOOPBACK });

async function wired(request = {}, answer?) {
  const [firm, receiver] = [await newFirm(service, { navs: [1e6] }), await startReceiver(answer)];
  const { id, secret } = await firm.admin.webhooks.create({ url: receiver.url, ...request });
  const log = async (query = {}) => (await firm.desk.webhooks.deliveries(id, query)).items;
  const latest = (expected: object) =>
    eventually(async () => {
      const [delivery] = await log();
      expect(delivery).toMatchObject(expected);
      return delivery;
    });
  return { firm, webhooks: firm.admin.webhooks, receiver, id, secret, log, latest };
}

describe('events', () => {
  it('tells of a rebalance from opening to release, signed, in ids alone', async () => {
    const { firm, receiver, secret } = await wired();
    const rebalanceId = await firm.open({ rounds: 1, settle: 'last' });
    for (const round of [0, 1]) {
      await firm.managers[0].signal(rebalanceId, round, 30);
      await firm.submitAll(rebalanceId, round, [list({ AAA: 0.01 })]);
    }
    await firm.desk.result(rebalanceId, 30);
    await firm.desk.release(rebalanceId);
    await eventually(() => expect(receiver.requests).toHaveLength(4));

    const heard = receiver.requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
    const ids = { firmId: firm.id, rebalanceId, tradeDate: TRADE_DATE };
    const deadline = expect.any(String);
    expect(Object.fromEntries(heard.map(({ type, data }) => [type, data]))).toEqual({
      'rebalance.opened': { ...ids, deadline },
      'round.opened': { ...ids, round: 1, deadline },
      'rebalance.completed': { ...ids, round: 1 },
      'orders.released': ids,
    });
  });

  it('tells of fills, a booking and a correction, and of nothing that only repeats', async () => {
    const { firm, receiver, log } = await wired({
      events: ['fills.reported', 'rebalance.booked', 'rebalance.rebooked'],
    });
    const { id: rebalanceId } = await firm.net([list({ AAA: 0.01 })]);
    const { orders } = await firm.desk.release(rebalanceId);
    const fill = { executionId: 'a', orderId: orders[0].id, quantity: 10, price: 50 };
    const correction = { ...fill, executionId: 'b', corrects: 'a', price: 51 };
    for (const fills of [[fill], [fill], [correction], [correction]]) {
      await firm.desk.reportFills(rebalanceId, fills);
      await firm.desk.books.book(rebalanceId);
    }
    expect(await log()).toHaveLength(4);
    await eventually(() => expect(receiver.requests).toHaveLength(4));

    const ids = { firmId: firm.id, rebalanceId, tradeDate: TRADE_DATE };
    const heard = receiver.payloads().sort((a, b) => a.type.localeCompare(b.type));
    expect(heard.map(({ type, data }) => [type, data])).toEqual([
      ['fills.reported', ids],
      ['fills.reported', ids],
      ['rebalance.booked', { ...ids, version: 1 }],
      ['rebalance.rebooked', { ...ids, version: 2 }],
    ]);
  });

  it('tells only of the chosen events, and only of its own firm', async () => {
    const { firm, log } = await wired({ events: ['rebalance.needs_review', 'rebalance.cancelled'] });
    const other = await newFirm(service, { navs: [1e6] });
    await other.desk.cancel(await other.open());
    const id = await firm.open();
    await firm.desk.closeRound(id, 0);
    await firm.desk.result(id, 30);
    await firm.desk.cancel(id, 'nobody came');
    expect((await log()).map(({ type }) => type)).toEqual(['rebalance.cancelled', 'rebalance.needs_review']);
  });

  it('tells nothing of a step that does not commit', async () => {
    const { firm, log } = await wired();
    const doomed = service.app.get(FirmTransactions).run(system(firm.id), async (tx) => {
      tx.record('rebalance.failed', null);
      tx.record('rebalance.failed', 'not an id');
    });
    await expect(doomed).rejects.toThrow();
    expect(await log()).toEqual([]);
  });

  it('runs rounds while a receiver hangs', async () => {
    const { firm, webhooks, id, receiver } = await wired({}, () => undefined);
    for (let i = 0; i < 10; i++) await webhooks.ping(id);
    await eventually(() => expect(receiver.requests).toHaveLength(10));
    expect(await firm.net([list({ AAA: 0.01 })])).toMatchObject({ status: 'completed' });
    await webhooks.delete(id);
  });
});

describe('deliveries', () => {
  it('retries under the same id until the receiver takes it', async () => {
    const answers = [503, 200];
    const { webhooks, id, receiver, latest } = await wired({}, (response) => response.writeHead(answers.shift()).end());
    const ping = await webhooks.ping(id);
    const { attempts } = await latest({ status: 'delivered', nextAttemptAt: null });
    expect(attempts.map(({ responseStatus }) => responseStatus)).toEqual([503, 200]);
    expect(Date.parse(attempts[1].at) - Date.parse(attempts[0].at)).toBeGreaterThanOrEqual(1000);
    expect(receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual([ping.id, ping.id]);
  });

  it('fails after the last retry, and can then be sent again', async () => {
    const { webhooks, id, receiver, latest, log } = await wired();
    receiver.status = 500;
    const ping = await webhooks.ping(id);
    await eventually(async () => {
      await service.sql('UPDATE "Delivery" SET failures = 10 WHERE id = $1', [ping.id]);
      expect(await log({ status: 'failed' })).toMatchObject([{ nextAttemptAt: null }]);
    });

    receiver.status = 200;
    expect(await webhooks.resend(id, ping.id)).toMatchObject({ status: 'pending' });
    await latest({ status: 'delivered' });
    expect(new Set(receiver.requests.map(({ body }) => body)).size).toBe(1);
  });

  it('logs what happens during a pause, and sends it only when asked', async () => {
    const { firm, webhooks, id, receiver, latest } = await wired();
    await webhooks.update(id, { paused: true });
    await firm.open();
    const skipped = await latest({ status: 'skipped', attempts: [] });
    await expect(webhooks.resend(id, skipped.id)).rejects.toMatchObject({ code: 'wrong_status' });
    await webhooks.update(id, { paused: false });
    await webhooks.resend(id, skipped.id);
    await latest({ status: 'delivered' });
    expect(receiver.payloads()).toEqual([skipped.payload]);
  });

  it('pauses a webhook whose receiver answers 410', async () => {
    const { webhooks, id, receiver, latest } = await wired();
    receiver.status = 410;
    await webhooks.ping(id);
    await latest({ status: 'failed' });
    expect(await webhooks.get(id)).toMatchObject({ paused: true });
  });

  it('pages its log, newest first', async () => {
    const { webhooks, id } = await wired();
    const pings = [await webhooks.ping(id), await webhooks.ping(id), await webhooks.ping(id)];
    const first = await webhooks.deliveries(id, { limit: 2 });
    const second = await webhooks.deliveries(id, { limit: 2, cursor: first.nextCursor! });
    expect([...first.items, ...second.items].map((d) => d.id)).toEqual(pings.map((ping) => ping.id).reverse());
    expect(second.nextCursor).toBeNull();
  });
});

describe('a secret', () => {
  it('signs beside its successor for the overlap, and then no more', async () => {
    const { webhooks, id, secret: first, receiver, latest } = await wired();
    const verifiers = async (secrets: string[]) => {
      await latest({ id: (await webhooks.ping(id)).id, status: 'delivered' });
      const { body, headers } = receiver.requests.at(-1)!;
      const checks = secrets.map(async (secret) => new Webhook(secret).verify(body, headers));
      return (await Promise.allSettled(checks)).map(({ status }) => status === 'fulfilled');
    };
    const { secret: second } = await webhooks.rotateSecret(id);
    expect(await verifiers([first, second])).toEqual([true, true]);
    const { secret: third } = await webhooks.rotateSecret(id, { overlapSeconds: 0 });
    expect(await verifiers([first, second, third])).toEqual([false, false, true]);
  });

  it('is shown once, and neither it nor a token in the URL reaches a log', async () => {
    const { firm, webhooks, id, secret, receiver, latest, log } = await wired();
    await webhooks.update(id, { url: `${receiver.url}?token=hush` });
    await webhooks.ping(id);
    await latest({ status: 'delivered' });
    expect(receiver.requests[0].path).toBe('/hook?token=hush');
    const logs = JSON.stringify([await firm.admin.audit(), await log(), service.logLines]);
    expect(logs).not.toContain('hush');
    expect(logs + JSON.stringify([await webhooks.list(), await webhooks.get(id)])).not.toContain(secret.slice(6));
  });
});

describe('refusals', () => {
  it.each(['oms.test/hook', 'ftp://oms.test/', 'http://', 'https://user:word@oms.test/'])('refuses %s', async (url) => {
    const { admin } = await newFirm(service, { navs: [] });
    const { status, body } = await call(admin, 'POST', '/v1/webhooks', { url });
    expect([status, body.errors[0].field]).toEqual([400, 'url']);
  });

  it('refuses a private address when it is added, changed to, or called, unless the operator allows it', async () => {
    const lenient = await startService({ role: 'api', env: ALLOW_LOOPBACK });
    const strict = await startService({ databaseUrl: lenient.databaseUrl });
    onTestFinished(async () => void (await Promise.all([lenient.stop(), strict.stop()])));
    const [{ admin }, { url, requests }] = [await newFirm(lenient, { navs: [] }), await startReceiver()];
    const { id } = await admin.webhooks.create({ url });

    const { webhooks } = strict.operator.withKey(admin.options.apiKey);
    await expect(webhooks.create({ url })).rejects.toMatchObject({ status: 422, code: 'private_address' });
    await expect(webhooks.update(id, { url })).rejects.toMatchObject({ code: 'private_address' });
    await webhooks.ping(id);
    await eventually(async () =>
      expect((await webhooks.deliveries(id)).items[0].attempts[0].error).toContain('not a public address'),
    );
    expect(requests).toEqual([]);
  });

  it("answers 404 for another firm's webhook or delivery, and for a deleted one", async () => {
    const [ours, theirs] = [await wired(), await wired()];
    const ids = { id: ours.id, deliveryId: (await ours.webhooks.ping(ours.id)).id };
    const routes = (await routesOf(service)).filter((route) => route.includes('/v1/webhooks/{id}'));
    expect(routes).toHaveLength(7);
    for (const route of routes) expect((await callRoute(theirs.firm.admin, route, ids)).status, route).toBe(404);
    await expect(theirs.webhooks.resend(theirs.id, ids.deliveryId)).rejects.toMatchObject({ status: 404 });
    await ours.webhooks.delete(ours.id);
    for (const route of routes) expect((await callRoute(ours.firm.admin, route, ids)).status, route).toBe(404);
  });
});
