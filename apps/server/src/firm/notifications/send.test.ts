import { createHmac } from 'node:crypto';
import { expect, it } from 'vitest';
import { startReceiver } from '../../testing/receiver';
import { AddressGuard } from './address-guard';
import { parseNetwork } from '../../platform/networks';
import { retryAt } from './retries';
import { send } from './send';

const KEY = Buffer.alloc(32, 7);
const LOOPBACK = [parseNetwork('127.0.0.1')!];
const guard = new AddressGuard(LOOPBACK);
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];
const message = (url: string) => ({ id: 'm1', url, body: '{"a":"é"}', secrets: [`whsec_${KEY.toString('base64')}`] });

it('signs the id, the time and the body, as an HMAC worked by hand confirms', async () => {
  const receiver = await startReceiver();
  expect(await send(guard, message(receiver.url))).toMatchObject({ responseStatus: 204, error: null });
  const [{ headers, body }] = receiver.requests;
  const mac = createHmac('sha256', KEY).update(`m1.${headers['webhook-timestamp']}.${body}`).digest('base64');
  expect(headers).toMatchObject({ 'webhook-id': 'm1', 'webhook-signature': `v1,${mac}`, 'content-length': '10' });
});

it('connects to the address that it checked, with no second look-up', async () => {
  const receiver = await startReceiver();
  let lookups = 0;
  const counting = new AddressGuard(LOOPBACK, () => (lookups++, toLoopback()));
  expect((await send(counting, message(`http://oms.test:${receiver.port}/`))).error).toBeNull();
  expect([lookups, receiver.requests[0].headers.host]).toEqual([1, `oms.test:${receiver.port}`]);
});

it('sends nothing to a name that has come to mean a private address', async () => {
  const receiver = await startReceiver();
  const { error } = await send(new AddressGuard([], toLoopback), message(`http://oms.test:${receiver.port}/`));
  expect(error).toContain('oms.test is not a public address');
  expect(receiver.requests).toEqual([]);
});

it('follows no redirect', async () => {
  const receiver = await startReceiver((response) => response.writeHead(307, { location: '/elsewhere' }).end());
  expect((await send(guard, message(receiver.url))).error).toContain('307. Redirects are not followed');
  expect(receiver.requests).toHaveLength(1);
});

it('gives up on a receiver that never answers, and does not wait for a body that never ends', async () => {
  const silent = await startReceiver(() => undefined);
  expect((await send(guard, message(silent.url), 100)).error).toBe('No answer within 0.1 s.');
  const endless = await startReceiver((response) => response.writeHead(200).write('and so on'));
  expect(await send(guard, message(endless.url))).toMatchObject({ responseStatus: 200, error: null });
});

it('reports a dropped connection, and https to a port without it', async () => {
  const receiver = await startReceiver((response) => response.destroy());
  expect(await send(guard, message(receiver.url))).toMatchObject({ responseStatus: null, error: 'socket hang up' });
  expect((await send(guard, message(receiver.url.replace('http', 'https')))).error).toContain('SSL');
});

it('waits longer before each of ten retries, for over a day in all', () => {
  const waits = Array.from({ length: 10 }, (_, i) => retryAt(i + 1, new Date(0))!.getTime());
  expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  expect(waits.reduce((sum, wait) => sum + wait)).toBeGreaterThan(24 * 3_600_000);
  expect(retryAt(11, new Date(0))).toBeNull();
});
