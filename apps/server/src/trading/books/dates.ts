import { DateTime } from 'luxon';

export const daysAfter = (date: string, days: number): string =>
  DateTime.fromISO(date, { zone: 'utc' }).plus({ days }).toISODate()!;
export const dayAfter = (date: string): string => daysAfter(date, 1);
