/** Market data as it was given, on one calendar. Tables hold one column per symbol, with NaN where nothing was given. */
export interface History {
  /** What to call it in a report. */
  readonly label: string;
  readonly synthetic: boolean;
  readonly dates: readonly string[];
  readonly symbols: readonly string[];
  /** Adjusted for splits and dividends. */
  readonly close: readonly Float64Array[];
  readonly dollarVolume: readonly Float64Array[];
  /** The whole bid-ask spread, over price. */
  readonly spread?: readonly Float64Array[];
  /** The risk-free rate on each date, as an annual fraction. */
  readonly rates?: Float64Array;
  readonly sectors?: readonly (string | undefined)[];
  /** Where a date stands in the user's files, such as `close.csv, row 14`. */
  readonly locate: (day: number) => string;
  /** What the reader assumed or passed over. */
  readonly notes: readonly string[];
}

/** The index of the first date on or after `date`; the number of dates if there is none. */
export function firstOnOrAfter(dates: readonly string[], date: string): number {
  const index = dates.findIndex((other) => other >= date);
  return index < 0 ? dates.length : index;
}

/** The index of the last date on or before `date`; −1 if there is none. */
export const lastOnOrBefore = (dates: readonly string[], date: string): number =>
  dates.findLastIndex((other) => other <= date);
