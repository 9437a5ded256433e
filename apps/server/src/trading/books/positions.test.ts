import { describe, expect, it } from 'vitest';
import { ASSETS, newFirm } from '../../testing/firm';
import { checksIn, csv, ordersIn, shares } from '../../testing/orders';
import { useService } from '../../testing/service';

const service = useService();
const [MONDAY, TUESDAY, WEDNESDAY] = ['2026-03-02', '2026-03-03', '2026-03-04'];

/** A firm of two managers that held 500 BBB on Monday morning. */
async function firmWithBooks() {
  const firm = await newFirm(service, { navs: [1e7, 1e7] });
  const { desk } = firm;
  await desk.uploadFile(MONDAY, 'positions', csv('Symbol,Shares\nBBB US Equity,500\n'));
  const lists = (first, second) => [shares(first), shares(second)];
  const release = async (tradeDate: string, first, second = {}, request = {}) =>
    desk.release((await firm.net(lists(first, second), { tradeDate })).id, request);
  const trade = async (tradeDate: string, first, second = {}, part = 1) => {
    const { rebalanceId: id, orders } = await release(tradeDate, first, second);
    await desk.reportFills(
      id,
      orders.map((order) => ({
        executionId: order.id,
        orderId: order.id,
        quantity: order.quantity * part,
        price: order.referencePrice,
      })),
    );
    await desk.books.book(id);
    return { id, orders };
  };
  const held = async (date: string, client = desk) =>
    Object.fromEntries(
      (await client.books.positions({ date })).positions.map(({ symbol, position }) => [symbol, position]),
    );
  const preview = async (tradeDate: string, first, assets = ASSETS) =>
    desk.releasePreview((await firm.net(lists(first, {}), { tradeDate, assets })).id);
  return { ...firm, release, trade, held, preview };
}
const beyondDates = (preview) => checksIn(preview).filter((check) => check !== 'warn past_date');

describe('positions', () => {
  it("roll forward from bookings, and mark the next day's sales", async () => {
    const { trade, held, preview, managers } = await firmWithBooks();
    await trade(MONDAY, { AAA: 600, BBB: -100 }, { AAA: -200 });
    expect([await held(MONDAY), await held(TUESDAY)]).toEqual([{ 'BBB US Equity': 500 }, { AAA: 400, BBB: 400 }]);
    expect(await held(TUESDAY, managers[1])).toEqual({ AAA: -200 });
    const next = await preview(TUESDAY, { AAA: -500, 'BRK.B': -1 });
    expect([ordersIn(next), beyondDates(next)]).toEqual([
      ['sell 400 AAA', 'sell_short 100 AAA', 'sell_short 1 BRK.B'],
      [],
    ]);
  });

  it('follow a correction of an earlier day, and an upload for it', async () => {
    const { trade, held, desk, managers } = await firmWithBooks();
    const monday = await trade(MONDAY, { AAA: 600 });
    await trade(TUESDAY, { AAA: -100 });
    await desk.reportFills(monday.id, [{ executionId: 'x', corrects: monday.orders[0].id, quantity: 450, price: 50 }]);
    expect([await held(WEDNESDAY), await held(WEDNESDAY, managers[0])]).toEqual([{ AAA: 350, BBB: 500 }, { AAA: 350 }]);
    await desk.uploadFile(MONDAY, 'positions', csv('Symbol,Shares\nAAA,7\n'));
    expect(await held(WEDNESDAY)).toEqual({ AAA: 357 });
  });

  it('are the same on an old date, once its stored books have been thinned out', async () => {
    const { trade, held } = await firmWithBooks();
    for (const date of [MONDAY, TUESDAY, '2026-03-20', '2026-04-20']) await trade(date, { AAA: 100 });
    const on = async (date: string) => (await held(date)).AAA;
    expect([await on(TUESDAY), await on(WEDNESDAY), await on('2026-04-01'), await on('2026-05-01')]).toEqual([
      100, 200, 300, 400,
    ]);
  });

  it('give way to an upload, which lists its breaks', async () => {
    const { trade, held, desk } = await firmWithBooks();
    await trade(MONDAY, { AAA: 600 });
    const { breaks, warnings } = await desk.uploadFile(
      TUESDAY,
      'positions',
      csv('Symbol,Shares\naaa,600\nBBB,450\nCCC,5\n'),
    );
    expect(breaks).toEqual([
      { symbol: 'BBB', booked: 500, uploaded: 450 },
      { symbol: 'CCC', booked: 0, uploaded: 5 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('The upload stands')]);
    expect(await held(WEDNESDAY)).toMatchObject({ BBB: 450, CCC: 5 });
  });

  it('can be downloaded, and uploaded again with no break', async () => {
    const { trade, desk } = await firmWithBooks();
    await trade(MONDAY, { AAA: -600 });
    const file = csv(await desk.books.positionsFile({ date: TUESDAY }));
    expect(await desk.uploadFile(TUESDAY, 'positions', file)).toMatchObject({ breaks: [], warnings: [] });
  });

  it('mark no sale long on the strength of shares that an unbooked day may have sold', async () => {
    const { trade, release, preview, desk } = await firmWithBooks();
    await trade(MONDAY, { AAA: 600 });
    const { rebalanceId } = await release(TUESDAY, { BBB: -500 });
    const next = await preview(WEDNESDAY, { AAA: -600, BBB: -500 });
    expect([ordersIn(next), beyondDates(next)]).toEqual([
      ['sell 600 AAA', 'sell_short 500 BBB'],
      ['warn unbooked_day', 'warn no_positions'],
    ]);
    await desk.books.book(rebalanceId);
    const booked = await desk.releasePreview(next.rebalanceId);
    expect([ordersIn(booked), beyondDates(booked)]).toEqual([['sell 600 AAA', 'sell 500 BBB'], []]);
  });

  it('stay in doubt after an unbooked day, through later bookings and a new symbol, until they are given again', async () => {
    const { trade, release, preview, desk } = await firmWithBooks();
    await release(MONDAY, { BBB: -500 });
    await trade(TUESDAY, { AAA: 1 });
    await desk.books.enterAction({ date: WEDNESDAY, symbol: 'BBB', newSymbol: 'NEW' });
    const next = await preview(WEDNESDAY, { NEW: -500 }, [ASSETS[0], { ...ASSETS[1], symbol: 'NEW' }]);
    expect([ordersIn(next), beyondDates(next)]).toEqual([
      ['sell_short 500 NEW'],
      ['warn unbooked_day', 'warn no_positions'],
    ]);
    await desk.uploadFile(WEDNESDAY, 'positions', csv('Symbol,Shares\nAAA,1\n'));
    expect(beyondDates(await desk.releasePreview(next.rebalanceId))).not.toContain('warn unbooked_day');
  });

  it('warn of a sale from an upload that was made before the last booking', async () => {
    const { trade, preview, desk } = await firmWithBooks();
    await desk.uploadFile(TUESDAY, 'positions', csv('Symbol,Shares\nBBB,500\n'));
    await trade(MONDAY, { BBB: -500 });
    expect(beyondDates(await preview(TUESDAY, { BBB: -500 }))).toEqual(['warn position_break']);
  });

  it('are not carried to the orders of a firm that never books', async () => {
    const { preview } = await firmWithBooks();
    expect(beyondDates(await preview(TUESDAY, { BBB: -500 }))).toEqual(['warn no_positions']);
  });
});

describe("a manager's book", () => {
  it('says that it holds only what was booked, until its starting positions are uploaded', async () => {
    const {
      trade,
      held,
      desk,
      managers: [manager, other],
    } = await firmWithBooks();
    await trade(MONDAY, { AAA: 600 });
    expect((await manager.books.positions({ date: TUESDAY })).warnings).toEqual([
      expect.stringContaining('only what was booked'),
    ]);
    const ref = { managerId: manager.id, tradeDate: MONDAY };
    await manager.books.uploadStarting(ref, csv('Symbol,Shares\nAAA.N,1000\n'));
    expect(await desk.books.positions({ date: TUESDAY, managerId: manager.id })).toMatchObject({
      positions: [{ symbol: 'AAA', position: 1600 }],
      uploadedFor: MONDAY,
      warnings: [],
    });
    for (const attempt of [
      other.books.positions({ managerId: manager.id }),
      other.books.deleteStarting(ref),
      other.books.uploadStarting(ref, { positions: [] }),
    ].map((request) => request.catch((error) => error)))
      expect(await attempt).toMatchObject({ status: 404 });
    await desk.books.deleteStarting(ref);
    expect(await held(TUESDAY, manager)).toEqual({ AAA: 600 });
  });
});

describe('a split or a new symbol', () => {
  const action = { date: TUESDAY, symbol: 'aaa', split: { to: 3, from: 2 }, newSymbol: 'NEW' };

  it('applies to positions and to what is left over, and can be taken back', async () => {
    const {
      trade,
      held,
      desk,
      managers: [manager],
    } = await firmWithBooks();
    const { id } = await trade(MONDAY, { AAA: 602 }, {}, 0.5);
    const entered = await desk.books.enterAction(action);
    expect(entered.warnings).toEqual([]);
    await expect(desk.books.enterAction(action)).rejects.toMatchObject({ code: 'already_entered' });
    expect([await held(TUESDAY), await held(TUESDAY, manager)]).toEqual([{ BBB: 500, NEW: 451 }, { NEW: 451 }]);
    expect(await manager.books.remainder(id)).toMatchObject({
      date: TUESDAY,
      lines: [{ symbol: 'AAA', ordered: 602, filled: 301, leftOut: 0, leftOver: 301 }],
      list: { unit: 'shares', trades: [{ symbol: 'NEW', amount: 451 }] },
      warnings: [],
    });
    await trade(TUESDAY, { BBB: 1 });
    await desk.books.deleteAction(entered.id);
    expect(await held(WEDNESDAY)).toEqual({ AAA: 301, BBB: 501 });
  });

  it('finds a stock that is held under its CUSIP, or that takes its symbol on the same date', async () => {
    const {
      held,
      desk,
      managers: [manager],
    } = await firmWithBooks();
    await manager.books.uploadStarting(
      { managerId: manager.id, tradeDate: MONDAY },
      { positions: [{ symbol: '037833100', position: 10 }] },
    );
    await desk.uploadMarketData(TUESDAY, { assets: [{ ...ASSETS[0], cusip: '037833100' }] });
    for (const symbol of ['AAA', 'NEW'])
      await desk.books.enterAction({ date: TUESDAY, symbol, split: { to: 4, from: 1 } });
    await desk.books.enterAction({ date: TUESDAY, symbol: 'BBB', newSymbol: 'NEW' });
    expect([await held(TUESDAY), await held(TUESDAY, manager)]).toEqual([{ NEW: 2000 }, { AAA: 40 }]);
    await expect(desk.books.enterAction({ date: TUESDAY, symbol: 'CCC', newSymbol: 'BBB' })).rejects.toMatchObject({
      code: 'already_entered',
    });
  });

  it('keeps a stock restricted', async () => {
    const { preview, admin, desk } = await firmWithBooks();
    await admin.updateFirm({ restricted: ['OLD US Equity'] });
    const { rebalanceId } = await preview(TUESDAY, { AAA: 100, BBB: 100 });
    await desk.books.enterAction({ date: TUESDAY, symbol: 'OLD', newSymbol: 'AAA' });
    expect(ordersIn(await desk.releasePreview(rebalanceId))).toEqual(['buy 100 BBB']);
    await expect(preview(TUESDAY, { AAA: 100 })).rejects.toMatchObject({ code: 'restricted_symbol' });
  });

  it('explains the move of its price, and warns of a symbol that is not held', async () => {
    const { trade, preview, desk } = await firmWithBooks();
    await trade(MONDAY, { AAA: 600 });
    const next = await preview(TUESDAY, { AAA: -1200 }, [{ ...ASSETS[0], price: 25 }, ...ASSETS.slice(1)]);
    expect(beyondDates(next)).toEqual(['warn likely_split']);
    const split = { date: TUESDAY, split: { to: 2, from: 1 } };
    expect((await desk.books.enterAction({ ...split, symbol: 'AAAA' })).warnings).toHaveLength(1);
    await desk.books.enterAction({ ...split, symbol: 'AAA' });
    const after = await desk.releasePreview(next.rebalanceId);
    expect([ordersIn(after), beyondDates(after)]).toEqual([['sell 1200 AAA'], []]);
  });
});

it("starts tomorrow's list from what is left, with what was left out only if that is asked for", async () => {
  const {
    release,
    open,
    desk,
    managers: [manager],
  } = await firmWithBooks();
  const { rebalanceId: id } = await release(MONDAY, { AAA: -600, BBB: 100 }, {}, { halted: ['BBB'] });
  expect(await manager.books.remainder(id)).toMatchObject({
    lines: [
      { symbol: 'AAA', leftOver: -600 },
      { symbol: 'BBB', leftOut: 100 },
    ],
    list: { trades: [{ symbol: 'AAA', amount: -600 }] },
    warnings: [expect.stringContaining('not booked')],
  });
  await desk.books.book(id);
  const file = csv(await manager.books.remainderFile(id, { leftOut: 'keep' }));
  const { trades } = await manager.submit(await open({ tradeDate: TUESDAY }), 0, file);
  expect(trades).toEqual([
    { symbol: 'AAA', amount: -600 },
    { symbol: 'BBB', amount: 100 },
  ]);
  await expect(manager.submit(await open({ tradeDate: WEDNESDAY }), 0, file)).rejects.toMatchObject({
    code: 'unreadable_file',
  });
});
