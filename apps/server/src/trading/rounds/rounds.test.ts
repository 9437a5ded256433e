import { describe, expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { firmResult, managerResult } from '@netround/contract';
import { ASSETS, bySymbol, list, newFirm, wishing } from '../../testing/firm';
import { call, useService } from '../../testing/service';

const service = useService();
const near = (value: number) => expect.closeTo(value, 14);

describe('netting', () => {
  it('nets weights, shares and dollars, and costs them as worked by hand', async () => {
    const { net, managers } = await newFirm(service);
    const result = await net([
      list({ AAA: 0.1 }),
      list({ AAA: -4000 }, { unit: 'shares' }),
      list({ BBB: 100_000 }, { unit: 'notional' }),
    ]);

    // In dollars: +600,000 and −200,000 of AAA, +100,000 of BBB. Each costs size · (spread/2 + vol · √(size/volume)).
    const aaa = (size: number) => size * (0.0002 + 0.02 * Math.sqrt(size / 4e7));
    const bbb = 100_000 * (0.0005 + 0.03 * 0.1);
    expect(firmResult.parse(result).status).toBe('completed');
    expect(bySymbol(result.net)).toEqual({ AAA: near(0.04), BBB: near(0.01), 'BRK.B': 0 });
    const netted = near((880 + bbb) / 1e7);
    const apart = near((aaa(6e5) + aaa(2e5) + bbb) / 1e7);
    expect(result.cost).toEqual({ alone: apart, unnetted: apart, opening: netted, final: netted });
    const crossed = near((aaa(6e5) + aaa(2e5) - 880) / 1e7);
    expect(result.savings).toMatchObject({ netting: crossed, crossing: crossed, rounds: 0, shadow: null });

    const seller = managerResult.parse(await managers[1].ownResult(result.id));
    expect(seller.trades).toEqual([{ symbol: 'AAA', weight: near(-2 / 30) }]);
    expect(seller.expectedCost).toEqual({ alone: near(aaa(2e5) / 3e6), together: near(-440 / 3e6) });
  });

  it('counts only the last list that a manager sent before the round closed', async () => {
    const { open, managers, desk } = await newFirm(service, { navs: [1e6, 1e6] });
    const id = await open({ rounds: 0 });
    await managers[0].submit(id, 0, list({ AAA: 0.5, BBB: 0.5 }));
    await managers[0].submit(id, 0, list({ AAA: 0.02 }));
    expect(await desk.result(id)).toBeUndefined();
    await managers[1].submit(id, 0, list({}));
    expect(bySymbol((await desk.result(id, 30))!.net)).toEqual({ AAA: 0.01, BBB: 0, 'BRK.B': 0 });
  });

  it('keeps the NAVs that it opened with', async () => {
    const { open, admin, managers, submitAll } = await newFirm(service, { navs: [3e6, 1e6] });
    const id = await open({ rounds: 0 });
    await admin.updateManager(managers[0].id, { nav: 9e9 });
    await submitAll(id, 0, [list({ AAA: 0.04 }), list({})]);
    expect(bySymbol((await admin.result(id, 30))!.net).AAA).toBeCloseTo(0.03, 14);
  });
});

describe('a signal', () => {
  it("is Algorithm 1's, for the manager's own symbols only", async () => {
    const { open, managers, submitAll } = await newFirm(service);
    const id = await open();
    const waiting = managers[1].signal(id, 1, 30);
    await submitAll(id, 0, [list({ AAA: 0.1, BBB: 0.1 }), list({ AAA: 0 }), list({ AAA: -0.2 })]);

    // κ = 0.02 · √(1e7 / 4e7) = 0.01, so D² = 0.02. The net is 0.04, ρ = 10, M = 3 and λ = 0.3.
    expect((await waiting)!.adjustments).toEqual([
      { symbol: 'AAA', premium: near((10 / 3) * 0.02 * 0.04), stiffness: near(10 * 0.3 * 0.02), anchor: 0 },
    ]);
  });

  it('answers 204 while its round may still open, and 410 once it cannot', async () => {
    const { open, managers, desk } = await newFirm(service);
    const id = await open();
    const signal = (round: number, wait: number) =>
      call(managers[0], 'GET', `/v1/rebalances/${id}/rounds/${round}/signal?wait=${wait}`);
    expect(await signal(1, 0.05)).toMatchObject({ status: 204, text: '' });
    expect((await signal(11, 30)).status).toBe(410);

    const waiting = [signal(1, 30), desk.result(id, 30)] as const;
    await desk.cancel(id, 'wrong prices');
    expect((await waiting[0]).status).toBe(410);
    expect(await waiting[1]).toMatchObject({ status: 'cancelled', net: [], cost: null, note: 'wrong prices' });
  });

  it('stays finite for an asset with no volume or no volatility', async () => {
    const { open, managers, desk } = await newFirm(service, { navs: [1e6] });
    const assets = [
      { ...ASSETS[0], dollarVolume: 0 },
      { ...ASSETS[1], dailyVolatility: 0, spread: 0 },
    ];
    const id = await open({ assets, rounds: 3, settle: 'last' });
    expect((await managers[0].rebalance(id)).untradable).toEqual([{ symbol: 'AAA', reason: 'no_volume' }]);
    expect(await managers[0].submit(id, 0, list({ AAA: 0.01, BBB: 0.01 }))).toMatchObject({
      trades: list({ AAA: 0, BBB: 0.01 }).trades,
      warnings: ['AAA has no volume, so its trade was set to 0.'],
    });

    const numbers: number[] = [];
    await joinRebalance(managers[0], id, (turn) => {
      numbers.push(...turn.adjustments.flatMap(({ premium, stiffness }) => [premium, stiffness]));
      return wishing({ AAA: 0, BBB: 0.01 })(turn);
    });
    expect(numbers.filter(Number.isFinite)).toHaveLength(12);
    expect(firmResult.parse(await desk.result(id)).status).toBe('completed');
  });
});

describe('a manager who does not play along', () => {
  it('sits out after missing the opening', async () => {
    const { open, managers, submitAll, desk } = await newFirm(service);
    const id = await open({ rounds: 1, settle: 'last' });
    await submitAll(id, 0, [list({ AAA: 0.1 }), list({ AAA: 0.1 })]);
    await desk.closeRound(id, 0);

    await expect(managers[2].signal(id, 1, 30)).rejects.toMatchObject({ status: 410 });
    await expect(managers[2].submit(id, 0, list({ AAA: 0.1 }))).rejects.toMatchObject({ code: 'round_closed' });
    await expect(managers[2].submit(id, 1, list({ AAA: 0.1 }))).rejects.toMatchObject({ code: 'sitting_out' });
    await submitAll(id, 1, [list({ AAA: 0.05 }), list({})]);
    expect(bySymbol((await desk.result(id, 30))!.net).AAA).toBeCloseTo(0.03, 14);
    expect(await managers[2].ownResult(id)).toMatchObject({ status: 'completed', trades: [] });
  });

  it('keeps its last list after missing a deadline, and may answer the next round', async () => {
    const { open, managers, submitAll, desk } = await newFirm(service, { navs: [1e6, 1e6] });
    const id = await open({ rounds: 2, settle: 'last', openingTimeoutSeconds: 60, roundTimeoutSeconds: 3 });
    await submitAll(id, 0, [list({ AAA: 0.1 }), list({ AAA: 0.04 })]);
    await managers[0].signal(id, 1, 30);
    await managers[0].submit(id, 1, list({ AAA: 0.08 }));

    expect((await managers[1].signal(id, 2, 30))!.adjustments[0].anchor).toBe(0.04);
    await submitAll(id, 2, [list({ AAA: 0.08 }), list({ AAA: 0.02 })]);
    await expect(managers[1].submit(id, 1, list({ AAA: 0.03 }))).rejects.toMatchObject({ status: 409 });
    expect(bySymbol((await desk.result(id, 30))!.net).AAA).toBeCloseTo(0.05, 14);
    expect((await desk.rounds(id)).rounds.map(({ answered }) => answered.length)).toEqual([2, 1, 2]);
  });

  it('is not waited for once its list is final, and still counts', async () => {
    const { open, managers, desk } = await newFirm(service, { navs: [1e6, 1e6] });
    const id = await open({ settle: 'last' });
    await managers[1].submit(id, 0, list({ BBB: 0.04 }, { final: true }));
    await joinRebalance(managers[0], id, wishing({ AAA: 0.1, BBB: 0 }));

    await expect(managers[1].submit(id, 1, list({ BBB: 0 }))).rejects.toMatchObject({ code: 'list_is_final' });
    const own = bySymbol((await managers[0].ownResult(id))!.trades);
    expect(own.BBB).toBeLessThan(0);
    expect(bySymbol((await desk.result(id))!.net).BBB).toBeCloseTo(0.02 + own.BBB / 2, 14);
  });

  it('ends the rounds when every list is final', async () => {
    const { net } = await newFirm(service, { navs: [1e6] });
    const result = await net([list({ AAA: 0.01 }, { final: true })], { rounds: 5, maxRounds: 5, settle: 'last' });
    expect(result.settlement).toMatchObject({ round: 0 });
  });

  it('holds the rebalance for review when too few open', async () => {
    const { open, managers, desk, admin } = await newFirm(service);
    const id = await open({ quorum: 2 });
    await managers[0].submit(id, 0, list({ AAA: 0.1 }));
    await desk.closeRound(id, 0);
    expect(await desk.result(id, 30)).toMatchObject({ status: 'needs_review', settlement: { reason: 'no_quorum' } });
    await admin.accept(id, 'The others have nothing to trade.');
    expect(await managers[0].ownResult(id)).toMatchObject({ status: 'completed', trades: [{ weight: 0.1 }] });
  });

  it('holds it for review at the deadline when nobody opens', async () => {
    const { open, desk } = await newFirm(service);
    const result = await desk.result(await open({ roundTimeoutSeconds: 0.1 }), 30);
    expect(firmResult.parse(result)).toMatchObject({ status: 'needs_review', cost: { final: 0 } });
  });
});
