import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { NetroundClient } from '@netround/client';
import { MAX_ASSETS, MAX_MANAGERS, MAX_ROUNDS, MAX_WEBHOOKS } from '@netround/contract';
import { Waiters } from '../../platform/transactions/waiters';
import { eventually } from '../../testing/clock';
import { list, newFirm } from '../../testing/firm';
import { graphql, subscribe } from '../../testing/graphql';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { call, useService } from '../../testing/service';

const service = useService({
  env: {
    ...ALLOW_LOOPBACK,
    NETROUND_TRUSTED_PROXIES: '127.0.0.1',
    NETROUND_MAX_BODY_MB: '1',
    NETROUND_MAX_KEYS: '5',
    NETROUND_MAX_OPEN_REBALANCES: '2',
    NETROUND_MAX_WAITERS: '3',
    NETROUND_MAX_WAITERS_PER_FIRM: '2',
    NETROUND_MAX_REQUESTS_PER_SECOND: '4',
    NETROUND_MAX_FAILED_SIGN_INS: '4',
  },
});
const smallFirm = () => newFirm(service, { navs: [1e6] });
const refusal = (code: string, words: string) => ({ code, message: expect.stringContaining(words) });

describe('a body', () => {
  /** The answer to a request whose body has not ended. */
  async function answerBeforeEnd(headers: object, sent = '') {
    const upload = request(`${service.url}/v1/firms`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-forwarded-for': '192.0.2.9', ...headers },
    });
    upload.on('error', () => undefined).write(sent);
    const [response] = await once(upload, 'response');
    return json(response).finally(() => upload.destroy());
  }

  it('is refused past the limit, by name, whether or not its length is given', async () => {
    const authorization = `Bearer ${service.operator.options.apiKey}`;
    const tooLarge = { status: 413, detail: expect.stringContaining('limit of 1 MB') };
    expect(await answerBeforeEnd({ authorization, 'content-length': 2 ** 20 + 1 })).toMatchObject(tooLarge);
    expect(await answerBeforeEnd({ authorization }, ' '.repeat(2 ** 20 + 1))).toMatchObject(tooLarge);
    expect((await call(service.operator, 'POST', '/v1/firms', ' '.repeat(2e7))).body).toMatchObject(tooLarge);
  });

  it('is not waited for without a key, unless it is small', async () => {
    expect(await answerBeforeEnd({ 'content-length': 1e6 })).toMatchObject({ status: 401 });
    expect(await answerBeforeEnd({}, ' '.repeat(1e5))).toMatchObject({ status: 401 });
  });

  it('is refused for too many assets or rounds, before any row is read', async () => {
    const { open } = await smallFirm();
    await expect(open({ assets: Array(MAX_ASSETS + 1).fill({}) })).rejects.toMatchObject({
      faults: [{ field: 'assets', message: expect.stringContaining(`${MAX_ASSETS}`) }],
    });
    await expect(open({ rounds: MAX_ROUNDS + 1 })).rejects.toMatchObject(refusal('invalid_request', `${MAX_ROUNDS}`));
  });
});

describe('a firm', () => {
  it('opens no more rebalances than its limit, even at once, until one ends', async () => {
    const { open, desk } = await smallFirm();
    const tries = await Promise.allSettled([open(), open(), open()]);
    expect(tries.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: refusal('too_many', 'limit of 2 open rebalances') },
    ]);
    await desk.cancel((await desk.rebalances()).items[0].id);
    await open();
  });

  it('can still rotate a key at its limit of keys', async () => {
    const { admin } = await smallFirm();
    const fifth = await admin.createKey({ name: 'fifth', role: 'desk' });
    await expect(admin.createKey({ name: 'x', role: 'desk' })).rejects.toMatchObject(refusal('too_many', '5 keys'));
    await admin.rotateKey(fifth.id);
  });

  it('passes its limit of managers neither by adding one nor by reactivating one', async () => {
    const { id, admin, managers } = await smallFirm();
    await admin.updateManager(managers[0].id, { active: false });
    await service.sql(
      `INSERT INTO "Manager" (id, "firmId", name, nav) SELECT gen_random_uuid(), $1, i, 1 FROM generate_series(1, $2) i`,
      [id, MAX_MANAGERS],
    );
    const full = refusal('too_many', `${MAX_MANAGERS} active managers`);
    await expect(admin.createManager({ name: 'x', nav: 1 })).rejects.toMatchObject(full);
    await expect(admin.updateManager(managers[0].id, { active: true })).rejects.toMatchObject(full);
  });

  it('has a limit of webhooks', async () => {
    const [{ admin }, { url }] = [await smallFirm(), await startReceiver()];
    await Promise.all(Array.from({ length: MAX_WEBHOOKS }, () => admin.webhooks.create({ url })));
    await expect(admin.webhooks.create({ url })).rejects.toMatchObject(refusal('too_many', `${MAX_WEBHOOKS} webhooks`));
  });
});

it('lets no more wait than the limits, and still answers whoever need not wait', async () => {
  const [ours, theirs] = [await smallFirm(), await smallFirm()];
  const [id, theirId] = [await ours.open({ rounds: 0 }), await theirs.open({ rounds: 0 })];
  const waiters = (count: number) => eventually(() => expect(service.app.get(Waiters).total).toBe(count));
  const waiting = [ours.desk.result(id, 60), ours.auditor.result(id, 60), theirs.desk.result(theirId, 60)];
  await waiters(3);

  await expect(ours.admin.result(id, 60)).rejects.toMatchObject(refusal('too_many_waiters', 'limit of 2'));
  await expect(theirs.admin.result(theirId, 60)).rejects.toMatchObject({ status: 429, retryAfterSeconds: 1 });
  const socket = subscribe(ours.admin);
  await eventually(() => expect(JSON.stringify(socket.error)).toContain('too_many_waiters'));
  expect(await ours.managers[0].signal(id, 0, 60)).toMatchObject({ round: 0 });

  await Promise.all([ours.submitAll(id, 0, [list({ AAA: 0.01 })]), theirs.desk.cancel(theirId)]);
  expect((await Promise.all(waiting)).map((result) => result!.status)).toEqual(['completed', 'completed', 'cancelled']);
  await waiters(0);
});

it('holds one key to its rate at both doors, and no other key', async () => {
  const { desk, admin } = await smallFirm();
  // The window of ten seconds must not end while a slow machine works through the burst.
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const answers = await Promise.all(Array.from({ length: 41 }, () => call(desk, 'GET', '/v1/me')));
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject([{ status: 429, body: { detail: expect.stringContaining('40 requests in 10') } }]);
  expect(refused[0].headers.get('retry-after')).toBe('10');
  expect((await graphql(desk, '{ me { role } }')).errors).toMatchObject([
    { extensions: { code: 'rate_limited', retryAfter: 10 } },
  ]);
  await admin.me();
  vi.setSystemTime(Date.now() + 10_001);
  await desk.me();
});

it('counts failed sign-ins at every door by address, and never locks out a good key', async () => {
  const { desk } = await smallFirm();
  const from = (address: string) => ({ 'x-forwarded-for': address });
  const rest = (key: string, address = '192.0.2.1') =>
    call(desk.withKey(key), 'GET', '/v1/me', undefined, from(address));
  const signIn = (key: string) =>
    graphql({ url: service.url, headers: from('192.0.2.1') }, `mutation { signIn(apiKey: "${key}") { role } }`);

  for (const key of ['nr_a', 'nr_b']) {
    expect([(await rest(key)).status, (await signIn(key)).code]).toEqual([401, 'unauthenticated']);
  }
  const { status, body, headers } = await rest('nr_c');
  expect([status, body.detail]).toEqual([429, expect.stringContaining('4 failed sign-ins')]);
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await signIn('nr_c')).code).toBe('too_many_sign_ins');

  expect((await rest(desk.options.apiKey)).status).toBe(200);
  expect((await signIn(desk.options.apiKey)).data).toEqual({ signIn: { role: 'desk' } });
  expect((await rest('nr_c', '192.0.2.2')).status).toBe(401);
});

it('has the client wait as long as Retry-After asks', async () => {
  const arrivals: number[] = [];
  const { port } = await startReceiver((response) => {
    if (arrivals.push(performance.now()) > 1) return response.end('{}');
    return response.writeHead(429, { 'retry-after': 1 }).end('{ "code": "rate_limited", "detail": "Slow down." }');
  });
  await new NetroundClient({ url: `http://127.0.0.1:${port}`, apiKey: 'key' }).me();
  expect(arrivals[1] - arrivals[0]).toBeGreaterThanOrEqual(1000);
});
