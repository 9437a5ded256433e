import { describe, expect, it } from 'vitest';
import { exchangeDate, TradingCalendar } from './calendar';
import { exchangeClosures } from './nyse';

const closeOn = (date: string, calendar = new TradingCalendar()) => calendar.day(date)?.close.toISOString();
const datesOf = (year: number, closesAt: string | null) =>
  exchangeClosures(year)
    .filter((closure) => closure.closesAt === closesAt)
    .map(({ date }) => date.slice(5))
    .join(' ');

describe("the exchange's year", () => {
  it.each([
    [2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24', '11-26'],
    [2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26', '11-25'],
    [2024, '01-01 01-15 02-19 03-29 05-27 06-19 07-04 09-02 11-28 12-25', '07-03 11-29 12-24'],
    [2025, '01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25', '07-03 11-28 12-24'],
    [2026, '01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25', '11-27 12-24'],
    [2027, '01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24', '11-26'],
  ])('has the holidays and half days of %i', (year, holidays, halfDays) => {
    expect([datesOf(year, null), datesOf(year, '13:00')]).toEqual([holidays, halfDays]);
  });

  it("trades on the Friday before a Saturday New Year's Day", () => {
    expect(closeOn('2027-12-31')).toBe('2027-12-31T21:00:00.000Z');
  });

  it.each(['2008-03-21', '2038-04-23', '2049-04-16', '2076-04-17'])('finds the awkward Good Friday of %s', (date) => {
    expect(exchangeClosures(Number(date.slice(0, 4)))).toContainEqual({ date, closesAt: null, reason: 'Good Friday' });
  });
});

describe('a trading day', () => {
  it('closes at four in New York on each side of both clock changes', () => {
    expect(
      ['2026-03-06', '2026-03-09', '2026-10-30', '2026-11-02'].map((date) => closeOn(date)?.slice(11, 16)),
    ).toEqual(['21:00', '20:00', '20:00', '21:00']);
  });

  it('is followed by the next across a holiday and a weekend', () => {
    const days = new TradingCalendar().daysFrom('2026-12-24');
    expect([days.next().value, days.next().value]).toEqual([
      { tradeDate: '2026-12-24', close: new Date('2026-12-24T18:00Z') },
      { tradeDate: '2026-12-28', close: new Date('2026-12-28T21:00Z') },
    ]);
  });

  it('can be shortened or closed by a firm, but not lengthened or opened', () => {
    const added = { '2026-12-22': null, '2026-12-23': '14:30', '2026-12-24': '15:00', '2026-12-25': '12:00' };
    const calendar = new TradingCalendar(Object.entries(added).map(([date, closesAt]) => ({ date, closesAt })));
    const closes = Object.keys(added).map((date) => closeOn(date, calendar)?.slice(11, 16));
    expect(closes).toEqual([undefined, '19:30', '18:00', undefined]);
  });

  it("has New York's date, not Greenwich's", () => {
    expect(exchangeDate(new Date('2026-03-03T04:59Z'))).toBe('2026-03-02');
  });
});
