import { afterEach, describe, expect, it, onTestFinished } from 'vitest';
import { Queues } from '../../platform/jobs/queues';
import { eventually, newYork, useClock } from '../../testing/clock';
import { scheduledFirm } from '../../testing/schedule';
import { type Service, startService, useService } from '../../testing/service';
import { RunScheduleJob } from './run-schedule.job';

const clock = useClock('2026-03-06 09:00');
const service = useService();

const queueOf = ({ app }: Service) => app.get(Queues).get('rounds');
const armedFor = (id: string, instant: string, on = service) =>
  eventually(async () => expect((await queueOf(on).getJobScheduler(id))?.next).toBe(Date.parse(instant)));

afterEach(() => service.sql('DELETE FROM "Schedule"'));

describe('a job scheduler', () => {
  /** It runs no jobs and no sweep, so only what `fire` lets through can start a run. */
  const idle = useService({ role: 'api' });
  const run = (job) => idle.app.get(RunScheduleJob).run(job);

  /** Goes to just before a time, and works the queue until a job scheduler has sent its job. */
  async function fire(time: string) {
    clock.set(time, -200);
    let worker;
    await new Promise((resolve) => {
      const handle = async ({ repeatJobKey, data }) => repeatJobKey && resolve(await run(data));
      worker = idle.app.get(Queues).startWorker('rounds', handle, {});
    });
    await worker.close();
  }

  it.each([
    ['into summer time', ['2026-03-06', '15:40', '20:40'], ['2026-03-09', '15:40', '19:40']],
    ['out of summer time', ['2026-10-30', '15:40', '19:40'], ['2026-11-02', '15:40', '20:40']],
    ['over Thanksgiving, to a half day', ['2026-11-25', '15:40', '20:40'], ['2026-11-27', '12:40', '17:40']],
  ])('fires on time %s', async (_, ...days) => {
    const dates = days.map(([date]) => date);
    clock.set(`${dates[0]} 09:00`);
    const { firm, id, schedules, runOn, opened } = await scheduledFirm(idle, [...dates, '2026-11-26']);
    const job = { firmId: firm.id, scheduleId: id };
    await run(job);
    for (const [date, time, utc] of days) {
      const startsAt = `${date}T${utc}:00.000Z`;
      await armedFor(id, startsAt, idle);
      await fire(`${date} ${time}`);
      await runOn(date, { startsAt, alert: null, rebalanceStatus: 'open' });
    }
    expect(await opened()).toEqual(dates);
    await schedules.delete(id);
    await run(job);
  });

  it('goes when its schedule is paused or deleted', async () => {
    clock.set('2026-12-01 09:00');
    const { id, schedules } = await scheduledFirm(service, []);
    for (const stop of ['pause', 'delete']) {
      await schedules.resume(id);
      await armedFor(id, '2026-12-01T20:40Z');
      await schedules[stop](id);
      await eventually(async () => expect(await queueOf(service).getJobScheduler(id)).toBeFalsy());
    }
  });

  it('can be lost without losing the run', async () => {
    clock.set('2026-12-01 09:00');
    const { id, runOn } = await scheduledFirm(service, ['2026-12-01']);
    await armedFor(id, '2026-12-01T20:40Z');
    await queueOf(service).removeJobScheduler(id);
    clock.set('2026-12-01 15:40:02');
    await runOn('2026-12-01', { rebalanceStatus: 'open' });
    await armedFor(id, '2026-12-02T20:40Z');
  });
});

describe('once per trade date', () => {
  it('holds on two replicas, however often the job is run', async () => {
    const other = await startService({ databaseUrl: service.databaseUrl });
    onTestFinished(other.stop);
    clock.set('2026-12-02 09:00');
    const [ready, unready] = [await scheduledFirm(service, ['2026-12-02']), await scheduledFirm(service, [])];

    clock.set('2026-12-02 15:40:02');
    const attempts = [service, other, service, other].flatMap(({ app }) =>
      [ready, unready].map(({ firm, id }) => app.get(RunScheduleJob).run({ firmId: firm.id, scheduleId: id })),
    );
    await Promise.all(attempts);
    expect(await ready.opened()).toEqual(['2026-12-02']);
    expect((await unready.firm.admin.audit({ action: 'schedule.alert' })).items).toHaveLength(1);
  });

  it('holds when an edit moves the start into the past, and then into the future', async () => {
    clock.set('2026-12-03 15:35');
    const { id, schedules, runOn, nextStarts, opened } = await scheduledFirm(service, ['2026-12-03']);
    await schedules.update(id, { minutesBeforeClose: 30 });
    await runOn('2026-12-03', { startsAt: '2026-12-03T20:30:00.000Z', rebalanceStatus: 'open' });

    await schedules.update(id, { minutesBeforeClose: 20 });
    await schedules.pause(id);
    await schedules.resume(id);
    expect((await nextStarts())[0]).toBe('2026-12-04T20:40');
    await armedFor(id, '2026-12-04T20:40Z');
    expect(await opened()).toEqual(['2026-12-03']);
  });

  it('holds over a restart, which starts a late run that still fits and reports each that does not', async () => {
    clock.set('2026-12-07 09:00');
    const before = await startService();
    onTestFinished(before.stop);
    const { firm, id, runOn } = await scheduledFirm(before, ['2026-12-07', '2026-12-08', '2026-12-10']);
    clock.set('2026-12-07 15:40:02');
    await runOn('2026-12-07');
    await before.stop();

    clock.set('2026-12-10 15:40:30');
    const after = await startService({ databaseUrl: before.databaseUrl });
    onTestFinished(after.stop);
    const desk = after.operator.withKey(firm.desk.options.apiKey);
    await eventually(async () => expect((await desk.schedules.runs(id)).items).toHaveLength(4));
    await armedFor(id, newYork('2026-12-11 15:40').toISOString(), after);
    const runs = (await desk.schedules.runs(id)).items;
    expect(runs.map(({ tradeDate, alert }) => [tradeDate, alert?.code])).toEqual([
      ['2026-12-10', undefined],
      ['2026-12-09', 'missed'],
      ['2026-12-08', 'missed'],
      ['2026-12-07', undefined],
    ]);
    expect((await desk.rebalances()).items.map(({ tradeDate }) => tradeDate)).toEqual(['2026-12-10', '2026-12-07']);

    const page = await desk.schedules.runs(id, { limit: 3 });
    expect((await desk.schedules.runs(id, { cursor: page.nextCursor! })).items).toMatchObject([
      { ranAt: runs[3].ranAt },
    ]);
  });
});
