import { describe, expect, it } from 'vitest';
import { ASSETS, bySymbol, list, newFirm, wishing } from '../../testing/firm';
import { checksIn, csv, ordersIn, shares } from '../../testing/orders';
import { slipped } from '../../testing/slipped';
import { call, useService } from '../../testing/service';

const service = useService();

describe("a manager's word", () => {
  const cases = [
    ['final', 'best', { ...shares({ AAA: 3000 }), final: true }, ['buy 3000 AAA']],
    ['final', 'opening', { ...shares({ AAA: 3000 }), final: true }, ['buy 3000 AAA']],
    ['final, on the other side', 'best', { ...shares({ AAA: -300_000 }), final: true }, ['sell_short 300000 AAA']],
    ['final, and 0', 'best', { ...shares({ AAA: 0 }), final: true }, []],
    ['an amendment', 'best', { ...shares({ AAA: 3000 }), amend: true }, ['buy 3000 AAA']],
    ['an amendment to a thousandth', 'best', { ...shares({ AAA: 30 }), amend: true }, ['buy 30 AAA']],
    ['a file', 'best', csv('Symbol,Shares\nAAA,3000\n'), ['buy 3000 AAA']],
  ] as const;

  it.each(cases)('trades when it is %s, under settle: %s', async (_, settle, correction, orders) => {
    const { id, manager, auditor, finish, released } = await slipped(service, { settle });
    expect(await manager.submit(id, 1, correction)).toMatchObject({ amend: true });
    const { savings, net } = await finish();
    // The list that was never meant is no saving.
    expect(savings!.rounds).toBeCloseTo(0, 12);
    expect(await manager.ownResult(id)).toMatchObject({ tradedRound: 1, undecided: false });
    expect(bySymbol(net).AAA).toBeCloseTo(bySymbol((await manager.ownResult(id))!.trades).AAA / 2, 12);
    expect(await released()).toEqual([...orders, 'buy 100 BBB']);
    expect(await auditor.auditVerification()).toMatchObject({ ok: true, releases: 1 });
  });

  it("gives way to an optimiser's later answers, and never to an earlier list", async () => {
    const { id, manager, other, finish } = await slipped(service, { rounds: 2 });
    await manager.submit(id, 1, list({ AAA: 0.0015 }, { amend: true }));
    await other.submit(id, 1, shares({ BBB: 100 }));
    const answer = await manager.submit(id, 2, wishing({ AAA: 0.0015 })((await manager.signal(id, 2, 30))!));
    expect(answer.amend).toBe(false);
    expect((await finish(2)).settlement!.round).toBeGreaterThan(0);
  });

  it('can correct a final list, which a plain one cannot', async () => {
    const firm = await newFirm(service, { navs: [1e8, 1e8] });
    const [id, [manager, other]] = [await firm.open({ rounds: 1 }), firm.managers];
    await firm.submitAll(id, 0, [{ ...shares({ AAA: 300_000 }), final: true }, shares({ BBB: 100 })]);
    await manager.signal(id, 1, 30);
    await expect(manager.submit(id, 1, shares({ AAA: 3000 }))).rejects.toMatchObject({ code: 'list_is_final' });
    await manager.submit(id, 1, { ...shares({ AAA: 3000 }), amend: true });
    await other.submit(id, 1, shares({ BBB: 100 }));
    await firm.desk.result(id, 30);
    expect(ordersIn(await firm.desk.release(id))).toContain('buy 3000 AAA');
  });
});

describe('a change that the signal does not explain', () => {
  async function inDoubt() {
    const day = await slipped(service);
    const { warnings } = await day.manager.submit(day.id, 1, shares({ AAA: 3000 }));
    expect(warnings).toEqual([expect.stringContaining('may be a correction')]);
    expect((await day.finish()).settlement!.round).toBe(0);
    return day;
  }

  it('blocks the release, naming the manager and nothing of its list', async () => {
    const { id, manager, desk } = await inDoubt();
    expect(await manager.ownResult(id)).toMatchObject({
      undecided: true,
      tradedRound: 0,
      warnings: [expect.any(String)],
    });
    const [check] = (await desk.releasePreview(id)).checks;
    expect(check).toMatchObject({ code: 'unexplained_list', level: 'block', message: expect.stringContaining('pm-1') });
    expect(check.message).not.toMatch(/AAA|3000/);
    await expect(desk.release(id)).rejects.toMatchObject({ status: 409, code: 'release_blocked' });
  });

  it.each([
    ['the manager says that it was a correction', ({ manager, id }) => manager.decide(id, 'latest'), 3000],
    [
      'the manager sends it again with amend',
      ({ manager, id }) => manager.submit(id, 1, { ...shares({ AAA: 3000 }), amend: true }),
      3000,
    ],
    [
      'the desk says that it was an answer',
      ({ desk, manager, id }) => desk.admit(id, manager.id, { stands: 'settled' }),
      300_000,
    ],
  ])('is released once %s', async (_, decide, quantity) => {
    const day = await inDoubt();
    await decide(day);
    expect(await day.released()).toContain(`buy ${quantity} AAA`);
  });

  it('holds nothing up when that list is the one that trades', async () => {
    const { id, manager, finish, released } = await slipped(service, { settle: 'last' });
    await manager.submit(id, 1, shares({ AAA: 3000 }));
    await finish();
    expect(await released()).toContain('buy 3000 AAA');
  });
});

describe('a list that is taken back', () => {
  const ways = [
    ['withdrawn', ({ manager, id }) => manager.withdraw(id)],
    ['left_out', ({ desk, manager, id }) => desk.leaveOut(id, manager.id)],
    ['deactivated', ({ admin, manager }) => admin.updateManager(manager.id, { active: false })],
  ] as const;

  describe.each(['during the rounds', 'after them'])('%s', (when) => {
    it.each(ways)('does not trade when %s', async (out, takeOut) => {
      const day = await slipped(service);
      const { id, manager, desk, finish } = day;
      if (when === 'after them') await Promise.all([manager.submit(id, 1, shares({ AAA: 300_000 })), finish()]);
      await takeOut(day);
      if (when === 'during the rounds') await finish();

      const result = (await desk.result(id))!;
      expect(bySymbol(result.net).AAA).toBe(0);
      expect(result.cost!.alone).toBeCloseTo(result.cost!.final, 12);
      const preview = await desk.releasePreview(id);
      expect(preview.managers[0]).toMatchObject({ out, tradedRound: null });
      expect(checksIn(preview)).toContain('warn manager_left_out');
      expect(await day.released()).toEqual(['buy 100 BBB']);
      expect(await day.auditor.auditVerification()).toMatchObject({ ok: true });
    });
  });

  it('is not brought back by an optimiser that still runs, nor by the desk, but by its manager', async () => {
    const { id, manager, desk, finish, released } = await slipped(service);
    await manager.withdraw(id);
    await expect(manager.submit(id, 1, shares({ AAA: 300_000 }))).rejects.toMatchObject({ code: 'sitting_out' });
    await expect(desk.admit(id, manager.id)).rejects.toMatchObject({ code: 'sitting_out' });
    await finish();
    expect(await manager.ownResult(id)).toMatchObject({ trades: [], out: 'withdrawn' });
    expect(await manager.decide(id)).toMatchObject({ out: null, tradedRound: 1 });
    expect(await released()).toContain('buy 300000 AAA');
    await expect(manager.withdraw(id)).rejects.toMatchObject({ code: 'already_released' });
  });

  it.each([
    ['the desk first', ['leaveOut', 'withdraw']],
    ['the manager first', ['withdraw', 'leaveOut']],
  ])('by both, %s, returns only when both undo it', async (_, order) => {
    const { id, manager, desk, finish, released } = await slipped(service);
    for (const step of order) await (step === 'withdraw' ? manager.withdraw(id) : desk.leaveOut(id, manager.id));
    await expect(manager.decide(id)).rejects.toMatchObject({ code: 'sitting_out' });
    await finish();
    expect(await desk.admit(id, manager.id)).toMatchObject({ out: 'withdrawn', tradedRound: null });
    expect(ordersIn(await desk.releasePreview(id))).toEqual(['buy 100 BBB']);
    await manager.decide(id);
    expect(await released()).toContain('buy 300000 AAA');
  });

  it('says so when a new opening list brings it back', async () => {
    const firm = await newFirm(service, { navs: [1e6, 1e6] });
    const [id, [manager]] = [await firm.open(), firm.managers];
    await manager.submit(id, 0, shares({ AAA: 100 }));
    await manager.withdraw(id);
    const { warnings } = await manager.submit(id, 0, shares({ AAA: 100 }));
    expect(warnings).toEqual([expect.stringContaining('You had withdrawn')]);
  });

  it('and brought back trades its opening in shadow mode', async () => {
    const { id, manager, desk, finish, released } = await slipped(service, { settle: 'opening' });
    await manager.submit(id, 1, shares({ AAA: 299_000 }));
    await desk.leaveOut(id, manager.id);
    await desk.admit(id, manager.id);
    await finish();
    expect(await released()).toContain('buy 300000 AAA');
  });

  it('in the opening counts toward no quorum', async () => {
    const firm = await newFirm(service, { navs: [1e6, 1e6] });
    const id = await firm.open({ quorum: 2 });
    await firm.managers[0].submit(id, 0, shares({ AAA: 100 }));
    await firm.managers[0].withdraw(id);
    await firm.managers[1].submit(id, 0, shares({ BBB: 100 }));
    expect(await firm.desk.result(id, 30)).toMatchObject({
      status: 'needs_review',
      settlement: { reason: 'no_quorum' },
    });
  });
});

describe('the desk', () => {
  it('extends a round past its first deadline, and admits a manager that was not invited', async () => {
    const firm = await newFirm(service, { navs: [1e6] });
    const id = await firm.open({ rounds: 0, maxRounds: 0, roundTimeoutSeconds: 3 });
    await firm.desk.extendRound(id, 0, 600);
    const { id: managerId, apiKey } = await firm.admin.createManager({ name: 'late', nav: 2e6 });
    const late = firm.admin.withKey(apiKey);
    await expect(late.submit(id, 0, list({ BBB: 0.01 }))).rejects.toMatchObject({ code: 'not_invited' });
    expect(await firm.desk.admit(id, managerId)).toMatchObject({ name: 'late', nav: 2e6 });
    expect(await firm.desk.result(id, 4)).toBeUndefined();

    await firm.managers[0].submit(id, 0, shares({ AAA: 100 }));
    await late.submit(id, 0, list({ BBB: 0.01 }));
    await firm.desk.result(id, 30);
    expect((await firm.desk.release(id)).statement).toMatchObject([
      { manager: 'pm-1' },
      { manager: 'late', quantity: 1000 },
    ]);
    await expect(firm.desk.extendRound(id, 0, 60)).rejects.toMatchObject({ code: 'round_closed' });
  });

  it('admits nobody once the opening has closed', async () => {
    const { id, admin, desk } = await slipped(service);
    const late = await admin.createManager({ name: 'late', nav: 2e6 });
    await expect(desk.admit(id, late.id)).rejects.toMatchObject({ code: 'round_closed' });
    expect((await desk.rebalance(id)).managers).toHaveLength(2);
  });
});

describe('size limits', () => {
  it('warn of a line of 220% of NAV, in dollars, and tell the desk only whose it is', async () => {
    const firm = await newFirm(service, { navs: [1e6] });
    const id = await firm.open({ rounds: 0, maxRounds: 0 });
    const preview = await firm.managers[0].preview(id, 0, shares({ AAA: 44_000 }));
    expect(preview).toMatchObject({
      dollars: { buy: 2.2e6, sell: 0 },
      lines: [{ symbol: 'AAA', shares: 44_000, dollars: 2.2e6 }],
    });
    expect(preview.warnings[0]).toContain('AAA is $2,200,000, or 220% of your NAV');
    await firm.managers[0].submit(id, 0, shares({ AAA: 44_000 }));
    await firm.desk.result(id, 30);
    const { checks } = await firm.desk.releasePreview(id);
    expect(checks).toContainEqual({
      code: 'large_line',
      level: 'warn',
      message: 'The list of pm-1 has a line of over 25% of its NAV.',
    });
  });

  it("refuse a list past the manager's own hard limit, and block one that was sent before it was set", async () => {
    const firm = await newFirm(service, { navs: [1e6], controls: { sizeLimits: { hard: { line: 0.5 } } } });
    const { id } = await firm.net([list({ AAA: 0.2 })]);
    await firm.admin.updateManager(firm.managers[0].id, { sizeLimits: { hard: { line: 0.1 } } });
    await expect(firm.desk.release(id)).rejects.toMatchObject({ code: 'release_blocked' });
    const next = await firm.open({ assets: ASSETS });
    const { status, body } = await call(
      firm.managers[0],
      'PUT',
      `/v1/rebalances/${next}/rounds/0/submission`,
      list({ AAA: 0.2 }, { confirmSize: true }),
    );
    expect([status, body.code]).toEqual([422, 'size_limit']);
  });
});
