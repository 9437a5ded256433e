import { Webhook } from 'standardwebhooks';
import { expect, it } from 'vitest';
import { joinRebalance, type WebhookPayload } from '@netround/client';
import { eventually, useClock } from './testing/clock';
import { newFirm, wishing } from './testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from './testing/receiver';
import { call, useService } from './testing/service';

const DAY = '2026-03-02';
const clock = useClock(`${DAY} 09:00`);
const service = useService({ env: ALLOW_LOOPBACK });

const MARKET = `Ticker,Price,Spread,Daily Volatility,Dollar Volume,Position
AAA,50,0.0004,0.02,40000000,0
BBB,20,0.001,0.03,10000000,500
`;
const WISHES = [{ AAA: 0.05, BBB: -0.04 }, { AAA: -0.03, BBB: -0.02 }, { AAA: 0.02 }];

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

it('runs a day from upload to allocations with no human step', async () => {
  const { admin, desk, auditor, managers } = await newFirm(service);

  const joins = (id: string) =>
    managers.map((manager, i) =>
      joinRebalance(manager, id, (turn) => wishing(WISHES[i])(turn.round === 0 ? { adjustments: [] } : turn)),
    );
  /** The market fills three fifths of each order, a cent worse than the reference price. */
  const trades = async (id: string) => {
    const fills = (await desk.orders(id)).orders.map((order) => ({
      executionId: `fill-${order.id}`,
      orderId: order.id,
      quantity: Math.floor(order.quantity * 0.6),
      price: order.referencePrice + (order.side === 'buy' ? 0.01 : -0.01),
    }));
    return desk.reportFills(id, fills);
  };

  // The managers and the OMS act only on webhooks that they have verified.
  const heard: WebhookPayload[] = [];
  const work: Promise<unknown>[] = [];
  const receiver = await startReceiver((response, { body, headers }) => {
    const event = new Webhook(secret).verify(body, headers) as WebhookPayload;
    heard.push(event);
    if (event.type === 'rebalance.opened') work.push(...joins(event.data.rebalanceId!));
    if (event.type === 'orders.released') work.push(trades(event.data.rebalanceId!));
    response.writeHead(204).end();
  });
  const { secret } = await admin.webhooks.create({ url: receiver.url });
  const schedule = await admin.schedules.create({
    name: 'Close',
    minutesBeforeClose: 20,
    autoRelease: true,
    settle: 'last',
  });
  const upload = await call(desk, 'PUT', `/v1/market-data/${DAY}`, MARKET, { 'content-type': 'text/csv' });
  expect(upload.status, upload.text).toBe(200);

  clock.set(`${DAY} 15:40`);
  await eventually(() => expect(heard).toHaveLength(5));
  await Promise.all(work);

  expect(heard.map(({ type }) => type).sort()).toEqual([
    'orders.released',
    'rebalance.completed',
    'rebalance.opened',
    'round.opened',
    'round.opened',
  ]);
  const id = heard[0].data.rebalanceId!;
  expect((await desk.schedules.runs(schedule.id)).items).toMatchObject([
    { tradeDate: DAY, rebalanceId: id, releasedAt: expect.any(String), alert: null },
  ]);
  const { cost } = (await desk.result(id))!;
  expect(cost.final).toBeLessThan(cost.opening);

  const { orders, statement } = await desk.orders(id);
  expect(orders.map(({ side, symbol }) => `${side} ${symbol}`)).toEqual(['buy AAA', 'sell BBB', 'sell_short BBB']);
  for (const order of orders) expect(order.filled).toBe(Math.floor(order.quantity * 0.6));

  const { allocations } = await desk.allocations(id);
  for (const [symbol, sign, cents] of [
    ['AAA', 1, 5001],
    ['BBB', -1, 1999],
  ] as const) {
    const shares = sign * sum(orders.filter((order) => order.symbol === symbol).map(({ filled }) => filled));
    const lines = allocations.filter((line) => line.symbol === symbol);
    expect(sum(lines.map(({ quantity }) => quantity))).toBe(shares);
    expect(sum(lines.map(({ amount }) => Math.round(amount * 100)))).toBe(shares * cents);
  }
  const crossed = ({ managerId, symbol }) => managerId === managers[1].id && symbol === 'AAA';
  expect(allocations.find(crossed)!.quantity).toBe(statement.find(crossed)!.quantity);
  expect((await managers[2].allocations(id)).allocations).toMatchObject([{ managerId: managers[2].id, symbol: 'AAA' }]);

  expect((await auditor.audit({ action: 'orders.released' })).items).toMatchObject([{ actor: { name: 'schedule' } }]);
  expect((await call(auditor, 'GET', '/v1/audit/verification')).body).toMatchObject({ ok: true, rebalances: 1 });
});
