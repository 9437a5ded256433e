import { describe, expect, it } from 'vitest';
import { joinRebalance } from '@netround/client';
import { ASSETS, list, newFirm, TRADE_DATE, wishing } from '../../testing/firm';
import { useService } from '../../testing/service';

const service = useService();
const day = { tradeDate: TRADE_DATE, assets: ASSETS };

describe("a firm's defaults", () => {
  it('fill in what a request or a schedule leaves out, with rho by the number invited', async () => {
    const defaults = { rounds: 3, rhoPerManager: 4, settle: 'last' } as const;
    const { admin, desk, managers } = await newFirm(service, { defaults });
    const schedule = await admin.schedules.create({ name: 'Close', minutesBeforeClose: 30 });
    expect(schedule).toMatchObject({ rounds: 3, rho: 12, settle: 'last' });
    expect(await desk.openRebalance(day)).toMatchObject({ rounds: 3, rho: 12, settle: 'last' });
    const own = { ...day, maxRounds: 1, settle: 'best', managers: [{ id: managers[0].id }] } as const;
    expect(await desk.openRebalance(own)).toMatchObject({ rounds: 1, rho: 4, settle: 'best' });

    await admin.updateFirm({ defaults: { signal: 'flow' } });
    expect(await admin.schedules.get(schedule.id)).toMatchObject({ rounds: 1, rho: 10, signal: 'flow' });
    expect(await desk.openRebalance(day)).toMatchObject({
      signal: 'flow',
      warnings: expect.not.arrayContaining([expect.stringContaining('one round')]),
    });
    expect(await desk.openRebalance({ ...day, sealed: true })).toMatchObject({ signal: 'admm' });
  });

  it('are warned of when rho is low for the number of managers', async () => {
    const { desk } = await newFirm(service);
    const said = async (request) => (await desk.openRebalance({ ...day, ...request })).warnings.join();
    expect(await said({ rho: 5 })).toMatch(/rho is 5, which is low for 3 managers.*About 9/);
    expect(await said({ signal: 'flow', settle: 'best' })).toContain('Settle on the last');
    expect((await said({})) + (await said({ rho: 5, rounds: 0 }))).not.toContain('rho');
  });
});

describe('the flow signal', () => {
  it('prices the final lists in one round, and the log replays it', async () => {
    const { desk, auditor, managers, submitAll } = await newFirm(service, { defaults: { settle: 'best' } });
    const { id, rounds, warnings } = await desk.openRebalance({ ...day, signal: 'flow', rounds: 2 });
    expect([rounds, warnings.join()]).toEqual([1, expect.stringContaining('one round, not 2')]);
    const [, , forced] = await submitAll(id, 0, [
      list({ AAA: 0.1 }),
      list({ AAA: 0.07 }),
      list({ AAA: 0.2 }, { final: true }),
    ]);
    expect(forced!.warnings.join()).toContain('made from the final lists');

    // D² is 0.02, and the final list is 0.02 of the firm's NAV.
    const signal = (await managers[0].signal(id, 1, 30))!;
    expect(signal.adjustments).toEqual([
      {
        symbol: 'AAA',
        premium: expect.closeTo(5 * 0.02 * 0.02, 15),
        stiffness: expect.closeTo(16 * 0.6 * 0.02, 15),
        anchor: 0,
      },
    ]);
    await submitAll(id, 1, [wishing({ AAA: 0.1 })(signal), list({ AAA: 0.07 })]);
    expect(await desk.result(id, 30)).toMatchObject({
      status: 'completed',
      settlement: { round: 1, reason: 'last_round' },
    });
    expect(await auditor.auditVerification()).toMatchObject({ ok: true, signals: 1 });
  });

  it('is refused for a sealed rebalance', async () => {
    const { desk } = await newFirm(service);
    await expect(desk.openRebalance({ ...day, signal: 'flow', sealed: true })).rejects.toThrow(/signal.*sealed/);
  });
});

it('shows no loss from netting when all trade the same way', async () => {
  const { cost, savings } = await (await newFirm(service)).net([0.1, 0.05, 0.02].map((AAA) => list({ AAA })));
  expect([cost!.unnetted, savings!.crossing]).toEqual([cost!.opening, 0]);
  expect(cost!.alone).toBeLessThan(cost!.opening);
});

it('shows the admin a manager who keeps opening with more than it means to trade', async () => {
  const { admin, managers, open } = await newFirm(service, { navs: [3e6, 3e6, 3e6] });
  const honest = wishing({ AAA: 0.01 });
  const inflating = (turn) => (turn.round === 0 ? list({ AAA: 0.05 }) : honest(turn));
  const trade = async () => {
    const id = await open({ rounds: 1, rho: 2 });
    await Promise.all(managers.map((manager, m) => joinRebalance(manager, id, m === 1 ? inflating : honest)));
  };
  await Promise.all([trade(), trade(), trade(), trade()]);
  expect((await admin.lists.cutBacks()).managers[1]).toMatchObject({ cutBack: 4, persistent: false });
  await trade();
  expect((await admin.lists.cutBacks({ days: 1 })).managers).toEqual(
    managers.map(({ id }, m) => ({
      managerId: id,
      name: `pm-${m + 1}`,
      compared: 5,
      cutBack: m === 1 ? 5 : 0,
      persistent: m === 1,
    })),
  );
});
