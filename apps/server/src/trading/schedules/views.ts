import type { ScheduleRunView, ScheduleView } from '@netround/contract';
import { EXCHANGE_ZONE, type TradingCalendar } from '@netround/execution';
import type { RunWithOutcome } from './schedule-run.repository';
import type { StoredSchedule } from './schedule.repository';
import { scheduledSettings, slotsAhead } from './timing';

const RUNS_SHOWN = 5;

/** What its admin decides about a schedule. */
export function termsOf(schedule: StoredSchedule): Omit<ScheduleView, 'id' | 'timeZone' | 'nextRuns' | 'createdAt'> {
  const { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, acceptedChecks, paused } = schedule;
  const { bookMinutesAfterClose } = schedule;
  const settings = scheduledSettings(schedule.settings);
  return {
    name,
    minutesBeforeClose,
    cutoffMinutesBeforeClose,
    autoRelease,
    acceptedChecks,
    bookMinutesAfterClose,
    paused,
    ...settings,
  };
}

export function scheduleView(schedule: StoredSchedule, calendar: TradingCalendar): ScheduleView {
  const slots = schedule.paused ? [] : slotsAhead(calendar, schedule, new Date(), RUNS_SHOWN);
  return {
    id: schedule.id,
    ...termsOf(schedule),
    timeZone: EXCHANGE_ZONE,
    nextRuns: slots.map(({ tradeDate, startsAt, cutoffAt, closesAt }) => ({
      tradeDate,
      startsAt: startsAt.toISOString(),
      cutoffAt: cutoffAt.toISOString(),
      closesAt: closesAt.toISOString(),
    })),
    createdAt: schedule.createdAt.toISOString(),
  };
}

export function runView(run: RunWithOutcome): ScheduleRunView {
  return {
    scheduleId: run.scheduleId,
    tradeDate: run.tradeDate,
    startsAt: run.startsAt.toISOString(),
    ranAt: run.ranAt.toISOString(),
    cutoffAt: run.cutoffAt.toISOString(),
    rebalanceId: run.rebalanceId,
    rebalanceStatus: run.rebalance?.status ?? null,
    releasedAt: run.rebalance?.releasedAt?.toISOString() ?? null,
    bookedAt: run.rebalance?.bookedAt?.toISOString() ?? null,
    warnings: run.warnings,
    alert: run.alert,
  };
}
