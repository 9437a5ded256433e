import { describe, expect, it } from 'vitest';
import { system } from '../../platform/caller';

import { ASSETS, list, newFirm, TRADE_DATE, wishing } from '../../testing/firm';
import { releasedDay, shares } from '../../testing/orders';
import { call, useService } from '../../testing/service';
import { ReleaseService } from './release.service';

const service = useService();
const brief = ({ orders }) => orders.map(({ side, quantity, symbol }) => `${side} ${quantity} ${symbol}`);
const IN_LOTS = ASSETS.map((asset) => ({ ...asset, lotSize: 100 }));

it('crosses the lists, marks the short sale, and writes down who gets what', async () => {
  const { firm, id, release } = await releasedDay(service);
  expect(brief(release)).toEqual(['buy 600 AAA', 'sell 500 BBB', 'sell_short 100 BBB']);
  expect(
    release.statement.map(({ manager, quantity, symbol, referencePrice }) => [
      manager,
      quantity,
      symbol,
      referencePrice,
    ]),
  ).toEqual([
    ['pm-1', 600, 'AAA', 50],
    ['pm-1', -600, 'BBB', 20],
    ['pm-1', 10, 'BRK.B', 400],
    ['pm-2', 300, 'AAA', 50],
    ['pm-3', -300, 'AAA', 50],
    ['pm-3', -10, 'BRK.B', 400],
  ]);
  expect(await firm.desk.orders(id)).toEqual(release);
  expect((await firm.managers[0].rebalance(id)).releasedAt).toBe(release.releasedAt);
});

it('trades the round that was settled on', async () => {
  const firm = await newFirm(service, { navs: [6e6] });
  const id = await firm.open({ rounds: 1, settle: 'last' });
  const [manager] = firm.managers;
  await manager.submit(id, 0, list({ BBB: 0.1 }));
  await manager.submit(id, 1, wishing({ BBB: 0.1 })((await manager.signal(id, 1, 30))!));
  const [{ weight }] = (await manager.ownResult(id, 30))!.trades;
  expect(weight).toBeLessThan(0.099);
  expect(brief(await firm.desk.release(id))).toEqual([`buy ${Math.round((weight * 6e6) / 20)} BBB`]);
});

it('makes one set of orders, however many release at once', async () => {
  const firm = await newFirm(service, { navs: [6e6] });
  const { id } = await firm.net([shares({ AAA: 600 })]);
  const scheduled = service.app.get(ReleaseService).release(system(firm.id), id);
  const answers = await Promise.all([scheduled, firm.desk.release(id), firm.admin.release(id), firm.desk.release(id)]);
  for (const answer of answers) expect(answer).toEqual(answers[0]);
  expect((await call(firm.desk, 'POST', `/v1/rebalances/${id}/release`)).body).toEqual(answers[0]);
  expect((await firm.auditor.audit({ action: 'orders.released' })).items).toHaveLength(1);

  const again = await firm.net([shares({ AAA: -600 })]);
  expect((await firm.desk.release(again.id)).warnings).toContainEqual(
    expect.stringContaining(`${id} was also released`),
  );
});

it('has no orders until a completed rebalance is released', async () => {
  const firm = await newFirm(service, { navs: [6e6] });
  const open = await firm.open();
  await expect(firm.desk.release(open)).rejects.toMatchObject({ status: 409, code: 'wrong_status' });
  await firm.desk.cancel(open);
  await expect(firm.desk.release(open)).rejects.toMatchObject({ code: 'wrong_status' });

  const { id } = await firm.net([shares({ AAA: 600 })]);
  expect((await firm.desk.rebalance(id)).releasedAt).toBeNull();
  for (const ask of [
    () => firm.desk.orders(id),
    () => firm.desk.allocations(id),
    () => firm.desk.reportFills(id, []),
  ]) {
    await expect(ask()).rejects.toMatchObject({ status: 409, code: 'not_released' });
  }
});

describe('what is blocked at release', () => {
  const lists = [shares({ AAA: 600, BBB: 100, 'BRK.B': 10 }), shares({ 'BRK.B': -10 }), shares({ AAA: 5, BBB: 0 })];

  it("leaves out each manager's line, even where the net is zero, and says so", async () => {
    const firm = await newFirm(service);
    const { id } = await firm.net(lists);
    await firm.admin.updateFirm({ restricted: ['brk-b'] });
    await expect(firm.desk.release(id, { halted: ['BBC'] })).rejects.toMatchObject({ code: 'unknown_symbol' });

    const release = await firm.desk.release(id, { halted: ['BBB'] });
    expect(release.leftOut).toEqual([
      { symbol: 'BBB', reason: 'halted' },
      { symbol: 'BRK.B', reason: 'restricted' },
    ]);
    expect(release.statement.map(({ symbol }) => symbol)).toEqual(['AAA', 'AAA']);
    expect(await firm.managers[1].allocations(id)).toMatchObject({
      allocations: [],
      leftOut: [{ symbol: 'BRK.B' }],
      cost: { alone: 0 },
    });
    expect((await firm.managers[2].allocations(id)).leftOut).toEqual([]);

    expect(await firm.desk.release(id, { halted: ['BBB'] })).toEqual(release);
    await expect(firm.desk.release(id, { halted: ['AAA'] })).rejects.toMatchObject({ code: 'already_released' });
  });

  it('applies a halt that was uploaded since the opening', async () => {
    const firm = await newFirm(service);
    const { id } = await firm.net(lists);
    await firm.desk.uploadMarketData(TRADE_DATE, { assets: [{ ...ASSETS[0], halted: true }] });
    expect(brief(await firm.desk.release(id))).toEqual(['buy 100 BBB']);
  });
});

describe("the firm's limits", () => {
  it('rounds toward a limit that rounding alone would break', async () => {
    // 0.1% of BBB's volume is 500 shares. The lists want 495, and would round to 600.
    const firm = await newFirm(service, { limits: { participation: 0.001 } });
    const { id } = await firm.net(
      [170, 165, 160].map((BBB) => shares({ BBB })),
      { assets: IN_LOTS },
    );
    const release = await firm.desk.release(id);
    expect(release).toMatchObject({ orders: [{ quantity: 500 }], roundedToLimits: ['BBB'], breaches: [] });
    expect(release.statement.map(({ quantity }) => quantity)).toEqual([200, 200, 100]);
  });

  it('does not hold up a breach that an admin has accepted, nor round it up', async () => {
    const firm = await newFirm(service, { navs: [6e6], limits: { participation: 0.001 } });
    const { id } = await firm.net([shares({ BBB: 960 })], { assets: IN_LOTS });
    await expect(firm.desk.release(id)).rejects.toMatchObject({ code: 'wrong_status' });
    await firm.admin.accept(id, 'Index change');
    expect(await firm.desk.release(id)).toMatchObject({
      orders: [{ quantity: 900 }],
      breaches: [{ symbol: 'BBB' }],
      overrideReason: null,
    });
  });

  it('needs an audited reason from an admin when a halt takes away a hedge', async () => {
    const firm = await newFirm(service, { navs: [1e6], limits: { exposures: [{ sector: 'Energy', max: 0.01 }] } });
    const { id } = await firm.net([shares({ AAA: 1000, BBB: -2500 })]);
    const request = { halted: ['BBB'], overrideReason: 'Hedged with a future' };
    await expect(firm.desk.release(id, { halted: ['BBB'] })).rejects.toMatchObject({
      code: 'limit_breach',
      message: expect.stringContaining('exposure in Energy would be 0.05, past its limit of 0.01'),
    });
    await expect(firm.desk.release(id, request)).rejects.toMatchObject({ status: 403 });
    expect(brief(await firm.admin.release(id, request))).toEqual(['buy 1000 AAA']);
    expect((await firm.auditor.audit({ action: 'orders.released' })).items).toMatchObject([
      { actor: { role: 'admin' }, data: { overrideReason: request.overrideReason, breaches: [{ sector: 'Energy' }] } },
    ]);
  });
});
