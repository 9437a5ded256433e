import { DateTime } from 'luxon';

// The New York Stock Exchange's trading days, right from 2000 on.

export const EXCHANGE_ZONE = 'America/New_York';
const FULL_DAY = '16:00';
const HALF_DAY = '13:00';

/** A weekday that is not a full trading day. */
export interface Closure {
  readonly date: string;
  /** HH:MM in the exchange's zone, or null if nothing trades that day. */
  readonly closesAt: string | null;
  readonly reason: string;
}

/** What no rule foresees. */
const ONE_OFF: readonly Closure[] = [
  ...[11, 12, 13, 14].map((day) => ({ date: `2001-09-${day}`, closesAt: null, reason: 'September 11 attacks' })),
  { date: '2003-12-26', closesAt: HALF_DAY, reason: 'Day after Christmas' },
  { date: '2004-06-11', closesAt: null, reason: 'Mourning for President Reagan' },
  { date: '2007-01-02', closesAt: null, reason: 'Mourning for President Ford' },
  ...[29, 30].map((day) => ({ date: `2012-10-${day}`, closesAt: null, reason: 'Hurricane Sandy' })),
  { date: '2018-12-05', closesAt: null, reason: 'Mourning for President George H. W. Bush' },
  { date: '2025-01-09', closesAt: null, reason: 'Mourning for President Carter' },
];

const [MONDAY, WEDNESDAY, THURSDAY, SATURDAY, SUNDAY] = [1, 3, 4, 6, 7];

/** A year's holidays and half days, in the order of their dates. */
export function exchangeClosures(year: number): Closure[] {
  const on = (month: number, day: number): DateTime => DateTime.utc(year, month, day);
  const thanksgiving = firstFrom(on(11, 22), THURSDAY);
  const holidays: Record<string, DateTime | false> = {
    // On a Saturday it is not made up for, since the Friday before ends the accounting year.
    "New Year's Day": on(1, 1).weekday !== SATURDAY && observed(on(1, 1)),
    'Martin Luther King Jr. Day': firstFrom(on(1, 15), MONDAY),
    "Washington's Birthday": firstFrom(on(2, 15), MONDAY),
    'Good Friday': easter(year).minus({ days: 2 }),
    'Memorial Day': firstFrom(on(5, 25), MONDAY),
    Juneteenth: year >= 2022 && observed(on(6, 19)),
    'Independence Day': observed(on(7, 4)),
    'Labor Day': firstFrom(on(9, 1), MONDAY),
    Thanksgiving: thanksgiving,
    Christmas: observed(on(12, 25)),
  };
  // Before 2013, a Thursday Fourth of July shortened the Friday and not the Wednesday.
  const shortFriday = year < 2013 && on(7, 3).weekday === WEDNESDAY;
  const halfDays: Record<string, DateTime | false> = {
    'Day before Independence Day': !shortFriday && on(7, 3).weekday <= THURSDAY && on(7, 3),
    'Day after Independence Day': shortFriday && on(7, 5),
    'Day after Thanksgiving': thanksgiving.plus({ days: 1 }),
    'Christmas Eve': on(12, 24).weekday <= THURSDAY && on(12, 24),
  };

  const closures = (days: typeof holidays, closesAt: string | null): Closure[] =>
    Object.entries(days).flatMap(([reason, day]) => (day ? [{ date: day.toISODate()!, closesAt, reason }] : []));
  return [
    ...closures(holidays, null),
    ...closures(halfDays, HALF_DAY),
    ...ONE_OFF.filter(({ date }) => date.startsWith(`${year}-`)),
  ].sort((a, b) => a.date.localeCompare(b.date));
}

const years = new Map<number, Closure[]>();

/** When the exchange closes on a date, as HH:MM in its zone, or null if it does not open. */
export function exchangeClose(date: string): string | null {
  const { year, weekday } = DateTime.fromISO(date, { zone: 'utc' });
  if (weekday >= SATURDAY) return null;
  if (!years.has(year)) years.set(year, exchangeClosures(year));
  const closure = years.get(year)!.find((candidate) => candidate.date === date);
  return closure ? closure.closesAt : FULL_DAY;
}

const firstFrom = (day: DateTime, weekday: number): DateTime => day.plus({ days: (weekday - day.weekday + 7) % 7 });

/** A holiday on a weekend moves to the nearest weekday. */
const observed = (day: DateTime): DateTime =>
  day.plus({ days: day.weekday === SATURDAY ? -1 : day.weekday === SUNDAY ? 1 : 0 });

/** The Sunday after the paschal full moon, which the Gregorian epact (the moon's age on 1 January) gives. */
function easter(year: number): DateTime {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const droppedLeapDays = Math.floor((3 * century) / 4) - 12;
  const lunarDrift = Math.floor((8 * century + 5) / 25) - 5;
  let epact = (((11 * golden + 20 + lunarDrift - droppedLeapDays) % 30) + 30) % 30;
  if (epact === 24 || (epact === 25 && golden > 11)) epact++;
  const fullMoon = DateTime.utc(year, 3, 21).plus({ days: (53 - epact) % 30 });
  return firstFrom(fullMoon.plus({ days: 1 }), SUNDAY);
}
