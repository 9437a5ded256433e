import { DateTime } from 'luxon';
import { exchangeClose } from './nyse';

/** The SEC's standard cycle for US shares, in business days, from the first trade date that had it. */
const CYCLES = [
  { from: '2024-05-28', days: 1 },
  { from: '2017-09-05', days: 2 },
  { from: '', days: 3 },
];

const MONDAY = 1;

/** The exchange trades on Columbus Day and Veterans Day, but the Federal Reserve is closed and nothing settles. */
function isBankHoliday({ month, day, weekday }: DateTime): boolean {
  if (month === 10) return weekday === MONDAY && day >= 8 && day <= 14;
  return month === 11 && (day === 11 || (day === 12 && weekday === MONDAY));
}

/** A firm's own closures do not move it. */
export function settlementDateOf(tradeDate: string): string {
  let { days } = CYCLES.find(({ from }) => tradeDate >= from)!;
  let date = DateTime.fromISO(tradeDate, { zone: 'utc' });
  while (days > 0) {
    date = date.plus({ days: 1 });
    if (exchangeClose(date.toISODate()!) !== null && !isBankHoliday(date)) days--;
  }
  return date.toISODate()!;
}
