import { z } from 'zod';
import { warningCode } from './checks';
import { dayQuery } from './market-data';
import { id, name, text, timestamp, tradeDate } from './primitives';
import { rebalanceSettings, rebalanceStatus } from './rebalances';

export const MAX_SCHEDULES = 20;

/** A full day's trading is 390 minutes. Nine hours before the earliest close is still the same date. */
const minutes = z.int().min(0).max(540);

const acceptedChecks = z.array(warningCode).max(100);

const bookMinutesAfterClose = z.int().min(0).max(1440);

const { shape } = rebalanceSettings;

export const newSchedule = rebalanceSettings.partial().extend({
  name,
  minutesBeforeClose: minutes.min(1).describe('When the rebalance opens.'),
  cutoffMinutesBeforeClose: minutes.optional().describe('When its rounds must be over. Default 10.'),
  autoRelease: z.boolean().optional().describe('Release the orders once it is completed. Default false.'),
  acceptedChecks: acceptedChecks
    .optional()
    .describe('The warnings past which it releases. Any other holds the orders, with an alert. Default: none.'),
  bookMinutesAfterClose: bookMinutesAfterClose
    .nullish()
    .describe('When it books the released rebalance. Default: it leaves that to the desk.'),
  paused: z.boolean().optional(),
  roundTimeoutSeconds: shape.roundTimeoutSeconds.optional().describe('How long a round waits. Default 30.'),
  openingTimeoutSeconds: shape.openingTimeoutSeconds
    .optional()
    .describe('How long the opening waits. Default `roundTimeoutSeconds` if that is given, and otherwise 180.'),
});
export type NewSchedule = z.output<typeof newSchedule>;

export const scheduleChange = newSchedule.partial().extend({
  tolerance: shape.tolerance.nullable().describe('Null removes it.'),
  bookMinutesAfterClose: bookMinutesAfterClose.nullish().describe('Null leaves booking to the desk.'),
});
export type ScheduleChange = z.output<typeof scheduleChange>;

export const plannedRun = z.object({ tradeDate, startsAt: timestamp, cutoffAt: timestamp, closesAt: timestamp });
export type PlannedRun = z.output<typeof plannedRun>;

export const scheduleAlert = z.object({
  code: z.string().describe('`missed`, `past_cutoff`, or the code of a refusal, such as `no_market_data`.'),
  message: z.string(),
  at: timestamp,
});
export type ScheduleAlert = z.output<typeof scheduleAlert>;

export const scheduleRun = z.object({
  scheduleId: id,
  tradeDate,
  startsAt: timestamp.describe('When it was due.'),
  ranAt: timestamp,
  cutoffAt: timestamp,
  rebalanceId: id.nullable().describe('Null if none could be opened.'),
  rebalanceStatus: rebalanceStatus.nullable(),
  releasedAt: timestamp.nullable().describe('When its orders were released, by the schedule or by hand.'),
  bookedAt: timestamp.nullable().describe('When it was first booked, by either.'),
  warnings: z.array(z.string()).describe('What the opening warned of.'),
  alert: scheduleAlert.nullable(),
});
export type ScheduleRunView = z.output<typeof scheduleRun>;

export const scheduleView = rebalanceSettings.extend({
  id,
  name: z.string(),
  minutesBeforeClose: z.int(),
  cutoffMinutesBeforeClose: z.int(),
  autoRelease: z.boolean(),
  acceptedChecks: acceptedChecks
    .nullable()
    .describe('Null for a schedule that is older than the checks: it releases past warnings, with an alert.'),
  bookMinutesAfterClose: z.int().nullable().describe('Null if the desk books.'),
  paused: z.boolean(),
  timeZone: z.string().describe("The exchange's."),
  nextRuns: z.array(plannedRun).describe('The next five, or none while it is paused.'),
  createdAt: timestamp,
});
export type ScheduleView = z.output<typeof scheduleView>;

export const runQuery = dayQuery;
export type RunQuery = z.output<typeof runQuery>;

export const newClosure = z.strictObject({
  closesAt: z.iso
    .time({ precision: -1, message: "must be written HH:MM, in the exchange's time zone" })
    .refine((time) => time > '09:30', 'must be after the open at 09:30, on the 24-hour clock')
    .meta({ pattern: String.raw`^(09:(3[1-9]|[45]\d)|(1\d|2[0-3]):[0-5]\d)$` })
    .nullish()
    .describe("An early close, as HH:MM in the exchange's time zone. Without it the whole day is closed."),
  reason: text(200),
});
export type NewClosure = z.output<typeof newClosure>;

export const closureView = z.object({
  date: tradeDate,
  closesAt: z.string().nullable().describe('Null if the whole day is closed.'),
  reason: z.string(),
  source: z.enum(['exchange', 'firm']),
});
export type ClosureView = z.output<typeof closureView>;

export const calendarQuery = z.object({
  year: z.coerce.number().int().min(2000).max(9999).optional().describe('Default: this year.'),
});
export type CalendarQuery = z.output<typeof calendarQuery>;

export const calendarView = z.object({ year: z.int(), timeZone: z.string(), closures: z.array(closureView) });
export type CalendarView = z.output<typeof calendarView>;
