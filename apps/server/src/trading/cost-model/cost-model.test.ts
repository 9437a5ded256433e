import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { ownAllocations } from '@netround/client';
import { ASSETS, list, newFirm, type TestFirm } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { releasedDay } from '../../testing/orders';
import { sealedFirm } from '../../testing/sealed';
import { call, useService } from '../../testing/service';
import { adoptFit, MULTIPLIED, tradeDays } from '../../testing/traded-days';

const service = useService();

const inputsOf = async ({ desk }: TestFirm, id: string) =>
  (await call(desk, 'GET', `/v1/rebalances/${id}/inputs`)).body;

describe('the report', () => {
  let firm: TestFirm, ids: string[];
  beforeAll(async () => {
    firm = await newFirm(service, { navs: [1e7] });
    ids = await tradeDays(firm, { coefficient: 0.6 });
    await firm.net([list({ AAA: 0.05 })], { tradeDate: '2026-03-20' });
  }, 120_000);

  it("agrees with each rebalance's own costs, and finds the coefficient behind multipliers and part fills", async () => {
    const { from, to, byDay, fit } = await firm.auditor.costModel.report();
    expect([from, to, byDay.length]).toEqual(['2025-12-10', '2026-03-10', 10]);
    for (const [day, id] of ids.entries()) {
      const { realisedDollars, together, nav, filled } = await firm.desk.realisedCost(id);
      expect(byDay[day].realised).toBe(realisedDollars);
      expect(byDay[day].traded / byDay[day].ordered).toBeCloseTo(filled, 9);
      if (filled === 1) expect(byDay[day].model).toBeCloseTo(together * nav, 1);
    }
    expect(fit).toMatchObject({ verdict: 'model_too_high', days: 10, orders: 30, notes: [] });
    expect(fit.adoptable).toBeCloseTo(0.6, 1);
  });

  it('keeps to its period and its firm', async () => {
    const { byDay, fit } = await firm.desk.costModel.report({ from: '2026-03-02', to: '2026-03-03' });
    expect(byDay.map(({ tradeDate }) => tradeDate)).toEqual(['2026-03-02', '2026-03-03']);
    expect(fit).toMatchObject({ verdict: 'cannot_tell', interval: null, adoptable: null });
    expect((await firm.desk.costModel.report({ from: '2027-01-01' })).byDay).toEqual([]);
    const other = await newFirm(service);
    expect((await other.desk.costModel.report({ to: '2026-03-10' })).total.orders).toBe(0);
  });

  it.each([
    [{ from: '2026-03-11', to: '2026-03-10' }, 'must not be after the last date'],
    [{ from: '2020-01-01' }, 'within five years of the last date, 2026-03-10'],
    [{ to: '10/03/2026' }, 'YYYY-MM-DD'],
  ])('refuses the period %j', async (query, why) => {
    await expect(firm.desk.costModel.report(query)).rejects.toThrow(why);
  });

  it('gives the same figures as CSV and through GraphQL', async () => {
    const { byDay, byAsset, bySize, fit } = await firm.desk.costModel.report();
    const rows = async (by) => parse(await firm.auditor.costModel.file(by), { columns: true, cast: true });
    expect(await rows('day')).toEqual(byDay);
    expect(await rows('asset')).toEqual(byAsset);
    expect(await rows('size')).toMatchObject(bySize.map(({ interval, ...band }) => ({ ...band, ...interval })));
    const { data } = await graphql(firm.auditor, '{ costModel { fit { message interval { estimate low high } } } }');
    expect(data.costModel.fit).toEqual({ message: fit.message, interval: fit.interval });
  });

  it('follows a corrected fill, and counts nothing that crossed', async () => {
    const { firm, id, buy } = await releasedDay(service);
    const fill = { orderId: buy, quantity: 600 };
    await firm.desk.reportFills(id, [{ ...fill, executionId: 'a', price: 51 }]);
    await firm.desk.reportFills(id, [{ ...fill, executionId: 'b', corrects: 'a', price: 50.1 }]);
    expect((await firm.desk.costModel.report()).byAsset).toMatchObject([
      { symbol: 'AAA', orders: 1, traded: 30_000, realised: 60 },
      { symbol: 'BBB', orders: 1, ordered: 12_000, traded: 0, model: 0 },
    ]);
  });

  it('adopts nothing but what the fills give', async () => {
    const { from, to } = await firm.admin.costModel.report();
    const adopt = (body) => firm.admin.costModel.adopt({ from, to, coefficient: 0.3, ...body });
    await expect(adopt({})).rejects.toMatchObject({ code: 'fit_changed' });
    await expect(adopt({ from: '2026-03-05' })).rejects.toMatchObject({ code: 'cannot_tell' });
    expect((await firm.admin.costModel.adoptions()).items).toEqual([]);
  });
});

it('says that fills of pure noise cannot tell', async () => {
  const firm = await newFirm(service, { navs: [1e7] });
  await tradeDays(firm, { coefficient: 0, noise: 0.5 });
  expect((await firm.desk.costModel.report()).fit).toMatchObject({ verdict: 'cannot_tell', adoptable: null, days: 10 });
}, 120_000);

it('applies an adoption to later rebalances only, fits across it, and undoes it', async () => {
  const firm = await newFirm(service, { navs: [1e7] });
  const { admin, auditor } = firm;
  await tradeDays(firm, { coefficient: 2 });
  const [before, open] = [await admin.costModel.report(), await firm.open()];
  const first = await adoptFit(firm);
  expect(await inputsOf(firm, open)).not.toHaveProperty('impactCoefficient');
  expect(await admin.costModel.report()).toMatchObject({ byDay: before.byDay, fit: { verdict: 'holds' } });

  const [later] = await tradeDays(firm, { coefficient: 2, month: '2026-04', days: 2 });
  expect(await inputsOf(firm, later)).toMatchObject({
    impactCoefficient: first.coefficient,
    assets: MULTIPLIED.map(({ impact }) => ({ impact: impact * first.coefficient })),
  });
  const { byDay, fit } = await admin.costModel.report();
  expect(byDay.at(-1)!.model / byDay.at(-1)!.realised).toBeCloseTo(1, 1);
  expect(fit.adoptable).toBeCloseTo(2, 1);

  // The product of the two must stay a value that a log can hold.
  const capped = await firm.open({ assets: [{ ...ASSETS[0], impact: 80 }] });
  expect((await inputsOf(firm, capped)).assets[0].impact).toBe(100);

  const second = await adoptFit(firm);
  const statuses = async () => (await auditor.costModel.adoptions()).items.map(({ status }) => status);
  expect(await statuses()).toEqual(['in_force', 'superseded']);
  await expect((await newFirm(service)).admin.costModel.undo(second.id)).rejects.toMatchObject({ status: 404 });
  expect(await admin.costModel.undo(second.id)).toEqual(await admin.costModel.undo(second.id));
  expect(await statuses()).toEqual(['undone', 'in_force']);
  expect((await inputsOf(firm, await firm.open())).impactCoefficient).toBe(first.coefficient);
  await admin.costModel.undo(first.id);
  expect((await inputsOf(firm, await firm.open())).assets[0].impact).toBe(1);

  const { items } = await auditor.audit({ action: 'impact.undone' });
  expect(items.map(({ data }) => data.inForce)).toEqual([first.coefficient, 1]);
  expect((await auditor.audit({ action: 'impact.adopted' })).items[0]).toMatchObject({
    actor: { name: 'admin' },
    data: { coefficient: first.coefficient, before: 1, days: 10 },
  });
  expect(await auditor.auditVerification()).toMatchObject({ ok: true });
}, 120_000);

it('leads sealed clients to the lists of an open rebalance under an adopted coefficient, and both replay', async () => {
  const firm = await sealedFirm(service);
  await tradeDays(firm, { coefficient: 2 });
  const netOf = async (sealed: boolean) => {
    const id = await firm.open({ sealed, rounds: 2, tradeDate: '2026-03-16' });
    await firm.runAll(id);
    return { id, weights: (await firm.desk.result(id, 30))!.net.map(({ weight }) => weight) };
  };
  const before = await netOf(false);
  await adoptFit(firm);
  const [open, sealed] = [await netOf(false), await netOf(true)];
  expect(sealed.weights).toEqual(open.weights.map((weight) => expect.closeTo(weight, 5)));
  expect(Math.abs(open.weights[0] - before.weights[0])).toBeGreaterThan(1e-5);

  const [{ id: orderId, quantity }] = (await firm.desk.release(sealed.id)).orders;
  await firm.desk.reportFills(sealed.id, [{ executionId: 's', orderId, quantity, price: 50.1 }]);
  expect(await ownAllocations(firm.clientOf(1), sealed.id)).toMatchObject([{ symbol: 'AAA', price: 50.1 }]);
  expect((await firm.desk.costModel.report()).byDay.at(-1)!.realised).toBeCloseTo(quantity * 0.1, 2);
  expect(await firm.auditor.auditVerification()).toMatchObject({ ok: true });
}, 120_000);
