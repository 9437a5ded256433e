import { beforeEach, describe, expect, it } from 'vitest';
import { useClock } from '../../../testing/clock';
import { ASSETS, newFirm, TRADE_DATE } from '../../../testing/firm';
import { graphql } from '../../../testing/graphql';
import { checksIn, csv, HELD, ordersIn, shares } from '../../../testing/orders';
import { useService } from '../../../testing/service';

const clock = useClock(`${TRADE_DATE} 15:00`);
const service = useService();
beforeEach(() => clock.set(`${TRADE_DATE} 15:00`));

const soleFirm = (settings = {}) => newFirm(service, { navs: [1e7], ...settings });
const withBbb = (more) => ASSETS.map((asset) => (asset.symbol === 'BBB' ? { ...asset, ...more } : asset));

describe('a preview', () => {
  it('shows the orders, marks and totals that the release then sends, and changes nothing', async () => {
    const { net, desk, auditor } = await soleFirm();
    const { id } = await net([shares({ AAA: 600, BBB: -600 })], { assets: HELD });
    const entries = (await auditor.audit()).items.length;
    const preview = await desk.releasePreview(id);
    expect(ordersIn(preview)).toEqual(['buy 600 AAA', 'sell 500 BBB', 'sell_short 100 BBB']);
    expect(preview).toMatchObject({
      totals: { buy: 30_000, sell: 10_000, sellShort: 2000 },
      checks: [],
      orders: [{ position: null }, { position: 500 }, {}],
    });
    expect(ordersIn(await desk.releasePreview(id, { halted: ['bbb'] }))).toEqual(['buy 600 AAA']);
    expect((await auditor.audit()).items).toHaveLength(entries);

    const release = await desk.release(id, { previewId: preview.previewId });
    expect(release.orders.map((order) => order.id)).toEqual(preview.orders.map((order) => order.id));
    expect(await desk.releasePreview(id)).toEqual(preview);
    expect(await desk.rebalance(id)).toMatchObject({ status: 'completed', stage: 'released' });
  });

  it('is not released once the orders have changed', async () => {
    const { net, desk } = await soleFirm();
    const { id } = await net([shares({ BBB: -600 })], { assets: HELD });
    const { previewId } = await desk.releasePreview(id);
    await desk.uploadFile(TRADE_DATE, 'positions', csv('Symbol,Shares\nBBB,100\n'));
    await expect(desk.release(id, { previewId })).rejects.toMatchObject({ code: 'preview_changed' });
    expect(ordersIn(await desk.release(id))).toEqual(['sell 100 BBB', 'sell_short 500 BBB']);
  });
});

it('lets a completed rebalance be cancelled until its release, and counts only a released one as saved', async () => {
  const { net, desk } = await newFirm(service, { navs: [1e7, 1e7] });
  const lists = [shares({ AAA: 600 }), shares({ AAA: -500 })];
  const [abandoned, forgotten, shadow, traded] = [
    await net(lists),
    await net(lists),
    await net(lists, { settle: 'opening' }),
    await net(lists),
  ];
  expect(await desk.cancel(abandoned.id)).toMatchObject({ stage: 'cancelled' });
  await expect(desk.release(abandoned.id)).rejects.toMatchObject({ code: 'wrong_status' });
  await desk.release(traded.id);
  await expect(desk.cancel(traded.id)).rejects.toMatchObject({ code: 'wrong_status' });

  const { data } = await graphql(desk, '{ savings { rebalances estimate { alone } shadow { rebalances netting } } }');
  const [alone, netting] = [forgotten.cost!.alone, shadow.savings!.netting].map((cost) =>
    expect.closeTo(cost * 2e7, 8),
  );
  expect(data.savings).toEqual([{ rebalances: 1, estimate: { alone }, shadow: { rebalances: 1, netting } }]);
});

describe('what looks wrong', () => {
  it.each([
    ['past_date', '2026-03-04 10:00', {}],
    ['late_for_close', `${TRADE_DATE} 15:51`, {}],
    ['future_date', '2026-02-26 10:00', {}],
    ['closed_date', '2026-02-27 10:00', { tradeDate: '2026-02-28' }],
  ])('warns of %s, and blocks under the control until an admin gives a reason', async (code, now, request) => {
    clock.set(now);
    const { net, desk, admin } = await soleFirm();
    const { id } = await net([shares({ AAA: 100 })], request);
    expect(checksIn(await desk.releasePreview(id))).toEqual([`warn ${code}`]);

    await admin.updateFirm({ controls: { block: [code as never] } });
    await admin.updateFirm({ controls: { sizeLimits: {} } });
    await expect(desk.release(id)).rejects.toMatchObject({ status: 409, code: 'release_blocked' });
    await expect(desk.release(id, { overrideReason: 'Trust me' })).rejects.toMatchObject({ status: 403 });
    await admin.release(id, { overrideReason: 'Agreed with the broker' });
    const { items } = await admin.audit({ action: 'orders.released' });
    expect(items).toMatchObject([
      { data: { overrideReason: 'Agreed with the broker', checks: [{ code, level: 'block' }] } },
    ]);
  });

  it('includes a restricted entry that matches nothing, while a Bloomberg ticker restricts', async () => {
    const { net, desk, admin } = await soleFirm();
    const { id } = await net([shares({ AAA: 100, BBB: 100 })]);
    await admin.updateFirm({
      restricted: ['AAA US Equity', 'BBBB'],
      limits: { exposures: [{ sector: 'Enrgy', max: 1 }] },
    });
    const preview = await desk.releasePreview(id);
    expect(ordersIn(preview)).toEqual(['buy 100 BBB']);
    expect(checksIn(preview)).toEqual(
      expect.arrayContaining(['warn asset_left_out', 'warn unmatched_sector', 'warn unmatched_restricted']),
    );
    expect(preview.checks.at(-1)!.message).toContain('Did you mean BBB?');
  });

  it('includes a split, and a price or a NAV that was corrected after the opening', async () => {
    const { net, desk, admin, managers } = await soleFirm();
    await desk.uploadMarketData('2026-02-27', { assets: withBbb({ price: 40 }) });
    const { id } = await net([shares({ AAA: 100, BBB: 100 })]);
    await desk.uploadMarketData(TRADE_DATE, { assets: [{ ...ASSETS[0], price: 5 }] });
    await admin.updateManager(managers[0].id, { nav: 1e6 });
    expect((await desk.releasePreview(id)).checks).toMatchObject([
      { code: 'likely_split', message: expect.stringContaining('2-for-1') },
      { code: 'inputs_changed', message: expect.stringMatching(/AAA was priced at 50, and now at 5.*pm-1 had a NAV/) },
    ]);
  });

  it('includes a volume that fell after the opening, if a limit rests on it', async () => {
    const { net, desk, admin } = await soleFirm();
    const { id } = await net([shares({ BBB: 100 })]);
    await desk.uploadMarketData(TRADE_DATE, { assets: withBbb({ dollarVolume: 1000 }) });
    expect(checksIn(await desk.releasePreview(id))).toEqual([]);
    await admin.updateFirm({ limits: { participation: 0.05 } });
    expect(checksIn(await desk.releasePreview(id))).toEqual(['warn inputs_changed']);
  });

  it('names no asset that crosses wholly', async () => {
    const { net, desk } = await newFirm(service, { navs: [1e7, 1e7] });
    const { id } = await net([shares({ AAA: 100, BBB: 100 }), shares({ BBB: -100 })]);
    expect(JSON.stringify(await desk.releasePreview(id, { halted: ['BBB'] }))).not.toContain('BBB');
  });
});

describe('the day', () => {
  it('sells a holding long only once, and counts a buy once it has filled', async () => {
    const { net, desk } = await soleFirm();
    const release = async (amount: number) => desk.release((await net([shares({ BBB: amount })], { assets: HELD })).id);
    expect(ordersIn(await release(-500))).toEqual(['sell 500 BBB']);
    const bought = await release(300);
    await desk.reportFills(bought.rebalanceId, [
      { executionId: 'a', orderId: bought.orders[0].id, quantity: 200, price: 20 },
    ]);
    const again = await release(-500);
    expect([ordersIn(again), checksIn(again)]).toEqual([
      ['sell 200 BBB', 'sell_short 300 BBB'],
      ['warn earlier_release'],
    ]);
  });

  it("warns of a position that already counts the day's orders", async () => {
    const { net, desk } = await soleFirm();
    await desk.release((await net([shares({ BBB: 500 })], { assets: withBbb({ position: 0 }) })).id);
    const { id } = await net([shares({ BBB: -1000 })], { assets: withBbb({ position: 500 }) });
    expect(checksIn(await desk.releasePreview(id))).toEqual(['warn earlier_release', 'warn position_restated']);
  });

  it('keeps a halt through a file whose cell for it is empty', async () => {
    const { desk } = await soleFirm();
    const upload = async (halted: string) => {
      const file = csv(`Symbol,Price,Spread,Daily Volatility,Dollar Volume,Halted\nAAA,50,0.001,0.02,1e8,${halted}\n`);
      return (await desk.uploadFile(TRADE_DATE, 'assets', file)).assets[0].halted;
    };
    expect([await upload('Y'), await upload(''), await upload('N')]).toEqual([true, true, false]);
  });

  it.each([
    ['participation', { participation: 0.05 }, -24_375],
    ['turnover', { turnover: 0.05 }, -24_375],
    ['leverage', { leverage: 0.05 }, 24_375],
  ])('holds its orders together against %s', async (limit, limits, second) => {
    const { net, desk } = await soleFirm({ limits });
    await desk.release((await net([shares({ BBB: 24_375 })])).id);
    const { id } = await net([shares({ BBB: second })]);
    await expect(desk.release(id)).rejects.toMatchObject({
      code: 'limit_breach',
      message: expect.stringMatching(`${limit}.* would be 0.0975`),
    });
    await desk.release((await net([shares({ BBB: second })], { tradeDate: '2026-03-03' })).id);
  });

  it('heeds a limit that was tightened after the opening', async () => {
    const { net, desk, admin } = await soleFirm();
    const { id } = await net([shares({ BBB: 24_375 })]);
    await admin.updateFirm({ limits: { participation: 0.01 } });
    await expect(desk.release(id)).rejects.toMatchObject({ code: 'limit_breach' });
  });

  it('warns when a sale is short only because no position was given', async () => {
    const { net, desk } = await soleFirm();
    const { id } = await net([shares({ BBB: -100 })]);
    expect(checksIn(await desk.releasePreview(id))).toEqual(['warn no_positions']);
    await desk.uploadFile(TRADE_DATE, 'positions', csv('Symbol,Shares\nXYZ,100\n'));
    expect(checksIn(await desk.releasePreview(id))).toEqual(['warn no_positions', 'warn unmatched_positions']);
    await desk.uploadFile(TRADE_DATE, 'positions', csv('Symbol,Shares\nAAA,100\n'));
    expect(checksIn(await desk.releasePreview(id))).toEqual([]);
  });

  it('takes the latest position that was given, 0 too, and forgets that of a cancelled rebalance', async () => {
    const { net, desk } = await soleFirm();
    const marks = async (assets) => {
      const { id } = await net([shares({ BBB: -100 })], { assets });
      const orders = ordersIn(await desk.releasePreview(id));
      await desk.cancel(id);
      return orders;
    };
    await desk.uploadMarketData(TRADE_DATE, { assets: HELD });
    expect(await marks(withBbb({ position: 0 }))).toEqual(['sell_short 100 BBB']);
    expect(await marks(ASSETS)).toEqual(['sell 100 BBB']);
  });

  it('keeps positions and halts through an upload of prices, and through a request with its own assets', async () => {
    const { desk } = await soleFirm();
    await desk.uploadMarketData(TRADE_DATE, { assets: withBbb({ position: 500, halted: true }) });
    expect((await desk.uploadMarketData(TRADE_DATE, { assets: ASSETS })).assets[1]).toMatchObject({
      position: 500,
      halted: true,
    });
    const open = (assets) => desk.openRebalance({ tradeDate: TRADE_DATE, assets });
    expect(await open(ASSETS)).toMatchObject({
      untradable: [{ symbol: 'BBB' }],
      warnings: [expect.stringContaining('BBB cannot trade')],
    });
    expect(await open(withBbb({ halted: false }))).toMatchObject({ untradable: [], warnings: [] });
  });

  it('says what a second positions file drops', async () => {
    const { desk } = await soleFirm();
    await desk.uploadFile(TRADE_DATE, 'positions', csv('Symbol,Shares\nAAA,100\nBBB,5\n'));
    const { warnings } = await desk.uploadFile(TRADE_DATE, 'positions', csv('Symbol,Shares\nBBB,500\n'));
    expect(warnings).toEqual([expect.stringContaining('holds none of AAA')]);
  });

  it("refuses Friday's fills on Monday, and takes Monday's under the same id", async () => {
    const { net, desk } = await soleFirm();
    const release = async (tradeDate: string) =>
      (await desk.release((await net([shares({ AAA: 600 })], { tradeDate })).id)).rebalanceId;
    const fills = (price: number) => csv(`ExecID,Symbol,Side,Quantity,Price\nE1,AAA,Buy,600,${price}\n`);
    const [friday, monday, second] = [
      await release('2026-02-27'),
      await release(TRADE_DATE),
      await release(TRADE_DATE),
    ];
    await desk.reportFills(friday, fills(50.1));
    await expect(desk.reportFills(monday, fills(50.1))).rejects.toMatchObject({
      code: 'execution_id_reused',
      message: expect.stringContaining('2026-02-27'),
    });
    expect(await desk.reportFills(monday, fills(50.2))).toMatchObject({ accepted: 1, filled: 1, warnings: [] });
    await expect(desk.reportFills(second, fills(50.3))).rejects.toMatchObject({ code: 'execution_id_reused' });
  });
});

it('sells all of 150 shares in lots of 100, and opens no short', async () => {
  const { net, desk } = await soleFirm();
  const { id } = await net([shares({ BBB: -150 })], { assets: withBbb({ position: 150, lotSize: 100 }) });
  expect(ordersIn(await desk.release(id))).toEqual(['sell 150 BBB']);
});

it('shows a manager that its line was left out', async () => {
  const { net, desk, managers } = await soleFirm();
  const { id } = await net([shares({ AAA: 100, BBB: 100 })]);
  await desk.release(id, { halted: ['BBB'] });
  expect(await managers[0].ownResult(id)).toMatchObject({
    trades: [
      { symbol: 'AAA', weight: 5e-4 },
      { symbol: 'BBB', weight: 0 },
    ],
    leftOut: [{ symbol: 'BBB', reason: 'halted' }],
    warnings: [expect.stringContaining('BBB was halted')],
  });
});
