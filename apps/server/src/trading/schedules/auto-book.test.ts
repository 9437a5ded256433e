import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { useClock } from '../../testing/clock';
import { ASSETS, newFirm } from '../../testing/firm';
import { shares } from '../../testing/orders';
import { watchRuns } from '../../testing/schedule';
import { useService } from '../../testing/service';
import { AutoBookJob } from './auto-book.job';

const DAY = '2026-12-14';
const clock = useClock(`${DAY} 09:00`);
const service = useService();
beforeEach(() => clock.set(`${DAY} 09:00`));
afterEach(() => service.sql('DELETE FROM "Schedule"'));

/** A run whose one order, for 100 AAA, the desk has released. `crossed` shares of BBB net to nothing. */
async function released({ filled = 100, crossed = 0, minutes = 30 as number | null } = {}) {
  const firm = await newFirm(service, { navs: [1e6, 1e6] });
  await firm.desk.uploadMarketData(DAY, { assets: ASSETS });
  const { schedules } = firm.admin;
  const terms = { rounds: 0, maxRounds: 0, bookMinutesAfterClose: minutes ?? undefined };
  const { id } = await schedules.create({ name: 'Close', minutesBeforeClose: 20, ...terms });
  const { runOn } = watchRuns(schedules, id);
  clock.set(`${DAY} 15:40:03`);
  const rebalanceId = (await runOn(DAY, { rebalanceStatus: 'open' })).rebalanceId!;
  await firm.submitAll(rebalanceId, 0, [shares({ AAA: 100, BBB: crossed }), shares({ BBB: -crossed })]);
  await firm.desk.result(rebalanceId, 30);
  const { orders } = await firm.desk.release(rebalanceId);
  const fill = { executionId: 'a', orderId: orders[0].id, quantity: filled, price: 50 };
  if (filled > 0) await firm.desk.reportFills(rebalanceId, [fill]);

  /** Runs the job twice at once, and gives the run as it then is. */
  const at = async (time: string) => {
    clock.set(`${DAY} ${time}`);
    await Promise.all([1, 2].map(() => service.app.get(AutoBookJob).run({ firmId: firm.id, rebalanceId })));
    return runOn(DAY);
  };
  const audited = async (action: string) =>
    (await firm.admin.audit({ limit: 100 })).items.filter((entry) => entry.action === action);
  return { firm, schedules, id, rebalanceId, runOn, at, audited };
}

const bookedAt = expect.any(String);

describe('a schedule that books', () => {
  it('does so once, at its time, by a job that the release left', async () => {
    const { at, audited, rebalanceId } = await released();
    const jobs = await service.sql(`SELECT "runAt" FROM "Job" WHERE name = 'auto-book' AND data->>'rebalanceId' = $1`, [
      rebalanceId,
    ]);
    expect(jobs.map(({ runAt }) => runAt.toISOString())).toEqual([`${DAY}T21:30:00.000Z`]);
    expect(await at('16:29')).toMatchObject({ bookedAt: null, alert: null });
    expect(await at('16:30')).toMatchObject({ bookedAt, alert: null });
    expect(await audited('rebalance.booked')).toMatchObject([{ actor: { role: 'system' } }]);
  });

  it('books nothing unless it is told to, and then books the same day', async () => {
    const { at, schedules, id, runOn } = await released({ minutes: null });
    expect(await at('17:00')).toMatchObject({ bookedAt: null, alert: null });
    expect(await schedules.update(id, { bookMinutesAfterClose: 30 })).toMatchObject({ bookMinutesAfterClose: 30 });
    await runOn(DAY, { bookedAt });
    expect(await schedules.update(id, { rho: 2 })).toMatchObject({ bookMinutesAfterClose: 30 });
    expect(await schedules.update(id, { bookMinutesAfterClose: null })).toMatchObject({ bookMinutesAfterClose: null });
  });

  it('follows an early close', async () => {
    const { schedules, runOn } = await released();
    await schedules.putClosure(DAY, { closesAt: '15:00', reason: 'Outage' });
    await runOn(DAY, { bookedAt });
  });

  it.each([
    ['no_fills', { filled: 0 }, /no fill, in AAA/],
    ['no_closing_price', { crossed: 10 }, /crosses in BBB need a closing price/],
  ])('alerts once with %s, and leaves the booking to the desk', async (code, day, message) => {
    const { at, audited, firm, rebalanceId } = await released(day);
    expect(await at('16:30')).toMatchObject({
      bookedAt: null,
      alert: { code, message: expect.stringMatching(message) },
    });
    await at('16:31');
    expect([(await audited('schedule.alert')).length, await audited('rebalance.booked')]).toEqual([1, []]);
    expect(await firm.desk.books.book(rebalanceId)).toMatchObject({ version: 1 });
  });

  it('books a partial fill, and says so', async () => {
    const { at } = await released({ filled: 60 });
    expect(await at('16:30')).toMatchObject({ bookedAt, alert: { code: 'partly_filled' } });
  });

  it('leaves alone what the desk has booked, and does nothing while it is paused', async () => {
    const { at, firm, rebalanceId, schedules, id } = await released({ filled: 0 });
    await schedules.pause(id);
    expect(await at('16:30')).toMatchObject({ bookedAt: null, alert: null });
    await firm.desk.books.book(rebalanceId);
    await schedules.resume(id);
    expect(await at('16:31')).toMatchObject({ bookedAt, alert: null });
  });

  it.each([
    ['before_restore', '15:50', null],
    ['restore_hold', '15:00', `${DAY} 15:00-05`],
  ])('alerts with %s after a restore at %s', async (code, time, heldAt) => {
    const { at, firm } = await released();
    const restore = 'UPDATE "Firm" SET "restoredAt" = $2, "heldAt" = $3 WHERE id = $1';
    await service.sql(restore, [firm.id, `${DAY} ${time}-05`, heldAt]);
    expect(await at('16:30')).toMatchObject({ bookedAt: null, alert: { code } });
  });
});
