import { expect } from 'vitest';
import { verifyLog } from '@netround/audit';
import type { AuditEntry, OrderView } from '@netround/contract';
import type { NetroundClient } from '@netround/client';
import type { TestFirm } from '../../apps/server/src/testing/firm';
import { NAV, NAVS, type Traded, undisturbedNet } from './trading-day';

/** Holds a firm's records against what its people were told. `direct` gives a client that meets no faults. */
export async function expectIntact(firm: TestFirm, days: Traded[], direct: (client: NetroundClient) => NetroundClient) {
  const [desk, auditor] = [direct(firm.desk), direct(firm.auditor)];
  const log: AuditEntry[] = [];
  for await (const entry of auditor.auditLog()) log.push(entry);
  expect(await verifyLog(log)).toMatchObject({ ok: true, entries: log.length, rebalances: days.length });

  for (const traded of days) {
    // A sealed list cannot be read back. Had one been lost, the net would show it.
    if (!traded.day.sealed) await expectSubmissionsKept(firm.managers.map(direct), traded);
    await expectUndisturbedNet(desk, traded);
    await expectOrdersOnce(desk, traded);

    const times = (action: string) => log.filter((entry) => entry.rebalanceId === traded.id && entry.action === action);
    expect(times('round.closed')).toHaveLength(traded.day.rounds + 1);
    expect(times('rebalance.completed')).toHaveLength(1);
    expect(times('orders.released')).toHaveLength(1);
  }
}

async function expectSubmissionsKept(managers: NetroundClient[], { id, day, submissions }: Traded) {
  expect(submissions).toHaveLength(NAVS.length * (day.rounds + 1));
  for (const { manager, round, list } of submissions) {
    const kept = await managers[manager].http.json('GET', `/v1/rebalances/${id}/rounds/${round}/submission`);
    expect(kept, `round ${round} of ${id}`).toMatchObject({ trades: list.trades });
  }
}

/** To the last bit, or to the blur of a sealed sum. */
async function expectUndisturbedNet(desk: NetroundClient, { id, day }: Traded) {
  const { status, net } = (await desk.result(id))!;
  const expected = (await undisturbedNet(day)).map((weight) => (day.sealed ? expect.closeTo(weight, 5) : weight));
  expect([status, net.map(({ weight }) => weight)], id).toEqual(['completed', expected]);
}

async function expectOrdersOnce(desk: NetroundClient, { id, day, releases, fills }: Traded) {
  const { orders } = await desk.orders(id);
  const asSent = (list: OrderView[]) => list.map(({ id, symbol, side, quantity }) => ({ id, symbol, side, quantity }));
  for (const release of releases) expect(asSent(release.orders)).toEqual(asSent(orders));

  // Each manager's line is rounded to a whole share.
  for (const [j, weight] of (await undisturbedNet(day)).entries()) {
    const { symbol, price } = day.assets[j];
    const ordered = orders
      .filter((order) => order.symbol === symbol)
      .reduce((sum, { side, quantity }) => sum + (side === 'buy' ? quantity : -quantity), 0);
    expect(Math.abs(ordered - (weight * NAV) / price), `${symbol} of ${id}`).toBeLessThanOrEqual(NAVS.length);
  }

  expect(orders.map(({ filled }) => filled)).toEqual(orders.map(({ quantity }) => quantity));
  const booked = (await desk.fills(id, { limit: 100 })).items.map(({ executionId }) => executionId);
  expect(booked.sort()).toEqual(fills.map(({ executionId }) => executionId).sort());
}
