import { type Config, hasOwnAlphas, riskLooksForward } from '../config/schema';
import { BacktestError } from '../errors';
import { firstOnOrAfter, type History, lastOnOrBefore } from './history';

/** The first and last trade date, where they are known. */
export interface Span {
  readonly from?: string;
  readonly to?: string;
}

/** A stretch of trade dates, by index. */
export interface Period {
  readonly first: number;
  readonly days: number;
}

/** A volatility needs two returns. */
const MIN_DAYS = 2;

/**
 * With no first date, a history of at least two years gives up its first half year. That leaves room for a
 * backward-looking risk model, so that runs with either model cover the same days and stocks.
 */
const LEAD_IN = { days: 126, ofAtLeast: 504 };

/** How many days of prices a trade date needs before it and after it. It earns the return to the next close. */
export function reachOf(config: Config): { before: number; after: number } {
  const forward = riskLooksForward(config);
  const horizon = hasOwnAlphas(config) ? 1 : config.syntheticAlphas.horizon;
  return { before: forward ? 0 : config.risk.window, after: Math.max(horizon, forward ? config.risk.window : 1) };
}

/** The days of `span` that have their windows inside the history. */
export function choosePeriod(history: History, span: Span, config: Config): Period & { notes: string[] } {
  const { dates } = history;
  const { before, after } = reachOf(config);
  const end = dates.length - 1;
  const wantedLast = span.to ? lastOnOrBefore(dates, span.to) : end;
  const last = Math.min(wantedLast, end - after);
  const leadIn = dates.length >= LEAD_IN.ofAtLeast && last >= 2 * LEAD_IN.days ? LEAD_IN.days : 0;
  const wantedFirst = span.from ? firstOnOrAfter(dates, span.from) : leadIn;
  const first = Math.max(wantedFirst, before);

  const needs = `${before > 0 ? `${before} days of prices before it and ` : ''}${after} ${before > 0 ? '' : 'days of prices '}after it`;
  if (last - first + 1 < MIN_DAYS) {
    const asked = span.from || span.to ? ` from ${span.from ?? 'the start'} to ${span.to ?? 'the end'}` : '';
    throw new BacktestError(
      `The period${asked} is too short for the window. A backtest needs ${MIN_DAYS} trade dates or more, each with ${needs}. ` +
        `The data has ${dates.length} days, from ${dates[0]} (${history.locate(0)}) to ${dates[end]} (${history.locate(end)}).`,
    );
  }

  const notes: string[] = [];
  const why = `the data runs from ${dates[0]} to ${dates[end]}, and a trade date needs ${needs}`;
  if (config.from && first > wantedFirst) notes.push(`The run starts on ${dates[first]}, not ${config.from}: ${why}.`);
  if (config.to && last < wantedLast) notes.push(`The run ends on ${dates[last]}, not ${config.to}: ${why}.`);
  return { first, days: last - first + 1, notes };
}
