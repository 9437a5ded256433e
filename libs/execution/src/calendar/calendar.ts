import { DateTime } from 'luxon';
import { type Closure, EXCHANGE_ZONE, exchangeClose } from './nyse';

export interface TradingDay {
  readonly tradeDate: string;
  readonly close: Date;
}

/** The date on the exchange's wall at an instant. */
export const exchangeDate = (at: Date): string => DateTime.fromJSDate(at, { zone: EXCHANGE_ZONE }).toISODate()!;

/** The exchange's calendar with a firm's own closures. Those can shorten a day or remove it, and never add to it. */
export class TradingCalendar {
  private readonly added: ReadonlyMap<string, string | null>;

  constructor(added: readonly Pick<Closure, 'date' | 'closesAt'>[] = []) {
    this.added = new Map(added.map(({ date, closesAt }) => [date, closesAt]));
  }

  /** Nothing if the date is not a trading day. */
  day(tradeDate: string): TradingDay | undefined {
    const [usual, added] = [exchangeClose(tradeDate), this.added.get(tradeDate)];
    if (usual === null || added === null) return undefined;
    const time = added !== undefined && added < usual ? added : usual;
    return { tradeDate, close: DateTime.fromISO(`${tradeDate}T${time}`, { zone: EXCHANGE_ZONE }).toJSDate() };
  }

  /** The first trading day after a date. */
  nextAfter(date: string): TradingDay {
    return this.daysFrom(DateTime.fromISO(date, { zone: 'utc' }).plus({ days: 1 }).toISODate()!).next().value;
  }

  /** The trading days from a date on, without end. */
  *daysFrom(date: string): Generator<TradingDay, never> {
    for (let next = DateTime.fromISO(date, { zone: 'utc' }); ; next = next.plus({ days: 1 })) {
      const day = this.day(next.toISODate()!);
      if (day) yield day;
    }
  }
}
