import type { RebalanceSettings } from '@netround/contract';
import { exchangeDate, type TradingCalendar, type TradingDay } from '@netround/execution';
import { Problem } from '../../platform/problem';
import { AUCTION_CUTOFF_MINUTES } from '../orders/checks/timing';

export const DEFAULT_CUTOFF_MINUTES = AUCTION_CUTOFF_MINUTES;
/** Allowed for the planner's turn after each round, on top of the round's own time. */
const PLANNER_SECONDS = 2;
/** Allowed for starting, or a schedule that only just fits would be missed every day. */
const START_SECONDS = 5;

export interface Timing {
  readonly minutesBeforeClose: number;
  readonly cutoffMinutesBeforeClose: number;
}

export interface Slot {
  readonly tradeDate: string;
  readonly startsAt: Date;
  readonly cutoffAt: Date;
  readonly closesAt: Date;
}

/** A schedule's deadlines let all its rounds fit between 20 and 10 minutes before the close. */
export function withDeadlines(given: Partial<RebalanceSettings>): Partial<RebalanceSettings> {
  const { roundTimeoutSeconds = 30, openingTimeoutSeconds = given.roundTimeoutSeconds ?? 180 } = given;
  return { ...given, roundTimeoutSeconds, openingTimeoutSeconds };
}

/** A sealed rebalance ends with one more sum, in whole lots, which has a round's time. */
const laterRounds = ({ maxRounds, sealed }: RebalanceSettings): number => maxRounds + (sealed ? 1 : 0);

/** The seconds that a rebalance takes if every round that it may run lasts to its deadline. */
export function longestSeconds(settings: RebalanceSettings): number {
  const later = laterRounds(settings) * (settings.roundTimeoutSeconds + PLANNER_SECONDS);
  return settings.openingTimeoutSeconds + PLANNER_SECONDS + later;
}

export function assertFits(timing: Timing, settings: RebalanceSettings): void {
  const { minutesBeforeClose: start, cutoffMinutesBeforeClose: cutoff } = timing;
  const [needed, available] = [START_SECONDS + Math.ceil(longestSeconds(settings)), (start - cutoff) * 60];
  if (needed <= available) return;
  const message =
    `the rounds can take ${needed} s (${START_SECONDS} s to start, an opening of ${settings.openingTimeoutSeconds} s, up to ` +
    `${laterRounds(settings)} more of ${settings.roundTimeoutSeconds} s, and ${PLANNER_SECONDS} s after each), but ` +
    `${Math.max(0, available)} s are left before the cut-off, ${cutoff} minutes before the close. Start at least ` +
    `${cutoff + Math.ceil(needed / 60)} minutes before the close, or lower maxRounds, the timeouts or ` +
    'cutoffMinutesBeforeClose';
  throw Problem.of('past_cutoff', [{ field: 'minutesBeforeClose', message }]);
}

export function slotOn({ tradeDate, close }: TradingDay, timing: Timing): Slot {
  const before = (minutes: number): Date => new Date(close.getTime() - minutes * 60_000);
  return {
    tradeDate,
    startsAt: before(timing.minutesBeforeClose),
    cutoffAt: before(timing.cutoffMinutesBeforeClose),
    closesAt: close,
  };
}

/** A day that the firm has closed since the run has no close, so the run's cut-off gives the one that it had. */
export function bookingTime(
  calendar: TradingCalendar,
  { tradeDate, cutoffAt }: Pick<Slot, 'tradeDate' | 'cutoffAt'>,
  schedule: Timing & { readonly bookMinutesAfterClose: number | null },
): Date {
  const close =
    calendar.day(tradeDate)?.close.getTime() ?? cutoffAt.getTime() + schedule.cutoffMinutesBeforeClose * 60_000;
  return new Date(close + (schedule.bookMinutesAfterClose ?? 0) * 60_000);
}

export interface Progress {
  /** The last trade date that has had its run. */
  readonly lastTradeDate: string | null;
  /** The trade date that the schedule was waiting for. None if it is new, or was paused. */
  readonly nextTradeDate: string | null;
}

/**
 * The runs still to come. A date that the schedule was waiting for stays owed even when its start is past, so neither
 * an outage nor an edit can drop one unnoticed. No date comes twice.
 */
export function slotsAhead(calendar: TradingCalendar, schedule: Timing & Progress, now: Date, count: number): Slot[] {
  const { lastTradeDate: last, nextTradeDate: owed } = schedule;
  const today = exchangeDate(now);
  const days = calendar.daysFrom(owed !== null && owed < today ? owed : today);
  const slots: Slot[] = [];
  while (slots.length < count) {
    const slot = slotOn(days.next().value, schedule);
    const hasRun = last !== null && slot.tradeDate <= last;
    if (!hasRun && (slot.startsAt > now || (owed !== null && slot.tradeDate >= owed))) slots.push(slot);
  }
  return slots;
}
