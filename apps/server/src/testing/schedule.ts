import { expect } from 'vitest';
import { eventually } from './clock';
import { ASSETS, newFirm } from './firm';
import type { Service } from './service';

/** A firm with one manager, market data for `dates`, and a schedule for 20 minutes before the close. */
export async function scheduledFirm(service: Service, dates: string[], request = {}) {
  const firm = await newFirm(service, { navs: [1e6] });
  for (const date of dates) await firm.desk.uploadMarketData(date, { assets: ASSETS });
  const { schedules } = firm.admin;
  const schedule = await schedules.create({ name: 'Close', minutesBeforeClose: 20, ...request });
  const { id } = schedule;

  const { runs, runOn } = watchRuns(schedules, id);
  const opened = async () => (await firm.desk.rebalances()).items.map(({ tradeDate }) => tradeDate).reverse();
  const nextStarts = async () => (await schedules.get(id)).nextRuns.map(({ startsAt }) => startsAt.slice(0, 16));
  return { firm, schedules, schedule, id, runs, runOn, opened, nextStarts };
}

export function watchRuns(schedules: Service['operator']['schedules'], id: string) {
  const runs = async () => (await schedules.runs(id)).items;
  /** Waits until a date's run is as expected. */
  const runOn = (tradeDate: string, expected = {}) =>
    eventually(async () => {
      const run = (await runs()).find((candidate) => candidate.tradeDate === tradeDate);
      expect(run).toMatchObject({ tradeDate, ...expected });
      return run!;
    });
  return { runs, runOn };
}
