import { BadValue, quote } from '../errors';
import type { ReadOptions } from '../options';
import { dateOrderOf, looksLikeDate, readDate } from '../values/dates';
import { ABOUT } from './headers';
import { skipping, type Check, type Doubt, type Profile, type Value } from './profile';

/** A time as brokers add it to a date: `;093001`, `-09:30:01.123`, ` 9:30 AM ET`. */
const TIME = /(?:(?:^|[T;, -]+)\d\d?:\d\d.*|[;, T-]+\d{6}(?:\.\d+)?Z?)$/;
/** A spreadsheet's count of days, from 2009 to 2064. Day 25569 is 1970-01-01. */
const SERIAL = /^[45]\d{4}(\.\d+)?$/;

/** A cell's date, without its time. */
export function dayIn(text: string): string {
  if (!SERIAL.test(text)) return text.slice(0, 60).replace(TIME, '');
  return new Date((Math.floor(Number(text)) - 25_569) * 86_400_000).toISOString().slice(0, 10);
}

/** The days that a date can mean: two where day or month could come first, and none where it is no date. */
function daysOf(written: string, order: ReadOptions['dateOrder']): string[] {
  return (order ? [order] : (['mdy', 'dmy'] as const)).flatMap((tried) => {
    try {
      return readDate(written, tried);
    } catch (error) {
      if (error instanceof BadValue) return [];
      throw error;
    }
  });
}

/** A column of dates must hold one day, and the trade date if that is given. `allows` may excuse another day. */
export function oneDay(
  { values }: Profile,
  { tradeDate, dateOrder }: Pick<ReadOptions, 'tradeDate' | 'dateOrder'>,
  allows?: (day: string) => boolean,
): Doubt | undefined {
  const byDay = new Map<string, Value>();
  for (const value of values) {
    const written = dayIn(value.text);
    if (written && !byDay.has(written)) byDay.set(written, value);
  }
  const order = dateOrder ?? dateOrderOf([...byDay.keys()]);
  let first: string | undefined;
  for (const [written, { row, text }] of byDay) {
    const days = daysOf(written, order);
    if (allows && days.some(allows)) continue;
    const role = skipping(text);
    if (tradeDate && days.length > 0 && !days.includes(tradeDate)) {
      return { row, role, says: `says ${quote(text)}, but the trade date is ${tradeDate}` };
    }
    const day = tradeDate && days.length > 0 ? tradeDate : (days.at(0) ?? written);
    if (day !== (first ??= day))
      return { row, role, says: `says ${quote(text)} here and ${quote(first)} above, so the rows are of several days` };
  }
  return undefined;
}

/** Dates under a header that is not known. With `mayBeWritten`, one date on every row may be the day of writing. */
export const otherDates =
  (options: Pick<ReadOptions, 'tradeDate' | 'dateOrder'>, { mayBeWritten = false } = {}): Check =>
  (profile) => {
    const { header, values } = profile;
    if (
      ABOUT.otherDate.test(header) ||
      ABOUT.comment.test(header) ||
      /\b(id|account|number|no|cusip|volume|cap)\b/.test(header)
    )
      return undefined;
    const isDate = ({ text }: Value): boolean =>
      /^\d+$/.test(text) ? /^20\d\d[01]\d[0-3]\d$/.test(text) : looksLikeDate(dayIn(text)) && !SERIAL.test(text);
    const doubt = values.every(isDate) ? oneDay(profile, options) : undefined;
    return doubt && { ...doubt, mild: mayBeWritten && !oneDay(profile, { dateOrder: options.dateOrder }) };
  };

/** From a Friday's close to the Tuesday after a holiday. */
const FRESH_DAYS = 4;

/** Positions and NAVs are of the trade date or of the close before it. */
export const staleDay =
  ({ tradeDate, dateOrder }: Pick<ReadOptions, 'tradeDate' | 'dateOrder'>): Check =>
  ({ values: [{ row, text }] }) => {
    if (!tradeDate) return undefined;
    const ages = daysOf(dayIn(text), dateOrder).map((day) => (Date.parse(tradeDate) - Date.parse(day)) / 86_400_000);
    if (ages.length === 0 || ages.some((age) => age >= 0 && age <= FRESH_DAYS)) return undefined;
    return { row, mild: true, says: `says ${quote(text)}, but the trade date is ${tradeDate}` };
  };

const DATE_IN_TEXT =
  /(?<!\d)(?:20\d\d-\d\d-\d\d|20\d\d[01]\d[0-3]\d|\d\d?[/.]\d\d?[/.]20\d\d|\d\d?[ -][a-z]{3,9}[ -]20\d\d|[a-z]{3,9} \d\d?, 20\d\d)(?!\d)/gi;

/** Every day that a sentence or a file's name could be naming. */
export const daysNamedIn = (text: string, order: ReadOptions['dateOrder']): string[] =>
  (text.slice(0, 200).match(DATE_IN_TEXT) ?? []).flatMap((written) => daysOf(written, order));
