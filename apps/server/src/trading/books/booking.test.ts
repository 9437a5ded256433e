import { describe, expect, it } from 'vitest';
import { newFirm } from '../../testing/firm';
import { csv, releasedDay, shares } from '../../testing/orders';
import { useService } from '../../testing/service';

const service = useService();

/** Half of the purchase of AAA has filled, and all of the sale of BBB. */
async function filledDay() {
  const day = await releasedDay(service);
  const { admin, desk, managers } = day.firm;
  await admin.updateManager(managers[0].id, { account: 'U-100' });
  await desk.reportFills(day.id, [
    { executionId: 'a', orderId: day.buy, quantity: 300, price: 50.2, commission: 3, fees: 0.1 },
    { executionId: 'b', orderId: day.sell, quantity: 500, price: 19.9 },
    { executionId: 'c', orderId: day.short, quantity: 100, price: 19.8 },
  ]);
  return { ...day, ...day.firm, id: day.id };
}
const closingPrices = [{ symbol: 'BRK B', price: 404 }];

describe('booking', () => {
  it('makes each line final, with its dates, account and charges', async () => {
    const { id, desk, auditor, managers } = await filledDay();
    expect(await desk.books.book(id, { closingPrices })).toMatchObject({
      version: 1,
      replaces: null,
      totals: { amount: 3130, commission: 3, fees: 0.1, netAmount: 3133.1 },
      crosses: [
        { symbol: 'AAA', quantity: 300, price: 50.2, basis: 'fills' },
        { symbol: 'BRK.B', quantity: 10, price: 404, basis: 'close' },
      ],
    });
    expect(await desk.rebalance(id)).toMatchObject({ status: 'completed', stage: 'booked' });
    const { allocations, booking } = await auditor.allocations(id);
    expect(booking).toMatchObject({ version: 1, settlementDate: '2026-03-03' });
    expect(allocations[0]).toEqual({
      ...{ managerId: managers[0].id, manager: 'pm-1', account: 'U-100', symbol: 'AAA', side: 'buy' },
      ...{
        tradeDate: '2026-03-02',
        settlementDate: '2026-03-03',
        quantity: 400,
        crossed: 200,
        price: 50.2,
        referencePrice: 50,
      },
      ...{ amount: 20_080, commission: 2, fees: 0.07, netAmount: 20_082.07 },
    });
    const own = await managers[2].allocations(id);
    expect(own.allocations).toMatchObject([
      { quantity: -300, commission: 0 },
      { quantity: -10, amount: -4040 },
    ]);
    expect(await auditor.auditVerification()).toMatchObject({ ok: true });
  });

  it('goes out in FIX as new, and after a correction as a replacement that leaves the first as it was', async () => {
    const { id, desk, managers } = await filledDay();
    const fix = async (version?: number, reader = desk) =>
      (await reader.allocationsFile(id, { format: 'fix', version })).replace(/\cA(52|10)=[^\cA]+/g, '');
    const tag = (text: string, number: number) =>
      Array.from(text.matchAll(new RegExp(`\\cA${number}=([^\\cA]+)`, 'g')), ([, value]) => value);
    expect(await fix()).toContain('58=NOT FINAL');
    await desk.books.book(id, { closingPrices });
    const first = await fix();
    expect(first).toContain(
      '79=U-100|80=400|12=2.00|13=3|153=50.2|154=20082.07|136=1|137=0.07'.replaceAll('|', '\x01'),
    );
    expect(tag(first, 71)).toEqual(tag(first, 70).map(() => '0'));

    await desk.reportFills(id, csv('ExecID,Cancels\nx,b\ny,c\n'));
    await desk.reportFills(id, csv('ExecID,Corrects,Quantity,Price,IBCommission\nz,a,300,50.2,-6\n'));
    const [second, third] = [await fix(2), await fix()];
    expect(await fix(1)).toBe(first);
    expect(tag(second, 72).sort()).toEqual(tag(first, 70).sort());
    expect(tag(second, 70)).toEqual(expect.arrayContaining(tag(third, 72)));
    expect(third).toContain('\x0112=4.00\x01');
    const own = await fix(undefined, managers[0]);
    expect(tag(own, 70).filter((ownId) => third.includes(ownId))).toEqual([]);
    expect(own).not.toMatch(/pm-2|crossed|\cA11=/);
  });

  it('says which crosses lack a close, and books again once they have one', async () => {
    const { id, desk } = await filledDay();
    const { warnings } = await desk.books.preview(id);
    expect(warnings).toContainEqual(expect.stringContaining('No closing price was given for BRK.B'));
    expect((await desk.allocations(id)).booking).toBeNull();
    await desk.books.book(id);
    expect(await desk.books.book(id)).toMatchObject({ version: 1 });
    expect(await desk.books.book(id, { closingPrices, reason: 'The close' })).toMatchObject({
      version: 2,
      replaces: 1,
    });
    expect((await desk.allocations(id, { version: 1 })).allocations.at(-1)!.price).toBe(400);
    await expect(desk.allocations(id, { version: 3 })).rejects.toMatchObject({ code: 'not_booked' });
  });

  it('refuses a close in cents, and a rebalance that is not released', async () => {
    const { id, desk, net } = await filledDay();
    const inCents = [{ symbol: 'BRK.B', price: 40_400 }];
    await expect(desk.books.book(id, { closingPrices: inCents })).rejects.toMatchObject({ code: 'absurd_amount' });
    const other = await net([1, 2, 3].map(() => shares({ AAA: 1 })));
    await expect(desk.books.book(other.id)).rejects.toMatchObject({ code: 'not_released' });
  });

  it('makes a new version of a correction, which keeps the closes and the accounts', async () => {
    const { id, buy, admin, desk, auditor, managers } = await filledDay();
    await desk.books.book(id, { closingPrices });
    const first = await desk.allocations(id);
    await admin.updateManager(managers[0].id, { account: 'U-200' });
    const file = csv(`ExecID,OrderID,Quantity,Price\na,${buy},300,50.3\n`);
    await expect(desk.reportFills(id, file)).rejects.toMatchObject({ code: 'execution_id_reused' });
    expect((await desk.reportFills(id, file, { restate: true })).warnings).toEqual([
      expect.stringContaining('new version'),
    ]);

    const { allocations, booking } = await desk.allocations(id);
    expect(booking).toMatchObject({ version: 2, replaces: 1 });
    expect([allocations[0], allocations.at(-1)]).toMatchObject([
      { price: 50.3, commission: 2, account: 'U-100' },
      { price: 404 },
    ]);
    expect((await desk.allocations(id, { version: 1 })).allocations).toEqual(first.allocations);
    expect((await auditor.books.history(id)).versions).toHaveLength(2);
    expect(await auditor.auditVerification()).toMatchObject({ ok: true });
  });

  it('warns that a bust may reprice a cross, and lets its fill move to another rebalance of the date', async () => {
    const { id, desk, net } = await filledDay();
    await desk.books.book(id);
    const other = await net([1, 2, 3].map(() => shares({ AAA: 100 })));
    await desk.release(other.id);
    const fills = [{ executionId: 'a', symbol: 'AAA', quantity: 300, price: 50.2 }];
    await desk.reportFills(id, [{ executionId: 'x', corrects: 'a', quantity: 300, price: 50.3 }]);
    await expect(desk.reportFills(other.id, fills)).rejects.toMatchObject({ code: 'execution_id_reused' });
    const { warnings } = await desk.reportFills(id, [{ executionId: 'y', cancels: 'x' }]);
    expect(warnings).toContainEqual(expect.stringContaining('a cross in AAA may now be priced'));
    expect(await desk.reportFills(other.id, fills)).toMatchObject({ accepted: 1, warnings: [] });
  });

  it('lets an admin record an overfill, whose shares are the firm’s and no manager’s', async () => {
    const { net, desk, admin, managers } = await newFirm(service, { navs: [1e7] });
    const { id } = await net([shares({ AAA: 600 })]);
    await desk.release(id);
    const fills = [{ executionId: 'a', symbol: 'AAA', quantity: 700, price: 50 }];
    const tradeError = 'The broker worked it twice';
    await expect(admin.reportFills(id, fills)).rejects.toMatchObject({ code: 'overfill' });
    await expect(desk.reportFills(id, fills, { tradeError })).rejects.toMatchObject({ code: 'forbidden' });
    expect(await admin.reportFills(id, fills, { tradeError })).toMatchObject({ filled: 1 });
    expect((await desk.allocations(id)).allocations).toMatchObject([{ quantity: 600 }]);
    expect((await desk.books.book(id)).tradeErrors).toMatchObject([{ symbol: 'AAA', quantity: 100, amount: 5000 }]);
    const held = async (client) => (await client.books.positions({ date: '2026-03-03' })).positions[0].position;
    expect([await held(desk), await held(managers[0])]).toEqual([700, 600]);
    expect((await admin.audit({ action: 'fills.reported' })).items).toMatchObject([{ data: { tradeError } }]);
  });

  it.each([
    `UPDATE "Booking" SET terms = replace(terms, '404', '401') WHERE`,
    `UPDATE "BookingPart" SET account = 'X' WHERE`,
    `DELETE FROM "BookingPart" WHERE name = 'pm-2' AND`,
  ])('refuses %s, and finds it when the triggers were off', async (edit) => {
    const { id, desk, auditor } = await filledDay();
    await desk.books.book(id, { closingPrices });
    const statement = `${edit} "rebalanceId" = '${id}'`;
    await expect(service.sql(statement)).rejects.toThrow('on the record');
    await service.sql(`SET session_replication_role = replica; ${statement}`);
    expect((await auditor.auditVerification()).fault!.message).toContain('The bookings of');
  });
});

describe('the reports', () => {
  const march = { from: '2026-03-01', to: '2026-03-31' };

  it("give a manager its statement, and the firm's staff all of it but the cost alone", async () => {
    const { id, desk, auditor, managers } = await filledDay();
    expect((await managers[0].books.statement(march)).warnings).toEqual([expect.stringContaining('not booked')]);
    await desk.books.book(id, { closingPrices });
    const own = await managers[0].books.statement(march);
    expect(own.lines.map(({ symbol, quantity }) => [symbol, quantity])).toEqual([
      ['AAA', 400],
      ['BBB', -600],
      ['BRK.B', 10],
    ]);
    const { cost } = await managers[0].allocations(id);
    expect(own.totals).toEqual({
      ...{ bought: 24_120, sold: 11_930, crossed: 14_080, commission: 2, fees: 0.07, realised: 190 },
      alone: expect.closeTo(cost.alone * 6e6, 1),
      together: expect.closeTo(cost.together * 6e6, 1),
    });
    expect(cost.realisedDollars).toBe(190);
    const theirs = { ...march, managerId: managers[0].id };
    expect(await auditor.books.statement(theirs)).toMatchObject({
      lines: own.lines,
      totals: { alone: null },
      days: [{ alone: null }],
    });
    await expect(managers[1].books.statement(theirs)).rejects.toMatchObject({ status: 404 });
    expect((await managers[0].books.statement({ from: '2026-03-03', to: '2026-03-31' })).lines).toEqual([]);
  });

  it('list each order and both sides of each cross, as JSON and as CSV in which text stays text', async () => {
    const { id, admin, desk, auditor, managers } = await filledDay();
    await admin.updateManager(managers[2].id, { account: '=1+1' });
    await desk.books.book(id, { closingPrices });
    const { lines, totals } = await auditor.books.blotter(march);
    expect(lines.map(({ side, filled, amount }) => [side, filled, amount])).toEqual([
      ['buy', 300, 15_060],
      ['sell', 500, -9950],
      ['sell_short', 100, -1980],
    ]);
    expect(totals.netAmount).toBe(3133.1);
    const crosses = (await auditor.books.crosses(march)).lines;
    expect(crosses.map(({ symbol, manager, side, quantity }) => `${manager} ${side} ${quantity} ${symbol}`)).toEqual([
      'pm-1 buy 200 AAA',
      'pm-2 buy 100 AAA',
      'pm-3 sell 300 AAA',
      'pm-1 buy 10 BRK.B',
      'pm-3 sell 10 BRK.B',
    ]);
    expect(await auditor.books.reportFile('crosses', march)).toContain("pm-3,'=1+1,sell,10,404,close");
    expect(await auditor.books.reportFile('blotter', march)).toContain(
      'BBB,sell,500,500,19.9,-9950.00,0.00,0.00,-9950.00',
    );
  });
});
