import type { Config, ManagerSpec } from '../config/schema';
import { BacktestError } from '../errors';
import type { Market } from '../market/market';
import type { Span } from '../market/period';
import { sharedFloat32 } from '../numbers';

/** One manager's forecasts as it gave them. The symbols are spelled as the market data spells them. */
export interface AlphaHistory {
  readonly name: string;
  readonly file: string;
  readonly dates: readonly string[];
  readonly symbols: readonly string[];
  /** One for each symbol, with NaN where the manager has no view. */
  readonly columns: readonly Float64Array[];
}

/** The dates that all the managers cover. */
export function commonSpan(histories: readonly AlphaHistory[]): Span {
  const latest = histories.reduce((a, b) => (b.dates[0] > a.dates[0] ? b : a));
  const earliest = histories.reduce((a, b) => (b.dates.at(-1)! < a.dates.at(-1)! ? b : a));
  const [from, to] = [latest.dates[0], earliest.dates.at(-1)!];
  if (from > to) throw new BacktestError(`${earliest.file} ends on ${to}, before ${latest.file} starts on ${from}.`);
  return { from, to };
}

/** One manager for each file, holding the symbols of that file, with what the config adds under its name. */
export function specsFor(histories: readonly AlphaHistory[], { managers = [], ownAlphas }: Config): ManagerSpec[] {
  const names = histories.map(({ name }) => name);
  const found = `${ownAlphas.folder} has alphas for ${names.join(', ')}`;
  const stranger = managers.find(({ name }) => !names.includes(name));
  if (stranger) throw new BacktestError(`The settings name the manager ${stranger.name}, but ${found}.`);
  return histories.map(({ name, symbols }) => ({
    name,
    symbols: [...symbols],
    ...managers.find((spec) => spec.name === name),
  }));
}

/**
 * A manager's expected daily returns on each trade date: those of its latest row on or before that date, for up to
 * `maxAge` trading days. Without one, or in an empty cell, the alpha is 0. `calendar` is all of the market data's dates.
 */
export function alignAlphas(
  history: AlphaHistory,
  market: Market,
  calendar: readonly string[],
  { horizon, maxAge }: Config['ownAlphas'],
): { alphas: Float32Array; notes: string[] } {
  const n = market.symbols.length;
  const alphas = sharedFloat32(market.days * n);
  const index = new Map(history.symbols.map((symbol, column) => [symbol, history.columns[column]]));
  const columns = market.symbols.map((symbol) => index.get(symbol));
  const first = calendar.indexOf(market.dates[0]);

  let [row, age, daysWithout] = [-1, Infinity, 0];
  for (let day = 0; day < first + market.days; day++, age++) {
    for (; history.dates[row + 1] <= calendar[day]; row++) age = 0;
    if (day < first) continue;
    if (age > maxAge) daysWithout++;
    else columns.forEach((column, j) => (alphas[(day - first) * n + j] = (column?.[row] || 0) / horizon));
  }

  const stale = `${history.file} has no row in the ${maxAge} trading days up to`;
  if (daysWithout === market.days) {
    throw new BacktestError(`${stale} any trade date from ${market.dates[0]} to ${market.dates[market.days - 1]}.`);
  }
  return {
    alphas,
    notes: daysWithout > 0 ? [`${stale} ${daysWithout} of the trade dates. Its alphas are 0 on those.`] : [],
  };
}
