import { DateTime } from 'luxon';
import { hasCode } from '@netround/client';
import { exchangeClose, exchangeDate, TradingCalendar } from '@netround/execution';
import type { Scenario } from '@netround/portfolio';
import { assetsOf, openBooks, withBookedWeights } from './books';
import { type DemoFirm, joinAll } from './firm';
import type { SimulatedMarket } from './market';

export const HISTORY_DAYS = 15;
const REASON = 'Simulated history';
const TIME_TO_LOOK_MS = 3_600_000;

/** Trades and books the last few weeks through the service, a day at a time, and gives the day that follows them: today. */
export async function tradeHistory(
  firm: DemoFirm,
  start: Scenario,
  market: SimulatedMarket,
  onDay: (done: number) => void,
): Promise<Scenario> {
  const { admin, desk } = firm;
  const today = dayToTrade(new Date());
  let day = start;
  const dates = tradeDatesBefore(today);
  for (const [done, tradeDate] of dates.entries()) {
    onDay(done);
    await (done === 0 ? openBooks(firm, day, tradeDate) : desk.uploadMarketData(tradeDate, { assets: assetsOf(day) }));
    const { id } = await desk.openRebalance({ tradeDate });
    const results = await joinAll(firm, day, id);
    if (results[0].status === 'needs_review') await admin.accept(id, REASON);
    const { orders } = await desk.release(id).catch((error: unknown) => {
      if (!hasCode(error, 'limit_breach')) throw error;
      return admin.release(id, { overrideReason: REASON });
    });
    await desk.reportFills(id, market.fill(day, orders));
    await desk.books.book(id, { closingPrices: day.assets.map(({ symbol, price }) => ({ symbol, price })) });
    day = await withBookedWeights(firm, market.after(day), dates[done + 1] ?? today);
  }
  return day;
}

/** Today while a visitor has time to release before its closing auction, or else the next trading day. */
export function dayToTrade(now: Date): string {
  const days = new TradingCalendar([]).daysFrom(exchangeDate(now));
  for (;;) {
    const { tradeDate, close } = days.next().value;
    if (close.getTime() - now.getTime() > TIME_TO_LOOK_MS) return tradeDate;
  }
}

function tradeDatesBefore(today: string): string[] {
  const dates: string[] = [];
  for (let back = 1; dates.length < HISTORY_DAYS; back++) {
    const date = DateTime.fromISO(today, { zone: 'utc' }).minus({ days: back }).toISODate()!;
    if (exchangeClose(date)) dates.unshift(date);
  }
  return dates;
}
