import { type Config, hasOwnAlphas } from '../config/schema';
import { BacktestError } from '../errors';
import { range, sharedBytes, sharedFloat64, TRADING_DAYS } from '../numbers';
import type { History } from './history';
import { type Period, reachOf } from './period';
import { splitNotes } from './splits';

/** The stocks and days of one run, with every gap settled. Tables are flat, day by day: day t, stock j is `t · N + j`. */
export interface Market {
  /** The trade dates, and the date after the last, on which its return is earned. */
  readonly dates: readonly string[];
  readonly days: number;
  readonly symbols: readonly string[];
  readonly sectors?: readonly (string | undefined)[];
  /** From one close to the next, NaN where there is no next price. It starts `lead` days before the first trade date. */
  readonly returns: Float64Array;
  readonly lead: number;
  /** 1 from a stock's first price until it counts as delisted. */
  readonly listed: Uint8Array;
  /** 0 on a day when the stock cannot be traded. */
  readonly dollarVolume: Float64Array;
  readonly spread: Float64Array;
  /** Daily fractions. */
  readonly riskFreeRate: Float64Array;
}

/** How often each data rule applied on the trade dates. Gaps and volumes count days of one stock. */
export interface DataCounts {
  /** Stocks with no price on the first day, and so not in the run. */
  leftOut: number;
  listings: number;
  delistings: number;
  gaps: number;
  zeroVolumes: number;
  missingVolumes: number;
  assumedSpreads: number;
  /** Prices that more than tripled, or lost two thirds, in a day. */
  jumps: number;
}

const JUMP = 3;

/** Applies the data rules. Each looks only at the day itself and the days before it. */
export function buildMarket(history: History, period: Period, config: Config) {
  const { first, days } = period;
  const { before, after } = reachOf(config);
  const { maxGap, listings = hasOwnAlphas(config) ? 'join' : 'ignore' } = config.market;

  const entry = (j: number) => history.close[j].subarray(first, listings === 'join' ? first + days : first + 1);
  const chosen = range(history.symbols.length).filter((j) => entry(j).some((price) => price > 0));
  if (chosen.length === 0) {
    throw new BacktestError(
      `${history.locate(first)}: no stock has a price on ${history.dates[first]}, the first day.`,
    );
  }

  const n = chosen.length;
  const market: Market = {
    dates: history.dates.slice(first, first + days + 1),
    days,
    symbols: chosen.map((j) => history.symbols[j]),
    sectors: history.sectors && chosen.map((j) => history.sectors?.[j]),
    returns: sharedFloat64((before + days + after - 1) * n).fill(NaN),
    lead: before,
    listed: sharedBytes(days * n),
    dollarVolume: sharedFloat64(days * n),
    spread: sharedFloat64(days * n),
    riskFreeRate: Float64Array.from(range(days), (t) => annualRate(history, first + t, config) / TRADING_DAYS),
  };
  const counts: DataCounts = {
    leftOut: history.symbols.length - n,
    ...{ listings: 0, delistings: 0, gaps: 0, zeroVolumes: 0, missingVolumes: 0, assumedSpreads: 0, jumps: 0 },
  };

  chosen.forEach((column, j) => {
    let [price, volume, spread, missing] = [NaN, 0, NaN, 0];
    for (let row = 0; row < first + days + after; row++) {
      const t = row - first;
      const isTradeDate = t >= 0 && t < days;
      const close = history.close[column][row];
      const givenVolume = history.dollarVolume[column][row];
      const givenSpread = history.spread?.[column][row] ?? NaN;
      if (givenVolume >= 0) volume = givenVolume;
      if (givenSpread >= 0) spread = givenSpread;

      if (close > 0) {
        if (t > -before) market.returns[(before + t - 1) * n + j] = close / price - 1;
        if (t > 0 && t <= days && Math.max(close / price, price / close) > JUMP) counts.jumps++;
        if (isTradeDate && t > 0 && Number.isNaN(price)) counts.listings++;
        [price, missing] = [close, 0];
      } else if (price > 0 && ++missing > maxGap) {
        if (isTradeDate) counts.delistings++;
        price = NaN;
      }
      if (!isTradeDate || Number.isNaN(price)) continue;

      const cell = t * n + j;
      market.listed[cell] = 1;
      market.dollarVolume[cell] = missing > 0 ? 0 : volume;
      market.spread[cell] = spread >= 0 ? spread : config.market.spread;
      if (Number.isNaN(spread)) counts.assumedSpreads++;
      if (missing > 0) counts.gaps++;
      else if (givenVolume === 0) counts.zeroVolumes++;
      else if (Number.isNaN(givenVolume)) counts.missingVolumes++;
    }
  });
  return { market, counts, notes: splitNotes(history, chosen, first - before, first + days + after) };
}

function annualRate({ rates, dates }: History, row: number, config: Config): number {
  const rate = config.market.riskFreeRate ?? rates?.[row] ?? 0;
  if (!Number.isNaN(rate)) return rate;
  throw new BacktestError(
    `The rates file has no rate on or before ${dates[row]}. Start later with --from, or set market.riskFreeRate.`,
  );
}

/** The returns that the holdings of trade date `t` earn. `t` may lie outside the run, as far as the windows reach. */
export function returnsOn({ returns, lead, symbols }: Market, t: number): Float64Array {
  return returns.subarray((lead + t) * symbols.length, (lead + t + 1) * symbols.length);
}
