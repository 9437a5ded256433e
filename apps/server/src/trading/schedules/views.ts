import type { FirmDefaults, ScheduleRunView, ScheduleView } from '@netround/contract';
import { EXCHANGE_ZONE, type TradingCalendar } from '@netround/execution';
import { settingsOf, withDefaults } from '../rebalances/freeze';
import type { RunWithOutcome } from './schedule-run.repository';
import type { StoredSchedule } from './schedule.repository';
import { slotsAhead, withDeadlines } from './timing';

const RUNS_SHOWN = 5;

/** What a schedule takes from its firm, as things stand today. */
export interface Surroundings {
  readonly calendar: TradingCalendar;
  readonly defaults: FirmDefaults;
  readonly activeManagers: number;
}

/** What its admin decides about a schedule. */
export function termsOf(
  schedule: StoredSchedule,
  { defaults, activeManagers }: Surroundings,
): Omit<ScheduleView, 'id' | 'timeZone' | 'nextRuns' | 'createdAt'> {
  const { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, acceptedChecks, paused } = schedule;
  const { bookMinutesAfterClose } = schedule;
  const settings = settingsOf(withDefaults(withDeadlines(schedule.settings), defaults, activeManagers));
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

export function scheduleView(schedule: StoredSchedule, firm: Surroundings): ScheduleView {
  const slots = schedule.paused ? [] : slotsAhead(firm.calendar, schedule, new Date(), RUNS_SHOWN);
  return {
    id: schedule.id,
    ...termsOf(schedule, firm),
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
