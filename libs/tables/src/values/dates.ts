import { DateTime } from 'luxon';
import { BadValue, quote } from '../errors';
import type { DateOrder } from '../options';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** A time of day and a zone may follow a date. They are dropped: the day is the one written. */
const TIME = /(?:t|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[+-]\d\d(?::?\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const FORMS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<first>\d\d?)[-/.] ?(?<second>\d\d?)[-/.] ?(?<year>\d{4})$/,
  /^(?<first>\d\d?)[/.](?<second>\d\d?)[/.](?<year>\d\d)$/,
  /^(?<day>\d\d?)[-. /]*(?<month>[a-z]{3,9})[-., /]*(?<year>\d{4}|\d\d)$/,
  /^(?<month>[a-z]{3,9})[-. ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-, ]+(?<year>\d{4}|\d\d)$/,
];

type Parts = Partial<Record<'year' | 'month' | 'day' | 'first' | 'second', string>>;

function partsOf(text: string): Parts | undefined {
  if (text.length > 60) return undefined;
  const date = text.toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(TIME, '');
  for (const form of FORMS) {
    const parts = form.exec(date)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

export const looksLikeDate = (text: string): boolean => partsOf(text) !== undefined;

/** The order that a column shows, by its first date with a number above 12 in one place. */
export function dateOrderOf(texts: readonly string[]): DateOrder | undefined {
  for (const text of texts) {
    const { first, second } = partsOf(text) ?? {};
    if (Number(first) > 12 !== Number(second) > 12) return Number(first) > 12 ? 'dmy' : 'mdy';
  }
  return undefined;
}

/** A date as YYYY-MM-DD. Years of two digits run from 1950 to 2049. */
export function readDate(text: string, order: DateOrder | undefined): string {
  const parts = partsOf(text);
  if (!parts) throw new BadValue(text ? `${quote(text)} is not a date such as 2024-12-31` : 'the date is missing');
  const { first, second } = parts;
  if (!order && first && Number(first) !== Number(second) && Math.max(Number(first), Number(second)) <= 12) {
    throw new BadValue(
      `${quote(text)} is ambiguous: day or month could come first. Set the option dateOrder to dmy or mdy`,
      {
        option: 'dateOrder',
      },
    );
  }
  const [month = '', day] = first ? (order === 'dmy' ? [second, first] : [first, second]) : [parts.month, parts.day];
  const year = Number(parts.year);
  const iso = DateTime.utc(
    parts.year?.length === 2 ? year + (year < 50 ? 2000 : 1900) : year,
    /\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month)) + 1,
    Number(day),
  ).toISODate();
  if (iso) return iso;
  const reading =
    first && order ? `, with the ${order === 'dmy' ? 'day' : 'month'} first as in the rest of the file` : '';
  throw new BadValue(`${quote(text)} is not a day of the calendar${reading}`);
}
