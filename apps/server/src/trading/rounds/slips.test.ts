import { describe, expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { ASSETS, bySymbol, list, newFirm, TRADE_DATE, wishing } from '../../testing/firm';
import { useService } from '../../testing/service';

const service = useService();

/** Opens with `opening`, and then answers as if its objective were `scale` times −alpha · x + ½ · 0.05 · x². */
const scaled =
  (scale: number, opening = 0.04, alpha = 0.0045) =>
  ({ round, adjustments: [{ premium = 0, stiffness = 0, anchor = 0 } = {}] }) =>
    list({ AAA: round === 0 ? opening : (scale * alpha - premium + stiffness * anchor) / (scale * 0.05 + stiffness) });

async function run(first, request = {}) {
  const firm = await newFirm(service, { costWeight: 1 });
  const id = await firm.open(request);
  const warnings: string[] = [];
  const strategies = [first, wishing({ AAA: 0.05, BBB: 0.1 }), wishing({ BBB: 0.1 })];
  const own = await Promise.all(
    firm.managers.map((manager, m) =>
      joinRebalance(manager, id, strategies[m], { onWarning: (text) => m === 0 && warnings.push(text) }),
    ),
  );
  const checks = async () => (await firm.desk.releasePreview(id)).checks;
  return { ...firm, id, own: own[0], said: warnings.join(' '), checks, result: () => firm.desk.result(id) };
}

describe('an objective of the wrong scale', () => {
  it('is set aside if it is annual, so that the others save as they would beside a final list', async () => {
    const [annual, control] = await Promise.all([run(scaled(252)), run(() => list({ AAA: 0.04 }, { final: true }))]);
    expect(annual.said).toMatch(/divide an annual objective by 252.*set aside/);
    expect(annual.own).toMatchObject({ trades: [{ weight: 0.04 }], tradedRound: 0, undecided: true });
    expect((await annual.result())!.savings!.rounds).toBeGreaterThan(0);
    expect((await annual.result())!.net).toEqual((await control.result())!.net);
    expect(await annual.checks()).toEqual(
      expect.arrayContaining([
        { code: 'objective_scale', level: 'warn', message: expect.stringMatching(/^pm-1 .*annual/) },
        expect.objectContaining({ code: 'unexplained_list', level: 'block' }),
      ]),
    );

    // It was a correction after all.
    const latest = (await annual.managers[0].lists.inRound(annual.id, 2)).trades[0].amount;
    const before = bySymbol((await annual.result())!.net).AAA;
    await annual.managers[0].decide(annual.id, 'latest');
    expect(bySymbol((await annual.result())!.net).AAA).toBeCloseTo(before + 0.6 * (latest - 0.04), 15);
    const { orders } = await annual.desk.release(annual.id);
    expect(orders[0].quantity).toBeCloseTo(((before + 0.6 * (latest - 0.04)) * 1e7) / 50, -0.5);
  });

  it('is noticed if it is a hundred times too small, and not if it is right', async () => {
    const [small, right] = await Promise.all([run(scaled(0.01)), run(scaled(1))]);
    expect(small.said).toContain('too small');
    expect((await small.desk.rebalance(small.id)).managers.map(({ likelySlip }) => likelySlip)).toEqual([
      'objective_too_small',
      null,
      null,
    ]);
    expect(right.said).toBe('');
  });
});

it('pulls an answer back to the maxMove of its opening, and takes a retry of it', async () => {
  const { managers, open } = await newFirm(service, { navs: [1e7] });
  const id = await open({ rounds: 1, settle: 'last' });
  await managers[0].submit(id, 0, list({ AAA: 0.02, BBB: 0 }, { maxMove: 0.01 }));
  await managers[0].signal(id, 1, 30);
  const answer = list({ AAA: -0.01, BBB: 0.01 });
  expect((await managers[0].submit(id, 1, answer)).warnings.join()).toContain('pulled back');
  const { trades } = (await managers[0].ownResult(id, 30))!;
  expect(bySymbol(trades)).toEqual({ AAA: expect.closeTo(0.0125, 15), BBB: expect.closeTo(0.0025, 15) });
  await managers[0].submit(id, 1, answer);
  // A correction is never pulled back, so it is no retry.
  await expect(managers[0].submit(id, 1, { ...answer, amend: true })).rejects.toThrow('closed');
});

it("reads a solver's zero in a restricted name as 0, and refuses a share of it", async () => {
  const { managers, open } = await newFirm(service, { restricted: ['BBB'] });
  const id = await open();
  expect(await managers[0].submit(id, 0, list({ AAA: 0.01, BBB: 1.8e-10 }))).toMatchObject({
    trades: [{}, { amount: 0 }],
    warnings: [],
  });
  await expect(managers[0].submit(id, 0, list({ BBB: 1 }, { unit: 'shares' }))).rejects.toThrow('restricted');
});

it('tells a manager the prices and the cost model, and no position', async () => {
  const { managers, open } = await newFirm(service, { costWeight: 0.4, restricted: ['BBB'] });
  const { assets, ...rest } = await managers[1].lists.terms(
    await open({ assets: ASSETS.map((asset) => ({ ...asset, position: 77 })) }),
  );
  const { sector: _, ...given } = ASSETS[1];
  expect(rest).toEqual({ nav: 3e6, costWeight: 0.4, borrowWeight: 1 });
  expect(assets[1]).toEqual({ ...given, impact: 1, dailyBorrowRate: 0, lotSize: 1, tradable: false });
});

describe('target weights', () => {
  const targets = (amounts, more = {}) => list(amounts, { unit: 'target_weight', ...more });

  /** A $1m manager who holds 50% in AAA and 40% in BBB. */
  async function invested() {
    const firm = await newFirm(service, { navs: [1e6] });
    const [manager] = firm.managers;
    const positions = [
      { symbol: 'AAA', position: 10_000 },
      { symbol: 'BBB', position: 20_000 },
    ];
    await manager.books.uploadStarting({ tradeDate: TRADE_DATE, managerId: manager.id }, { positions });
    return { ...firm, manager, id: await firm.open({ rounds: 0 }) };
  }
  const sharesOf = ({ lines }) => Object.fromEntries(lines.map(({ symbol, shares }) => [symbol, shares]));

  it('trade from what is held, to the share, and say what they leave out', async () => {
    const { manager, id } = await invested();
    const kept = await manager.preview(id, 0, targets({ AAA: 0, 'BRK.B': 0.2 }));
    expect([sharesOf(kept), kept.warnings.join()]).toEqual([
      { AAA: -10_000, 'BRK.B': 500 },
      expect.stringContaining('You hold BBB'),
    ]);
    expect(sharesOf(await manager.preview(id, 0, targets({ AAA: 0.55 }, { unlisted: 'sell' })))).toEqual({
      AAA: 1000,
      BBB: -20_000,
    });
  });

  it("count the day's earlier orders, and wait for an earlier day to be booked", async () => {
    const { manager, desk, id, open } = await invested();
    const wanted = targets({ AAA: 0.55, BBB: 0.4 });
    await manager.submit(id, 0, wanted);
    await desk.result(id, 30);
    await desk.release(id);
    expect(sharesOf(await manager.preview(await open(), 0, wanted))).toEqual({ AAA: 0, BBB: 0 });
    await expect(manager.preview(await open({ tradeDate: '2026-03-03' }), 0, wanted)).rejects.toThrow(
      '2026-03-02 are not booked',
    );
  });

  it('block the release if the positions have changed since', async () => {
    const { manager, desk, id } = await invested();
    await manager.submit(id, 0, targets({ AAA: 0.55, BBB: 0.4 }));
    await desk.result(id, 30);
    const blocks = async () => (await desk.releasePreview(id)).checks.filter(({ level }) => level === 'block');
    expect(await blocks()).toEqual([]);
    const positions = [{ symbol: 'AAA', position: 11_000 }];
    await manager.books.uploadStarting({ tradeDate: TRADE_DATE, managerId: manager.id }, { positions });
    expect(await blocks()).toMatchObject([{ code: 'stale_targets' }]);
  });

  it('are still in doubt when the same trades come again as final', async () => {
    const { managers, desk, open } = await newFirm(service, { navs: [1e6] });
    const [id, slip] = [await open(), list({ AAA: 0.55, BBB: 0.4 })];
    await managers[0].submit(id, 0, slip);
    await managers[0].signal(id, 1, 30);
    await managers[0].submit(id, 1, { ...slip, final: true });
    expect((await desk.rebalance(id)).managers[0].likelySlip).toBe('targets_as_trades');
  });

  it('are refused while the positions are unknown', async () => {
    const { managers, open } = await newFirm(service);
    await expect(managers[0].submit(await open(), 0, targets({ AAA: 0.1 }))).rejects.toMatchObject({
      code: 'positions_unknown',
    });
  });

  it('are warned of, to the manager and the desk, when they come as trades', async () => {
    const { manager, desk, id } = await invested();
    const slip = list({ AAA: 0.55, BBB: 0.4 });
    expect((await manager.preview(id, 0, { ...slip, confirmSize: true })).warnings.join()).not.toContain(
      'target weights',
    );
    expect((await manager.submit(id, 0, slip)).warnings.join()).toContain('send them as target weights');
    await desk.result(id, 30);
    expect((await desk.releasePreview(id)).checks.map(({ code }) => code)).toContain('targets_as_trades');
  });
});
