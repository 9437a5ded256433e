import { describe, expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { ASSETS, bySymbol, list, newFirm, type TestFirm, wishing } from '../../testing/firm';
import { useService } from '../../testing/service';

const service = useService();
const WISHES = [
  { AAA: 0.1, BBB: 0.05 },
  { AAA: 0.05, BBB: 0.05 },
  { AAA: -0.02, 'BRK.B': 0.1 },
];

async function run(firm: TestFirm, request = {}, strategies = WISHES.map(wishing)) {
  const id = await firm.open(request);
  const own = await Promise.all(
    firm.managers.map((manager, i) => joinRebalance(manager, id, strategies[i], { reviewSeconds: 0 })),
  );
  return { ...(await firm.desk.result(id))!, own, rounds: (await firm.desk.rounds(id)).rounds };
}

describe('settling', () => {
  it('takes the best round by default, says why, and splits the saving', async () => {
    const { settlement, rounds, cost, savings, own, basis } = await run(await newFirm(service, { costWeight: 1 }));
    const bounds = rounds.map(({ summary }) => summary!.bound);
    expect(settlement).toMatchObject({ round: bounds.indexOf(Math.min(...bounds)), reason: 'best_bound' });
    expect(savings!.rounds).toBeGreaterThan(0);
    expect(savings!.netting + savings!.rounds).toBeCloseTo(cost!.alone - cost!.final, 15);
    // Each wish is its manager's optimum, so what it gives up is ½ · 0.05 · (x − wish)².
    const givenUp = own.flatMap(({ trades }, i) =>
      trades.map(({ symbol, weight }) => [0.6, 0.3, 0.1][i] * 0.025 * (weight - WISHES[i][symbol]) ** 2),
    );
    const truth = givenUp.reduce((a, b) => a + b);
    expect(savings!.alphaGivenUp).toSatisfy((bound: number) => bound >= truth && bound < 3 * truth);
    expect(basis).toBe('model_estimate');

    const charged = own.reduce((total, { expectedCost }, i) => total + [0.6, 0.3, 0.1][i] * expectedCost!.together, 0);
    expect(charged).toBeCloseTo(cost!.final, 15);
  });

  it('trades the opening in shadow mode, and records what the rounds would have saved', async () => {
    const firm = await newFirm(service, { costWeight: 1 });
    const [shadow, live] = [await run(firm, { settle: 'opening' }), await run(firm)];
    expect(shadow.own.map(({ trades }) => bySymbol(trades))).toEqual(WISHES);
    expect(shadow.savings).toEqual({
      ...live.savings,
      rounds: 0,
      alphaGivenUp: 0,
      shadow: live.savings!.rounds,
      shadowAlphaGivenUp: live.savings!.alphaGivenUp,
    });
  });

  it.each([0.6, 0])('is not led to a round by a manager who ignores the signal and answers %d', async (later) => {
    const erratic = ({ round }) => list({ AAA: round === 0 ? 0.1 : later, BBB: 0.05 });
    const { settlement } = await run(await newFirm(service), {}, [erratic, ...WISHES.slice(1).map(wishing)]);
    expect(settlement!.round).toBe(0);
  });

  it('stops early at a tolerance', async () => {
    const { rounds } = await run(await newFirm(service), { rounds: 100, tolerance: 1e-3 });
    const worst = rounds.map(({ summary }) => Math.max(summary!.residuals.primal, summary!.residuals.dual));
    expect(worst.findIndex((residual) => residual <= 1e-3)).toBe(rounds.length - 1);
    expect(rounds.length).toBeLessThan(100);
  });
});

describe('firm limits', () => {
  const limits = { participation: 0.01, turnover: 0.04, exposures: [{ sector: 'Energy', max: 0.03 }] };

  it('hold, after as many further rounds as it takes', async () => {
    const { status, net, breaches, rounds } = await run(await newFirm(service, { limits }), { rounds: 1 });
    const { AAA, BBB, 'BRK.B': BRK } = bySymbol(net);
    expect([status, breaches]).toEqual(['completed', []]);
    expect(rounds.length).toBeGreaterThan(2);
    expect(AAA + BBB).toBeLessThanOrEqual(0.03);
    expect(Math.abs(AAA) + Math.abs(BBB) + Math.abs(BRK)).toBeLessThanOrEqual(0.04);
    expect(Math.abs(BBB) * 1e7).toBeLessThanOrEqual(0.01 * 1e7);
  });

  it('that still break at maxRounds hold the rebalance until an admin accepts it with a reason', async () => {
    const firm = await newFirm(service, { navs: [1e7], limits: { turnover: 0.04 } });
    const held = await run(firm, { maxRounds: 3 }, [() => list({ AAA: 0.1 })]);
    expect(held).toMatchObject({ status: 'needs_review', settlement: { reason: 'least_breach' } });
    expect(held.breaches).toEqual([{ limit: 'turnover', value: 0.1, bound: 0.04, excess: expect.closeTo(0.06, 12) }]);
    expect(held.rounds).toHaveLength(4);

    await expect(firm.admin.accept(held.id, ' ')).rejects.toMatchObject({ status: 400 });
    await firm.admin.accept(held.id, 'Index change.');
    expect(await firm.desk.result(held.id)).toMatchObject({ status: 'completed', note: 'Index change.' });
    const { items } = await firm.auditor.audit({ rebalanceId: held.id, action: 'rebalance.completed' });
    expect(items).toMatchObject([{ actor: { role: 'admin' }, data: { reason: 'Index change.' } }]);
    await expect(firm.admin.accept(held.id, 'Again')).rejects.toMatchObject({ code: 'wrong_status' });
  });

  it('leave nothing to trade when the held rebalance is cancelled', async () => {
    const firm = await newFirm(service, { navs: [1e7], limits: { turnover: 0.04 } });
    const { id } = await firm.net([list({ AAA: 0.1 })]);
    await firm.admin.cancel(id);
    expect(await firm.managers[0].ownResult(id)).toMatchObject({ status: 'cancelled', trades: [] });
  });

  it('that contradict each other are refused at the opening', async () => {
    const { open } = await newFirm(service, { limits: { turnover: 0.1, leverage: 0.5 } });
    await expect(open({ assets: [{ ...ASSETS[0], position: 200_000 }] })).rejects.toMatchObject({
      code: 'contradictory_limits',
      message: expect.stringContaining('leverage fall only to 0.9'),
    });
  });

  it("are measured against the whole firm's NAV when only some managers are invited", async () => {
    const { open, managers, desk } = await newFirm(service, { limits: { turnover: 0.2, leverage: 1.5 } });
    const id = await open({
      assets: [{ ...ASSETS[0], position: 200_000 }],
      managers: [{ id: managers[2].id }],
      rounds: 0,
    });
    await managers[2].submit(id, 0, list({ AAA: 0.5 }));
    expect(await desk.result(id, 30)).toMatchObject({ status: 'completed', nav: 1e7, net: [{ weight: 0.05 }] });
  });

  it('on a sector that no asset has get a warning', async () => {
    const { desk } = await newFirm(service, { limits: { exposures: [{ sector: 'Enrgy', max: 0.1 }] } });
    const { warnings } = await desk.openRebalance({ tradeDate: '2026-03-02', assets: ASSETS });
    expect(warnings).toEqual([expect.stringContaining('Enrgy')]);
  });
});
