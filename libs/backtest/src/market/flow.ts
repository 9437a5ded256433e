import { BacktestError } from '../errors';
import { someOf, symbolFinder } from '../files/folder';
import { sharedFloat64, sum } from '../numbers';
import type { Market } from './market';

export interface ForcedTrade {
  readonly date: string;
  readonly symbol: string;
  /** Positive to buy. */
  readonly dollars: number;
}

/** A firm's own forced trades, as it gave them. */
export interface FlowHistory {
  readonly path: string;
  readonly trades: readonly ForcedTrade[];
  readonly notes: readonly string[];
}

/** The dollars that arrive on each trade date, laid out as the market's tables are. A holiday's wait for the next one. */
export function alignFlow(
  { path, trades, notes }: FlowHistory,
  market: Market,
): { table: Float64Array; notes: string[] } {
  const [n, days] = [market.symbols.length, market.dates.slice(0, market.days)];
  const inPeriod = trades.filter(({ date, dollars }) => dollars !== 0 && date >= days[0] && date <= days.at(-1)!);
  if (inPeriod.length === 0) throw new BacktestError(`${path} has no trade from ${days[0]} to ${days.at(-1)}.`);

  const dates = [...new Set(inPeriod.map(({ date }) => date))].sort();
  const dayOf = new Map(dates.map((date) => [date, days.findIndex((day) => day >= date)]));
  const find = symbolFinder(market.symbols);
  const table = sharedFloat64(market.days * n);
  const unpriced = inPeriod.filter(({ date, symbol, dollars }) => {
    const j = find(symbol);
    const cell = dayOf.get(date)! * n + j;
    if (j < 0 || !market.listed[cell]) return true;
    table[cell] += dollars;
    return false;
  });

  const gross = (some: readonly ForcedTrade[]): number => sum(some.map(({ dollars }) => Math.abs(dollars)));
  const lacking = `${path}: this run has no price for ${someOf([...new Set(unpriced.map(({ symbol }) => symbol))])}`;
  if (unpriced.length === inPeriod.length) throw new BacktestError(`${lacking}, which is all that it trades.`);
  const share = Number(((100 * gross(unpriced)) / gross(inPeriod)).toPrecision(2));
  const found = [
    `${path} has forced trades on ${dates.length} of the ${market.days} days, from ${dates[0]} to ${dates.at(-1)}: ` +
      `$${Math.round(gross(inPeriod)).toLocaleString('en-US')} bought and sold.`,
    unpriced.length > 0 && `${lacking}, so ${share}% of its dollars are left out.`,
    inPeriod.every(({ dollars }) => dollars > 0) &&
      `${path} only buys. If it should sell too, give sales a minus sign.`,
  ];
  return { table, notes: [...notes, ...found.filter((note) => note !== false)] };
}
