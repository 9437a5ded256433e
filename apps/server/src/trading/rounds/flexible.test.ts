import { describe, expect, it } from 'vitest';
import { bySymbol, list, newFirm } from '../../testing/firm';
import { useService } from '../../testing/service';

const service = useService();
const half = { flexible: { least: 0.5 } };

describe('a flexible list', () => {
  it('is answered by the service, which trims only what is costly, and offers that the next day', async () => {
    const { desk, auditor, managers, open, submitAll } = await newFirm(service);
    const id = await open();
    const mixed = list({ 'BRK.B': 0.1, BBB: 0.05, AAA: 0.2 }, half);
    mixed.trades[2].least = 1;
    await submitAll(id, 0, [mixed, list({ BBB: 0.04 }, { flexible: { least: 0.8 } }), list({ BBB: -0.01 }, half)]);

    const { cost, savings } = (await desk.result(id, 30))!;
    const own = await Promise.all(managers.map((manager) => manager.ownResult(id)));
    expect(own.map((result) => bySymbol(result!.trades))).toEqual([
      { 'BRK.B': 0.1, BBB: 0.025, AAA: 0.2 },
      { BBB: 0.032 },
      { BBB: -0.01 },
    ]);
    expect(cost!.final).toBeLessThan(cost!.opening);
    // The cost weight, the usual urgency, and what is held back as a weight of the firm.
    expect(savings!.alphaGivenUp).toBeCloseTo(0.15 * 0.002 * (0.6 * 0.025 + 0.3 * 0.008), 15);

    await desk.release(id);
    const { lines } = await managers[0].books.remainder(id);
    expect(lines.find(({ symbol }) => symbol === 'BBB')).toMatchObject({ ordered: 7500, heldBack: 7500 });
    expect(await auditor.auditVerification()).toMatchObject({ ok: true });
    const seen = JSON.stringify([await auditor.audit({ limit: 200 }), await desk.rebalance(id), await desk.rounds(id)]);
    expect(seen).not.toMatch(/flexib|least"|urgency/i);
  });

  it('is not waited for, may be sent again, and is corrected by any other list', async () => {
    const { desk, managers, open, submitAll } = await newFirm(service, { navs: [5e6, 5e6] });
    const id = await open();
    const [wish, steady] = [list({ BBB: 0.05 }, half), list({ AAA: 0.01 })];
    await submitAll(id, 0, [wish, steady]);
    await managers[1].signal(id, 1, 30);
    await managers[0].submit(id, 0, wish);
    await managers[0].submit(id, 1, wish);
    // The premium is 0.0075, a day's delay is worth 0.0003, and the stiffness is 0.3.
    expect((await managers[0].lists.inRound(id, 1)).trades[0].amount).toBeCloseTo(0.05 - 0.0072 / 0.3, 15);
    await expect(managers[0].submit(id, 0, list({ BBB: 0.05 }, { flexible: { least: 1 } }))).rejects.toThrow('closed');

    await managers[1].submit(id, 1, steady);
    await managers[1].signal(id, 2, 30);
    expect(await managers[0].submit(id, 2, list({ BBB: 0.06 }))).toMatchObject({ amend: true });
    await managers[1].submit(id, 2, steady);
    expect(bySymbol((await desk.result(id, 30))!.net)).toMatchObject({ BBB: 0.03 });
  });

  it('takes a correction whatever its maxMove, unless that looks like a slip of unit', async () => {
    const { managers, open, submitAll } = await newFirm(service, { navs: [5e6, 5e6] });
    const id = await open();
    await submitAll(id, 0, [list({ BBB: 0.01 }, { ...half, maxMove: 0 }), list({ AAA: 0.01 })]);
    await managers[1].signal(id, 1, 30);
    await expect(managers[0].submit(id, 1, list({ BBB: 0.5 }, half))).rejects.toMatchObject({
      code: 'likely_unit_slip',
    });
    await managers[0].submit(id, 1, list({ BBB: -0.002 }, half));
    expect((await managers[0].lists.inRound(id, 1)).trades).toEqual([{ symbol: 'BBB', amount: -0.002 }]);
  });

  it("trades whole in shadow mode, even if its manager's latest list is said to stand", async () => {
    const { desk, managers, open } = await newFirm(service, { navs: [1e7] });
    const id = await open({ settle: 'opening' });
    await managers[0].submit(id, 0, list({ BBB: 0.05 }, half));
    expect((await desk.result(id, 30))!.savings!.shadow).toBeGreaterThan(0);
    await managers[0].decide(id, 'latest');
    expect((await managers[0].ownResult(id))!.trades).toEqual([{ symbol: 'BBB', weight: 0.05 }]);
  });

  it.each([
    [{ ...half, final: true }, /final.*Choose one/],
    [{ flexible: { least: 50 } }, /least.*50% is 0.5/],
    [{ flexible: { least: 0.5, urgency: 20 } }, /urgency.*basis points/],
    [{ trades: [{ symbol: 'AAA', amount: 0.01, urgency: 0.001 }] }, /least.*missing/],
    [{ unlisted: 'sell' }, /only for target weights/],
  ])('is refused with %j', async (more, cause) => {
    const { managers, open } = await newFirm(service, { navs: [1e6] });
    await expect(managers[0].submit(await open(), 0, list({ AAA: 0.01 }, more))).rejects.toThrow(cause);
  });
});
