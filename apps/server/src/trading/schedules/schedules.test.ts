import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { eventually, useClock } from '../../testing/clock';
import { ASSETS, list, newFirm } from '../../testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { scheduledFirm } from '../../testing/schedule';
import { callRoute, routesOf, useService } from '../../testing/service';
import { Runner } from './runner';

const DAY = '2026-12-22';
const clock = useClock(`${DAY} 09:00`);
const service = useService({ env: ALLOW_LOOPBACK });

beforeEach(() => clock.set(`${DAY} 09:00`));
afterEach(() => service.sql('DELETE FROM "Schedule"'));

/** Skips to a time of the day, without waiting for the queue to notice. */
async function reach(time: string, { firm, id }) {
  clock.set(`${DAY} ${time}`);
  await service.app.get(Runner).runIfDue({ firmId: firm.id, scheduleId: id });
}

describe('a schedule', () => {
  it('fits by default, and shows its next runs to a manager too', async () => {
    const { firm, schedule, nextStarts } = await scheduledFirm(service, []);
    expect(schedule).toMatchObject({ maxRounds: 10, openingTimeoutSeconds: 180, roundTimeoutSeconds: 30 });
    expect(schedule.nextRuns[0]).toEqual({
      tradeDate: DAY,
      startsAt: `${DAY}T20:40:00.000Z`,
      cutoffAt: `${DAY}T20:50:00.000Z`,
      closesAt: `${DAY}T21:00:00.000Z`,
    });
    expect((await nextStarts()).join(' ')).toBe(
      '2026-12-22T20:40 2026-12-23T20:40 2026-12-24T17:40 2026-12-28T20:40 2026-12-29T20:40',
    );
    expect((await firm.managers[0].schedules.list()).items).toEqual([schedule]);
  });

  it('is refused unless every round that it may run fits, when it is made and when it is changed', async () => {
    const { schedules, id, schedule } = await scheduledFirm(service, []);
    const slow = { roundTimeoutSeconds: 60 };
    await expect(schedules.create({ name: 'Slow', minutesBeforeClose: 20, ...slow })).rejects.toMatchObject({
      code: 'past_cutoff',
      message: expect.stringMatching(/can take 687 s.* 600 s are left.* at least 22 minutes/),
    });
    for (const change of [slow, { maxRounds: 20 }, { minutesBeforeClose: 5 }, { cutoffMinutesBeforeClose: 15 }]) {
      await expect(schedules.update(id, change)).rejects.toMatchObject({ code: 'past_cutoff' });
    }
    await expect(schedules.update(id, { rounds: 3, maxRounds: 2 })).rejects.toMatchObject({ code: 'invalid_settings' });
    await expect(schedules.create({ name: 'Close', minutesBeforeClose: 30 })).rejects.toMatchObject({ status: 409 });
    expect((await schedules.list()).items).toEqual([schedule]);
    expect(await schedules.update(id, { ...slow, minutesBeforeClose: 22 })).toMatchObject(slow);
  });

  it("may fit to the second, which leaves no room for a sealed rebalance's last sum", async () => {
    const scheduled = await scheduledFirm(service, [DAY], { openingTimeoutSeconds: 273 });
    await expect(scheduled.schedules.update(scheduled.id, { sealed: true })).rejects.toThrow('can take 632 s');
    await reach('15:40', scheduled);
    await scheduled.runOn(DAY, { rebalanceStatus: 'open' });
  });

  it('keeps what an edit does not name, and opens with it', async () => {
    const scheduled = await scheduledFirm(service, [DAY], { settle: 'opening', tolerance: 0.1, rho: 5 });
    await scheduled.schedules.update(scheduled.id, { rho: 7, tolerance: null });
    await reach('15:40', scheduled);
    const rebalance = await scheduled.firm.desk.rebalance((await scheduled.runOn(DAY)).rebalanceId!);
    expect(rebalance).toMatchObject({ settle: 'opening', rho: 7, roundTimeoutSeconds: 30 });
    expect(rebalance.tolerance).toBeUndefined();
  });

  it('does nothing while paused, and makes up for nothing afterwards', async () => {
    const scheduled = await scheduledFirm(service, [DAY]);
    const { firm, id, schedules, runs, nextStarts } = scheduled;
    expect(await firm.desk.schedules.pause(id)).toMatchObject({ paused: true, nextRuns: [] });
    await reach('15:40', scheduled);
    await schedules.resume(id);
    await reach('15:40:10', scheduled);
    expect([await runs(), (await nextStarts())[0]]).toEqual([[], '2026-12-23T20:40']);
  });

  it("follows the firm's closures as they come and go", async () => {
    const { schedules, nextStarts } = await scheduledFirm(service, []);
    await schedules.putClosure(DAY, { reason: 'Moving office' });
    await schedules.putClosure('2026-12-23', { closesAt: '14:00', reason: 'Party' });
    expect((await nextStarts())[0]).toBe('2026-12-23T18:40');
    const december = (await schedules.calendar()).closures.filter(({ date }) => date >= DAY);
    expect(december.map(({ source }) => source)).toEqual(['firm', 'firm', 'exchange', 'exchange']);

    await schedules.deleteClosure(DAY);
    expect((await nextStarts())[0]).toBe(`${DAY}T20:40`);
    for (const [date, closesAt, cause] of [
      ['2026-12-24', '14:00', 'own close at 13:00'],
      ['2026-12-25', '12:00', 'does not open'],
      [DAY, '01:00', '24-hour clock'],
      [DAY, '1pm', 'HH:MM'],
    ]) {
      await expect(schedules.putClosure(date, { closesAt, reason: 'x' })).rejects.toThrow(cause);
    }
  });

  it("is out of another firm's reach, as are its closures", async () => {
    const { id, nextStarts } = await scheduledFirm(service, []);
    const { admin } = await newFirm(service, { navs: [] });
    const routes = (await routesOf(service)).filter((route) => route.includes('/v1/schedules/{id}'));
    expect(routes).toHaveLength(6);
    for (const route of routes) expect((await callRoute(admin, route, { id })).status, route).toBe(404);
    await admin.schedules.putClosure(DAY, { reason: 'Theirs' });
    expect((await nextStarts())[0]).toBe(`${DAY}T20:40`);
  });
});

describe('an alert in place of a rebalance', () => {
  it("is raised without the day's market data, in the history, the audit log and a webhook", async () => {
    const scheduled = await scheduledFirm(service, ['2026-12-21']);
    const { firm, id, runOn, opened } = scheduled;
    const receiver = await startReceiver();
    await firm.admin.webhooks.create({ url: receiver.url });
    await reach('15:40', scheduled);

    const { alert } = await runOn(DAY, { rebalanceId: null });
    expect(alert!.message).toBe(`No rebalance was opened. No market data was uploaded for ${DAY}.`);
    const ids = { scheduleId: id, tradeDate: DAY, code: 'no_market_data' };
    expect((await firm.auditor.audit({ action: 'schedule.alert' })).items).toMatchObject([{ data: ids }]);
    await eventually(() => expect(receiver.payloads()).toMatchObject([{ type: 'schedule.alert', data: ids }]));
    expect(await opened()).toEqual([]);
  });

  it.each([
    ['invalid_settings', '15:40', (firm) => firm.admin.updateManager(firm.managers[0].id, { active: false })],
    ['missed', '15:42', () => undefined],
  ])('is raised for %s', async (code, time, spoil) => {
    const scheduled = await scheduledFirm(service, [DAY]);
    await spoil(scheduled.firm);
    await reach(time, scheduled);
    await scheduled.runOn(DAY, { rebalanceId: null, alert: { code } });
    expect(await scheduled.opened()).toEqual([]);
  });

  it('is raised for a firm that the operator has deactivated', async () => {
    const scheduled = await scheduledFirm(service, [DAY]);
    const setActive = (active) =>
      callRoute(service.operator, 'PATCH /v1/firms/{id}', { id: scheduled.firm.id }, { active });
    await setActive(false);
    await reach('15:40', scheduled);
    await setActive(true);
    await scheduled.runOn(DAY, { rebalanceId: null, alert: { code: 'forbidden' } });
  });
});

describe('automatic release', () => {
  /** A run whose only manager trades 1% of its NAV, which needs review under a lower turnover limit. */
  async function started({ limits = {}, lotSize = 1, autoRelease = true } = {}) {
    const scheduled = await scheduledFirm(service, [], { rounds: 0, maxRounds: 0, autoRelease });
    const { firm } = scheduled;
    await firm.desk.uploadMarketData(DAY, { assets: [{ ...ASSETS[0], lotSize }] });
    await firm.admin.updateFirm({ limits });
    await reach('15:40', scheduled);
    const rebalanceId = (await scheduled.runOn(DAY)).rebalanceId!;
    const finish = async () => {
      await firm.submitAll(rebalanceId, 0, [list({ AAA: 0.01 })]);
      await firm.desk.result(rebalanceId, 30);
      const pending = () => service.sql(`SELECT 1 FROM "Job" WHERE name = 'auto-release'`);
      await eventually(async () => expect(await pending()).toEqual([]));
      return scheduled.runOn(DAY);
    };
    return { ...scheduled, rebalanceId, finish };
  }

  it('is off unless asked for, and stopped by a pause', async () => {
    const untouched = { rebalanceStatus: 'completed', releasedAt: null, alert: null };
    expect(await (await started({ autoRelease: false })).finish()).toMatchObject(untouched);
    clock.set(`${DAY} 09:00`);
    const { schedules, id, finish } = await started();
    await schedules.pause(id);
    expect(await finish()).toMatchObject(untouched);
  });

  it('waits for an admin to accept a rebalance that needs review', async () => {
    const { firm, rebalanceId, finish, runOn } = await started({ limits: { turnover: 0.001 } });
    expect(await finish()).toMatchObject({ rebalanceStatus: 'needs_review', releasedAt: null });
    await firm.admin.accept(rebalanceId, 'Agreed with risk');
    await runOn(DAY, { releasedAt: expect.any(String), alert: null });
    expect((await firm.desk.orders(rebalanceId)).orders).toMatchObject([{ symbol: 'AAA', quantity: 200 }]);
  });

  it('never comes after the cut-off, where the desk still can release', async () => {
    const { firm, rebalanceId, finish, runOn } = await started({ limits: { turnover: 0.001 } });
    await finish();
    clock.set(`${DAY} 15:50:01`);
    await firm.admin.accept(rebalanceId, 'Late');
    await runOn(DAY, { releasedAt: null, alert: { code: 'past_cutoff' } });
    await firm.desk.release(rebalanceId);
    await runOn(DAY, { releasedAt: expect.any(String) });
  });

  it('heeds a closure that was added while the rounds ran', async () => {
    const { schedules, finish } = await started();
    await schedules.putClosure(DAY, { reason: 'Exchange outage' });
    expect(await finish()).toMatchObject({ releasedAt: null, alert: { code: 'past_cutoff' } });
  });

  it('raises an alert if release refuses', async () => {
    // A lot is 5% of the NAV, so no whole number of them is inside the limit.
    const { finish } = await started({
      limits: { exposures: [{ sector: 'Energy', min: 0.005, max: 0.02 }] },
      lotSize: 1000,
    });
    expect(await finish()).toMatchObject({ releasedAt: null, alert: { code: 'limit_breach' } });
  });

  it('leaves a second release for the date to the desk', async () => {
    const { firm, rebalanceId, finish } = await started();
    const byHand = await firm.open({ tradeDate: DAY, rounds: 0, maxRounds: 0 });
    await firm.submitAll(byHand, 0, [list({ AAA: 0.01 })]);
    await firm.desk.result(byHand, 30);
    await firm.desk.release(byHand);
    expect(await finish()).toMatchObject({ releasedAt: null, alert: { code: 'already_released' } });
    expect((await firm.desk.release(rebalanceId)).warnings).toEqual([expect.stringContaining(byHand)]);
  });
});
