import type { RebalanceSettings, ScheduleAlert, ScheduleRunView, ScheduleView } from '@netround/contract';
import { EXCHANGE_ZONE, type TradingCalendar } from '@netround/execution';
import type { Row } from '../../platform/database/database';
import { scheduledSettings, slotsAhead } from './timing';

const RUNS_SHOWN = 5;

/** Only what was asked for is stored, so that a default which depends on another setting follows an edit of it. */
export const givenSettings = ({ settings }: Row.Schedule): Partial<RebalanceSettings> =>
  settings as Partial<RebalanceSettings>;

/** What its admin decides about a schedule. */
export function termsOf(schedule: Row.Schedule): Omit<ScheduleView, 'id' | 'timeZone' | 'nextRuns' | 'createdAt'> {
  const { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, paused } = schedule;
  const settings = scheduledSettings(givenSettings(schedule));
  return { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, paused, ...settings };
}

export function scheduleView(schedule: Row.Schedule, calendar: TradingCalendar): ScheduleView {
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

export function runView(
  run: Row.ScheduleRun & { rebalance: Pick<Row.Rebalance, 'status' | 'releasedAt'> | null },
): ScheduleRunView {
  return {
    scheduleId: run.scheduleId,
    tradeDate: run.tradeDate,
    startsAt: run.startsAt.toISOString(),
    ranAt: run.ranAt.toISOString(),
    cutoffAt: run.cutoffAt.toISOString(),
    rebalanceId: run.rebalanceId,
    rebalanceStatus: run.rebalance?.status ?? null,
    releasedAt: run.rebalance?.releasedAt?.toISOString() ?? null,
    alert: run.alert as ScheduleAlert | null,
  };
}
