import { expect, it } from 'vitest';
import { newFirm } from '../../testing/firm';
import { releasedDay, shares } from '../../testing/orders';
import { call, callRoute, routesOf, useService } from '../../testing/service';

const service = useService();
const brief = ({ allocations }) =>
  allocations.map(
    ({ manager, quantity, symbol, price, amount }) => `${manager} ${quantity} ${symbol} at ${price}: ${amount}`,
  );

it('allocates crossed shares at once, and the rest as fills come, are corrected and are cancelled', async () => {
  const { firm, id, buy, sell, short } = await releasedDay(service);
  const { desk } = firm;
  const crossed = ['pm-1 10 BRK.B at 400: 4000', 'pm-3 -10 BRK.B at 400: -4000'];
  const unfilled = ['pm-1 200 AAA at 50: 10000', 'pm-2 100 AAA at 50: 5000', 'pm-3 -300 AAA at 50: -15000', ...crossed];
  expect(brief(await desk.allocations(id))).toEqual(unfilled);

  const fills = [
    { executionId: 'a', orderId: buy, quantity: 100, price: 50.1 },
    { executionId: 'b', orderId: sell, quantity: 500, price: 19.9 },
    { executionId: 'c', orderId: short, quantity: 100, price: 19.96 },
  ];
  expect(await desk.reportFills(id, fills)).toMatchObject({ accepted: 3, repeated: 0 });
  const receipt = await desk.reportFills(id, [
    ...fills,
    { executionId: 'd', corrects: 'a', quantity: 300, price: 50.2 },
  ]);
  expect(receipt).toMatchObject({ accepted: 1, repeated: 3, filled: 27 / 42, warnings: [] });
  expect((await desk.orders(id)).orders[0]).toMatchObject({ filled: 300, averagePrice: 50.2 });

  const report = await desk.allocations(id);
  expect(brief(report)).toEqual([
    ...['pm-1 400 AAA at 50.2: 20080', 'pm-2 200 AAA at 50.2: 10040', 'pm-3 -300 AAA at 50.2: -15060'],
    ...['pm-1 -600 BBB at 19.91: -11946', ...crossed],
  ]);
  // 300 AAA cost 0.20 each, and 600 BBB 0.09 each.
  expect(report.cost).toMatchObject({
    realisedDollars: 114,
    realised: 114 / 1e7,
    verdict: expect.stringContaining('Only 64% has traded'),
  });
  expect(report.managers!.map(({ realisedDollars }) => realisedDollars)).toEqual([134, 40, -60]);
  expect(await firm.auditor.realisedCost(id)).toEqual(report.cost);
  const [stored] = await service.sql('SELECT * FROM "Rebalance" WHERE id = $1', [id]);
  expect(stored).toMatchObject({
    costRealised: expect.closeTo(114 / 1e7, 15),
    costReleased: expect.closeTo(stored.costFinal, 15),
  });

  await desk.reportFills(
    id,
    ['b', 'c', 'd'].map((cancels) => ({ executionId: `not-${cancels}`, cancels })),
  );
  expect(brief(await desk.allocations(id))).toEqual(unfilled);
  const page = await firm.auditor.fills(id, { cursor: 3, limit: 2 });
  expect(page).toMatchObject({ items: [{ kind: 'correction', refersTo: 'a' }, { kind: 'cancel' }], nextCursor: '5' });
});

it('takes a batch whole or not at all, and names every bad report', async () => {
  const { firm, id, buy, sell, short } = await releasedDay(service);
  const price = 50.123456789012344;
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: buy, quantity: 100, price }]);
  const before = await firm.desk.orders(id);
  const batch = [
    { executionId: 'a', orderId: buy, quantity: 100, price },
    { executionId: 'b', orderId: sell, quantity: 10, price: 20 },
    { executionId: 'c', orderId: short, quantity: 101, price: 20 },
    { executionId: 'a', orderId: sell, quantity: 100, price },
    { executionId: 'd', orderId: 'nothing', quantity: 1, price: 20 },
    { executionId: 'e', orderId: buy, quantity: -1, price: 20 },
  ];
  const fields = ['fills[2].quantity', 'fills[3].executionId', 'fills[4].orderId', 'fills[5].quantity'];
  await expect(firm.desk.reportFills(id, batch)).rejects.toMatchObject({
    code: 'overfill',
    faults: fields.map((field) => ({ field })),
  });
  expect(await firm.desk.orders(id)).toEqual(before);
});

it('never overfills when batches race, and warns of a price in cents', async () => {
  const { firm, id, buy } = await releasedDay(service);
  const send = (executionId: string) =>
    firm.desk.reportFills(id, [{ executionId, orderId: buy, quantity: 250, price: 5010 }]);
  const taken = (await Promise.allSettled([...'abcde'].map(send))).flatMap((sent) =>
    sent.status === 'fulfilled' ? sent.value : [],
  );
  expect(taken.map(({ warnings }) => warnings)).toEqual(
    Array(2).fill([expect.stringContaining('AAA at 5010, far from')]),
  );
  expect((await firm.desk.orders(id)).orders[0].filled).toBe(500);
});

it('tells a manager plainly when cooperating cost it more', async () => {
  const firm = await newFirm(service);
  const { id } = await firm.net([shares({ BBB: 20000 }), shares({ BBB: -3000 }), shares({ BBB: 1000 })]);
  const { orders } = await firm.desk.release(id);
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: orders[0].id, quantity: 18000, price: 20.1 }]);

  const [against, small] = [
    (await firm.managers[1].allocations(id)).cost,
    (await firm.managers[2].allocations(id)).cost,
  ];
  // It trades 2% of its NAV, at half the spread plus volatility × √(dollars traded / volume).
  expect(small).toMatchObject({
    alone: expect.closeTo(0.02 * (0.0005 + 0.03 * Math.sqrt(2e4 / 1e7)), 12),
    together: expect.closeTo(0.02 * (0.0005 + 0.03 * Math.sqrt(36e4 / 1e7)), 12),
    realised: 1e-4,
    verdict: expect.stringMatching(/^Cooperating did not lower this cost.*0\.63 bp above/),
  });
  expect(against).toMatchObject({ realisedDollars: -300, verdict: expect.stringMatching(/saves.*below/) });
});

it("shows a manager's shares to it, the desk, the admin and the auditor, and the net to no manager", async () => {
  const firm = await newFirm(service, { navs: [6e8, 3e8, 1e8] });
  const { id } = await firm.net([shares({ AAA: 7319462 }), shares({ AAA: -1111111 }), shares({ AAA: 2222220 })]);
  const { orders } = await firm.desk.release(id);
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: orders[0].id, quantity: 8430571, price: 50.5 }]);

  const routes = (await routesOf(service)).filter((route) => route.startsWith('GET'));
  const readBy = async (client) => {
    const files = ['csv', 'fix'].map((format) =>
      call(client, 'GET', `/v1/rebalances/${id}/allocations?format=${format}`),
    );
    const answers = await Promise.all([...files, ...routes.map((route) => callRoute(client, route, { id, round: 0 }))]);
    return answers.map(({ text }) => text).join('\n');
  };
  for (const client of [firm.managers[0], firm.desk, firm.auditor]) expect(await readBy(client)).toContain('7319462');
  expect(JSON.stringify(await firm.auditor.audit()) + service.logLines.join('')).not.toContain('7319462');
  const other = await readBy(firm.managers[2]);
  expect(other).toContain('2222220');
  for (const secret of ['7319462', '1111111', '8430571', 'pm-1', orders[0].id]) expect(other).not.toContain(secret);
  expect((await firm.desk.allocations(id)).managers![0]).not.toHaveProperty('alone');

  const { apiKey } = await firm.admin.createKey({ name: 'late', role: 'manager', managerId: firm.managers[0].id });
  await expect(firm.admin.withKey(apiKey).allocations(id)).rejects.toMatchObject({ code: 'key_too_new' });
});
