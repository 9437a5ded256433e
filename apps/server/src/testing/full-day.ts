import { expect } from 'vitest';
import type * as Client from '@netround/client';
import { eventually } from './clock';
import { ASSETS, list, wishing } from './firm';
import { graphql } from './graphql';
import { call } from './service';

export const [MONDAY, TUESDAY] = ['2026-12-14', '2026-12-15'];
/** What the clock must show when the day starts. */
export const MORNING = `${MONDAY} 09:00`;

export const WISHES: Record<string, number>[] = [
  { AAA: 0.0512345, BBB: -0.0212345 },
  { AAA: 0.0423456, 'BRK.B': 0.01 },
  { BBB: 0.0134567, AAA: -0.0334567 },
];
const NAVS = [5e6, 3e6, 2e6];
const PATIENT = { rounds: 1, settle: 'last', roundTimeoutSeconds: 7200 } as const;

interface Setting {
  /** Its `stateDir` is where the managers keep their sealed lists. */
  operator: Client.NetroundClient;
  joinRebalance: typeof Client.joinRebalance;
  clock: { set(time: string, plusMs?: number): void };
  webhookUrl: string;
}

/**
 * Leaves a firm with something of every kind: Monday is traded, and on Tuesday rebalances stand at every point of their
 * life. Released versions are put through this too, so it may use only what the first release offers.
 */
export async function fullDay({ operator, joinRebalance, clock, webhookUrl }: Setting) {
  const firm = await operator.createFirm({ name: 'Æ \\. "fund" \\N 株', limits: { participation: 0.05 } });
  const admin = operator.withKey(firm.apiKey);
  const staff = async (role: 'desk' | 'auditor') => admin.withKey((await admin.createKey({ name: role, role })).apiKey);
  const [desk, auditor, revoked] = [await staff('desk'), await staff('auditor'), await staff('desk')];
  await admin.revokeKey((await revoked.me()).keyId!);
  const created: Client.CreatedManager[] = [];
  for (const [i, nav] of NAVS.entries()) created.push(await admin.createManager({ name: `pm-${i + 1}`, nav }));
  const managers = created.map(({ apiKey }) => admin.withKey(apiKey));

  const webhook = await admin.webhooks.create({ url: webhookUrl, events: ['orders.released', 'schedule.alert'] });
  await call(admin, 'PUT', '/v1/calendar/closures/2026-12-17', { reason: 'Moving office' });
  const assets = ASSETS.map((asset) => ({ ...asset, position: asset.symbol === 'BBB' ? 500 : 0 }));
  for (const date of [MONDAY, TUESDAY]) await desk.uploadMarketData(date, { assets });

  const open = async (tradeDate: string, request = {}) =>
    (await desk.openRebalance({ tradeDate, ...PATIENT, ...request })).id;
  const runAll = (id: string) =>
    Promise.all(managers.map((client, i) => joinRebalance(client, id, wishing(WISHES[i]))));

  const traded = await open(MONDAY, { rounds: 2 });
  await runAll(traded);
  const [first, second] = (await desk.release(traded)).orders;
  await desk.reportFills(traded, [
    { executionId: 'e-1', orderId: first.id, quantity: 100, price: 50.01 },
    { executionId: 'e-2', orderId: second.id, quantity: second.quantity, price: 19.987 },
    { executionId: 'e-3', orderId: first.id, quantity: 233, price: 50.0133, corrects: 'e-1' },
  ]);
  const sealed = await open(MONDAY, { sealed: true });
  await runAll(sealed);
  const [order] = (await desk.release(sealed)).orders;
  await desk.reportFills(sealed, [{ executionId: 's-1', orderId: order.id, quantity: order.quantity, price: 50.02 }]);

  // Monday's run is slept through, and alerts. Tuesday's opens at noon.
  const timing = { minutesBeforeClose: 240, rounds: 0, maxRounds: 0, openingTimeoutSeconds: 7200 };
  const schedule = await admin.schedules.create({ name: 'Noon', autoRelease: true, ...timing });
  clock.set(`${TUESDAY} 12:00`, 3000);
  const scheduled = await eventually(async () => {
    const { items } = await admin.schedules.runs(schedule.id);
    expect(items).toMatchObject([{ rebalanceStatus: 'open' }, { alert: { code: 'missed' } }]);
    return items[0].rebalanceId!;
  });

  const [completed, cancelled] = [await open(TUESDAY), await open(TUESDAY)];
  await runAll(completed);
  await desk.cancel(cancelled, 'Wrong prices');
  const inReview = await open(TUESDAY, { rounds: 0, maxRounds: 0 });
  for (const manager of managers) await manager.submit(inReview, 0, list({ BBB: 0.08 }));
  expect(await desk.result(inReview, 30)).toMatchObject({ status: 'needs_review' });

  // In these two, every manager stops when it is asked for its list of round 1.
  const [adjusting, sealedAdjusting] = [await open(TUESDAY), await open(TUESDAY, { sealed: true })];
  for (const id of [adjusting, sealedAdjusting]) {
    const openOnly = (i: number) => (turn: Client.Turn) => {
      if (turn.round > 0) throw new Error('stopped');
      return list(WISHES[i]);
    };
    await Promise.all(
      managers.map((client, i) => expect(joinRebalance(client, id, openOnly(i))).rejects.toThrow('stopped')),
    );
  }

  const signIn = `mutation { signIn(apiKey: "${desk.options.apiKey}") { role } }`;
  const { headers } = await graphql({ url: operator.options.url, headers: {} }, signIn);
  const issueOnce = (as: Client.NetroundClient) =>
    call(as, 'POST', '/v1/keys', { name: 'once', role: 'desk' }, { 'idempotency-key': 'once' });
  const issued = (await issueOnce(admin)).body;
  await eventually(async () => {
    const { items } = await admin.webhooks.deliveries(webhook.id);
    expect(items.map(({ status }) => status)).toEqual(['delivered', 'delivered', 'delivered']);
  });

  return {
    people: { operator, admin, desk, auditor, revoked },
    managers,
    cookie: headers.get('set-cookie')!.split(';')[0],
    idempotent: { issueOnce, issued },
    rebalances: { traded, sealed, scheduled, completed, cancelled, inReview, adjusting, sealedAdjusting },
    ids: { firms: firm.id, managers: created[0].id, keys: issued.id, schedules: schedule.id, webhooks: webhook.id },
  };
}
export type FullDay = Awaited<ReturnType<typeof fullDay>>;
